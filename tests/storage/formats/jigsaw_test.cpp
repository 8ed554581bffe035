#include <fmt/format.h>

#include <string>

#include "support/puzzles.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("every format that can hold a variant gives its records back, with their regions", "[formats]") {
    const std::string options = GENERATE(as<std::string>(), "diagonal --box 3x2", "windows,diagonal",
                                         "jigsaw --side 4", "jigsaw --side 11", "jigsaw,diagonal --side 7",
                                         fmt::format("jigsaw --regions {}", kJigsawMap));
    CHECK_EXIT(Shell(),
               fmt::format(R"(set -e; variant='--variant {}'; formats='csv jsonl json parquet packed npy raw'
        [[ $variant == *jigsaw* && $variant != *regions* ]] || formats+=' line grid pretty'
        sudokugen puzzles $variant --difficulty easy -c 5 --seed 1 -o all.csv
        for read in '' --puzzles; do
            solved() {{ sudokugen solve "$@" --format csv --quiet 2>&1 | grep -v 'no puzzle has a blank'; }}
            sudokugen convert all.csv $read -o some.csv --force
            solved some.csv >expected
            for format in $formats; do
                [[ $format =~ csv|json|parquet|packed ]] && told= || told=$variant
                sudokugen convert some.csv $read $variant --format $format | sudokugen convert - $read $told --format csv 2>&1 |
                    solved - | cmp - expected
            done
        done)",
                           options),
               0, "");
}

TEST_CASE("arrays of jigsaws end each record in its regions, and are not taken for classic grids",
          "[formats]") {
    const Shell shell;
    shell.out(
        R"(for suffix in npy raw; do sudokugen puzzles --regions 1112122233343444 -c 3 --seed 1 -o some.$suffix; done
        LC_ALL=C sed '1s/|u1/|i1/' some.npy >signed.npy)");
    CHECK(contains(shell.read("some.npy"), "(3, 3, 4, 4)"));
    CHECK(shell.read("some.raw").size() == 144);
    CHECK(shell.read("some.raw").substr(32, 16) == "\1\1\1\2\1\2\2\2\3\3\3\4\3\4\4\4");
    for (const std::string name : {"some.npy", "signed.npy", "some.raw"}) {
        CHECK_EXIT(shell, "sudokugen solve " + name, 1, "use --variant jigsaw");
        CHECK_EXIT(shell, "sudokugen convert --regions 1122112233443344 " + name, 1,
                   "not those of --regions");
        CHECK(shell.out("sudokugen verify --variant jigsaw --puzzles " + name) == "3 valid, 0 invalid\n");
        CHECK(shell.out("sudokugen convert --variant jigsaw --start 2 --format csv " + name +
                        " | cut -d, -f2") ==
              "solution\n" + shell.out("sudokugen generate --regions 1112122233343444 --start 2 --seed 1"));
    }
}

TEST_CASE("the regions of another program's table are the field that is a map, in any symbols", "[formats]") {
    const Shell shell;
    shell.out(
        R"(sudokugen puzzles --variant jigsaw -c 4 --seed 1 -o ours.csv; sudokugen solve ours.csv -o expected.csv
        sed 1d ours.csv | cut -d, -f2 >puzzles; sed 1d ours.csv | cut -d, -f7 >maps)");
    for (
        const std::string theirs :
        {R"(tr 1-9 a-i <maps | paste -d';' - puzzles | sed '1i layout;quiz')",
         R"(tr 1-9 0-8 <maps | paste puzzles -)", R"(paste -d' ' puzzles maps)", R"(paste -d: puzzles maps)",
         R"(sed 's/./&, /g; s/, $//' maps | paste - puzzles | sed -E 's/(.*)\t(.*)/{"areas": [\1], "board": "\2"}/')"})
        CHECK(shell.out(theirs + " | tee theirs | sudokugen solve - --variant jigsaw --quiet 2>&1") ==
              shell.read("expected.csv"));
    CHECK_EXIT(shell, "paste -d, puzzles maps | sudokugen verify - --puzzles >&2", 1,
               "is a map of regions; for jigsaws, use --variant jigsaw");
    const Outcome damaged =
        shell.run("sed '3s/,1\\([1-9]*\\)$/,9\\1/' ours.csv | sudokugen verify - --puzzles");
    CHECK(contains(damaged.out, "standard input:3: grid 2: its regions are no map"));
    CHECK(contains(damaged.out, "3 valid, 1 invalid"));
}

TEST_CASE("a file that shows its variant is not answered by the classic rules, or by a wrong map",
          "[formats]") {
    const Shell shell;
    shell.out(
        R"(set -e; sudokugen puzzles --variant jigsaw -c 4 --seed 1 -o ours.csv; sudokugen solve ours.csv -o expected.csv
        sed 1d ours.csv | cut -d, -f2 >puzzles; sed 1d ours.csv | cut -d, -f7 >maps
        for i in 1 2 3 4; do for r in 1 4 7; do for k in 1 2 3; do for c in 0 1 2; do
            printf %s $((r + c)){,,}; done; done; done; echo; done >boxes
        sudokugen puzzles --variant diagonal -c 4 --seed 1 -o diagonal.csv)");
    CHECK(shell.out("paste -d, puzzles boxes maps | sed '1i puzzle,boxes,regions' | sudokugen solve - "
                    "--variant jigsaw") == shell.read("expected.csv"));
    CHECK_EXIT(shell, "paste -d, puzzles boxes maps | sudokugen solve - --variant jigsaw", 2,
               "fields 2 and 3 are different maps");
    CHECK_EXIT(
        shell,
        "paste -d, puzzles maps | sed 's/,1/,9/; 1i puzzle,regions' | sudokugen solve - --variant jigsaw", 1,
        "its regions are no map");
    CHECK_EXIT(shell, "paste -d, puzzles maps | sudokugen convert - --puzzles", 1, "is a map of regions");
    CHECK_EXIT(shell, "sudokugen convert ours.csv --puzzles --format pretty | sudokugen solve -", 1,
               "the frames show a jigsaw");
    CHECK_EXIT(shell, "sed 1d diagonal.csv | sudokugen solve -", 0, "field 6 says 'diagonal'");
    CHECK(shell.out("sudokugen explain diagonal.csv --format jsonl | sudokugen convert - --puzzles --format "
                    "csv | cut -d, -f6 | uniq") == "variant\ndiagonal\n");
    CHECK(shell.out("sudokugen explain ours.csv --format jsonl | sudokugen solve - --format csv") ==
          shell.read("expected.csv"));
    CHECK(shell.out("sed '1s/.*/\\U&/' ours.csv | sudokugen solve - --format csv") ==
          shell.read("expected.csv"));
    // Classic puzzles may come with a map of their boxes.
    CHECK(shell.out("sudokugen puzzles -c 4 --seed 1 | paste -d, - boxes | sudokugen verify - --puzzles") ==
          "4 valid, 0 invalid\n");
}

TEST_CASE("the files of jigsaws that a release has stored still open, and its job resumes", "[formats]") {
    CHECK(Shell().out(R"(set -e; cp -r "$SOURCE"/tests/data/{jigsaw-*,job-jigsaw} .
        jigsaws='--variant jigsaw,diagonal --side 7 -c 10 --seed 1'
        sudokugen convert jigsaw-v3.sdg | cmp - <(sudokugen generate $jigsaws)
        for stored in jigsaw-v4.sdg jigsaw-v2.parquet; do
            sudokugen convert $stored --puzzles | cut -d, -f1-4,6- | cmp - <(sudokugen puzzles $jigsaws | cut -d, -f1-4,6-)
        done
        rm job-jigsaw/part-00001.txt
        sudokugen puzzles --regions 1122211223144334453345555 -c 10 --seed 1 --grids-per-file 5 --out-dir job-jigsaw
        diff -r job-jigsaw "$SOURCE"/tests/data/job-jigsaw
        sudokugen verify job-jigsaw jigsaw-v4.sdg jigsaw-v2.parquet --puzzles --minimal)") ==
          "30 valid, 0 invalid\n");
}
