#include <string>

#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::Shell;

namespace {

constexpr const char* kTwoGrids = "printf '1234341221434321\\n4321214334121234\\n' | sudokugen convert - ";

}  // namespace

TEST_CASE("each text format is spelled as documented", "[formats]") {
    const Shell shell;
    const auto spelled = [&](const std::string& options) { return shell.out(kTwoGrids + options); };
    CHECK(spelled("--format grid") == "1234\n3412\n2143\n4321\n\n4321\n2143\n3412\n1234\n");
    CHECK(spelled("--format csv") == "index,solution\n0,1234341221434321\n1,4321214334121234\n");
    CHECK(spelled("--format jsonl | sed 1d") ==
          "{\"index\":1,\"grid\":[[4,3,2,1],[2,1,4,3],[3,4,1,2],[1,2,3,4]]}\n");
    CHECK(spelled("--alphabet 'w*Z0' | sed 1q") == "w*Z0Z0w**w0Z0Z*w\n");
    CHECK(spelled("--format pretty | sed 4q") ==
          "+-----+-----+\n| 1 2 | 3 4 |\n| 3 4 | 1 2 |\n+-----+-----+\n");
    CHECK(spelled("--format raw").substr(0, 6) == "\1\2\3\4\3\4");
    CHECK(shell.out("sudokugen generate --start 41 -c 2 --format csv | cut -d, -f1") == "index\n41\n42\n");
}

TEST_CASE("lines use symbols up to side 35 and numbers above", "[formats]") {
    const Shell shell;
    std::string symbols;
    for (const unsigned digit : oracle::cells_of(Generator({Shape(5, 7), 1}).grid(0)))
        symbols += static_cast<char>(digit < 10 ? '0' + digit : 'A' + digit - 10);
    const std::string command = "sudokugen generate --box 5x7 --seed 1";
    testing::for_each_simd_target(
        [&] { CHECK(shell.out("SUDOKUGEN_SIMD=" + simd_target() + ' ' + command) == symbols + '\n'); });
    CHECK(shell.out("sudokugen generate -n 6 | wc -w") == "1296\n");
}

TEST_CASE("convert goes between any two formats", "[formats]") {
    const std::string options = GENERATE("-n 1 -c 3", "-n 2 -c 40", "--box 3x2 -c 40", "-c 2100",
                                         "-n 4 -c 20", "--box 4x9 -c 3", "-n 16 -c 1");
    CAPTURE(options);
    const std::string script = "options='" + options + R"('
        formats='line grid pretty csv jsonl json raw npy'
        if sudokugen generate $options --format rank >/dev/null; then formats="$formats rank"; fi
        for f in $formats; do sudokugen generate $options --seed 1 --format $f >$f; done
        sudokugen convert line --format packed >packed
        for from in $formats packed; do
            given=''
            if [ $from = rank ]; then given="--from rank ${options%-c*}"; fi
            for to in $formats packed; do
                # Every reader and every writer meets two others, and at 9x9 all of them.
                case "$options $from $to" in -c*|*line*|*packed*) sudokugen convert - $given --format $to <$from | cmp - $to; esac
            done
        done
        sudokugen verify line packed npy jsonl | tail -1)";
    CHECK(Shell().out(script) ==
          std::to_string(4 * std::stoi(options.substr(options.rfind(' ')))) + " valid, 0 invalid\n");
}

TEST_CASE("the suffix picks the format and zstd opens what we compress", "[formats]") {
    NEEDS("zstd");
    const Shell shell;
    CHECK(shell.out(R"(
        for pair in txt:line sdm:line sdk:grid csv:csv jsonl:jsonl raw:raw npy:npy rank:rank sdg:packed; do
            file=grids.${pair%:*}
            sudokugen generate -c 5000 --seed 1 -j 1 --format ${pair#*:} >expected
            sudokugen generate -c 5000 --seed 1 -o $file
            sudokugen generate -c 5000 --seed 1 -j 3 -o $file.zst
            cmp $file expected
            zstd -dc $file.zst | cmp - expected
            sudokugen generate -c 5000 --seed 1 -j 1 --format ${pair#*:} --compress | cmp - $file.zst
        done
        zstd -19 -q grids.txt -o theirs.zst
        sudokugen convert theirs.zst -o again.npy.zst
        zstd -dc again.npy.zst | cmp - grids.npy
        sudokugen generate -c 0 -o empty.zst
        zstd -tq empty.zst
        sudokugen verify grids.* theirs.zst)") == "95000 valid, 0 invalid\n");
    CHECK(testing::contains(shell.run("head -c -5 grids.txt.zst | sudokugen verify -").out, "cut off"));
    CHECK_EXIT(shell, "zstd --long=28 -c <grids.txt | sudokugen convert - | cmp - grids.txt", 0, "");
}

TEST_CASE("gzip opens what we compress and we open what it does", "[formats]") {
    NEEDS("gzip");
    const Shell shell;
    CHECK(shell.out(R"(
        for suffix in txt csv json npy sdg; do
            sudokugen generate -c 5000 --seed 1 -o grids.$suffix
            sudokugen generate -c 5000 --seed 1 -o grids.$suffix.gz
            zcat grids.$suffix.gz | cmp - grids.$suffix
        done
        sudokugen generate -c 0 -o empty.gz
        gzip -t empty.gz
        sudokugen decompose grids.txt -o layers.gz
        sudokugen compose layers.gz | cmp - grids.txt
        { gzip -9 <grids.txt; gzip -1 <grids.txt; head -c 100 /dev/zero; } >theirs
        sudokugen verify grids.*.gz theirs)") == "35000 valid, 0 invalid\n");
    CHECK_EXIT(shell, "head -c -5 grids.txt.gz | sudokugen convert -", 1, "cut off");
    CHECK_EXIT(shell, "{ head -c -8 grids.txt.gz; echo 1234567; } | sudokugen convert -", 1, "damaged");
}

TEST_CASE("json is one array of the jsonl objects", "[formats]") {
    NEEDS("python3");
    const Shell shell;
    shell.write("check.py", R"(
import json
assert json.load(open("grids.json")) == [json.loads(line) for line in open("grids.ndjson")]
print(len(json.load(open("grids.json"))))
)");
    CHECK(shell.out(R"(
        for count in 0 1 5000; do
            for f in json ndjson; do sudokugen generate -c $count --start 7 --seed 1 --force -o grids.$f; done
            /usr/bin/python3 check.py
        done)") == "0\n1\n5000\n");
}

TEST_CASE("a name that promises another format is refused", "[formats]") {
    const Shell shell;
    for (const std::string name :
         {"x.npz", "x.feather", "x.XLSX", "x.pdf", "x.txt.xz", "x.tar.gz", "x.gz.zst"})
        CHECK_EXIT(shell, "sudokugen generate -o " + name, 2, "--format");
    CHECK_EXIT(shell, "sudokugen generate | sudokugen convert - -o x.h5", 2, "does not write .h5");
    CHECK_EXIT(shell, "sudokugen sample pi -o x.npy", 2, "plain text");
    CHECK(shell.out("for f in x.dat x.out x x.1 'x.pdf --format line'; do sudokugen generate -o $f; done; "
                    "cat * | wc -c") == "410\n");
}

TEST_CASE("an archive of any level or version gets its hint", "[formats]") {
    NEEDS("python3", "bzip2");
    const Shell shell;
    shell.out(R"(sudokugen generate -o grid.txt
        /usr/bin/python3 -c '
import zipfile
with zipfile.ZipFile("large.zip", "w") as z, z.open("grid.txt", "w", force_zip64=True) as f: f.write(b"1")')");
    for (const std::string level : {"-1", "-9"})
        CHECK_EXIT(shell, "bzip2 " + level + " <grid.txt | sudokugen convert -", 1, "bzcat");
    CHECK_EXIT(shell, "sudokugen convert large.zip", 1, "a zip archive");
    CHECK_EXIT(shell, "sudokugen compose large.zip", 1, "a zip archive");
    CHECK_EXIT(shell, "tar cz grid.txt | sudokugen convert -", 1, "a tar archive");
    // A row of a large grid may start as a signature does.
    CHECK(shell.out(R"(/usr/bin/python3 -c '
import sys
first = list(b"PK\3\4-")
row = first + [d for d in range(1, 82) if d not in first]
sys.stdout.buffer.write(bytes(row[(9 * r + r // 9 + c) % 81] for r in range(81) for c in range(81)))' | sudokugen verify -)") ==
          "1 valid, 0 invalid\n");
}

TEST_CASE("NumPy loads and maps our arrays and we read its own", "[formats]") {
    NEEDS("numpy");
    const Shell shell;
    shell.write("check.py", R"(
import json
import numpy as np
for name, side, kind in (("small", 9, np.uint8), ("large", 256, np.uint16)):
    grids = np.load(name + ".npy", mmap_mode="r")
    assert grids.shape == (3, side, side) and grids.dtype == kind
    assert grids.tolist() == [json.loads(line)["grid"] for line in open(name + ".jsonl")]
grids = np.load("small.npy")
np.save("wide.npy", grids.astype(np.int64))
np.save("swapped.npy", grids.astype(">u2").reshape(3, 81))
np.save("one.npy", grids[0])
np.save("floats.npy", grids.astype(float))
np.save("zero.npy", (grids - 1).astype(np.float16).reshape(3, 9, 9, 1))
np.save("halves.npy", grids.astype(">f4") / 2)
np.save("complex.npy", grids.astype(complex))
np.save("fortran.npy", np.asfortranarray(grids))
np.savetxt("savetxt.txt", grids.reshape(3, 81))
open("printed.txt", "w").write(repr(grids.reshape(3, 81)))
json.dump({"grids": grids.tolist()}, open("indented.json", "w"), indent=2)
json.dump(grids.tolist(), open("flat.json", "w"))
)");
    CHECK(shell.out(R"(
        for f in npy jsonl; do sudokugen generate -c 3 --seed 1 -o small.$f; sudokugen generate -n 16 -c 3 --seed 1 -o large.$f; done
        /usr/bin/python3 check.py
        for f in floats.npy zero.npy wide.npy swapped.npy savetxt.txt printed.txt indented.json flat.json; do sudokugen convert $f --format npy | cmp - small.npy; done
        sudokugen verify one.npy)") == "1 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen convert halves.npy", 1, ".5' is not one of the digits 1 to 9");
    CHECK_EXIT(shell, "sudokugen convert complex.npy", 1, "no integer or float");
    CHECK_EXIT(shell, "sudokugen convert fortran.npy", 1, "Fortran order");
    CHECK_EXIT(shell, "head -c 300 small.npy | sudokugen convert -", 1, "ends after 2 of its 3 grids");
    CHECK_EXIT(shell,
               "sed 's/(3, 9, 9), }   /(3000, 9, 9), }/' small.npy >lie.npy; sudokugen convert lie.npy", 1,
               "claims 3000 grids");
    CHECK_EXIT(shell, "sed 's/(3, 9, 9), }        /(3, 90000, 90000), }/' small.npy | sudokugen convert -", 1,
               "past the limit");
}

TEST_CASE("QQWing accepts our lines and we read what it prints", "[formats]") {
    NEEDS("qqwing");
    const Shell shell;
    CHECK(shell.out(R"(
        sudokugen generate -c 50 --seed 1 -o grids.txt
        qqwing --solve --one-line <grids.txt | cmp - grids.txt
        for style in readable compact csv; do qqwing --solve --$style <grids.txt | sudokugen convert - | cmp - grids.txt; done
        sed '1s/1/2/' grids.txt | qqwing --solve --one-line | grep -c '^[1-9]*$')") == "49\n");
}

TEST_CASE("an alphabet must fit its format and shape", "[formats]") {
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen generate --alphabet abc", 2, "needs 9 characters");
    CHECK_EXIT(shell, "sudokugen generate -n 2 --alphabet abca", 2, "'a' twice");
    CHECK_EXIT(shell, "sudokugen generate -n 2 --alphabet 'ab,c'", 2, "printable ASCII");
    CHECK_EXIT(shell, "sudokugen generate -n 2 --alphabet abcd --format npy", 2, "does not apply");
    CHECK(shell.out(R"(
        for alphabet in 0123456789ABCDEF 'ponmlkjihgfedcba' '.:=*?!@$&()<>~_^'; do
            for format in line grid pretty csv; do
                sudokugen generate -n 4 -c 400 --seed 1 --alphabet "$alphabet" --format $format |
                    sudokugen convert - --from-alphabet "$alphabet" | cmp - <(sudokugen generate -n 4 -c 400 --seed 1)
            done
        done
        sudokugen generate -n 5 -c 3 --alphabet abcdefghijklmnopqrstuvwxy --format csv | sudokugen verify -)") ==
          "3 valid, 0 invalid\n");
}
