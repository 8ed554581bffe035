// Job folders as inputs, slices, and checking a job in shards.
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using testing::contains;
using testing::Shell;

namespace {

/// Ten parts, the last one short.
const std::string kTenParts = "sudokugen generate -c 9500 --start 3 --grids-per-file 1000 --seed 7 ";

}  // namespace

TEST_CASE("a job in any format reads as the one file that it stands for", "[folder][threads]") {
    for (const Format format : all_formats()) {
        CAPTURE(to_string(format));
        CHECK(Shell().out(kTenParts + "--out-dir job --format " + std::string(to_string(format)) + R"(
            sudokugen convert job -j 3 --format packed | cmp - <(sudokugen generate -c 9500 --start 3 --seed 7 --format packed) &&
            sudokugen convert job --start 2990 -c 5020 --format npy |
                cmp - <(sudokugen generate -c 5020 --start 2993 --seed 7 --format npy) && echo same)") ==
              "same\n");
    }
}

TEST_CASE("every verb that reads takes a job of puzzles", "[folder]") {
    const std::string format = GENERATE("csv --compress", "parquet", "raw", "packed", "jsonl");
    CAPTURE(format);
    CHECK(Shell().out("making='puzzles -c 25 --seed 1 --format " + format + R"sh('
        sudokugen $making -o file; sudokugen $making --grids-per-file 7 --out-dir job
        for verb in solve 'convert --puzzles' convert 'canonical --puzzles' 'shuffle --puzzles --seed 2'; do
            cmp <(sudokugen $verb job --format csv) <(sudokugen $verb file --format csv)
        done
        cmp <(sudokugen decompose job) <(sudokugen decompose file)
        for f in job file; do sudokugen render $f --puzzles --index 22 -o $f.svg; done; cmp *.svg
        sudokugen solve job | wc -l)sh") == "25\n");
}

TEST_CASE("a job's missing or damaged part is named, unless the slice does not touch it", "[folder]") {
    const Shell shell;
    shell.out(kTenParts + R"(--out-dir job
        rm job/part-0000[23].txt job/checksums/00006.xxh
        tac job/part-00008.txt >other; mv other job/part-00008.txt)");
    const std::string some = "sudokugen convert job -o out --start ";
    CHECK_EXIT(shell, some + "0", 1, "job/part-00002.txt: missing, as are the parts up to part-00003.txt");
    CHECK_EXIT(shell, some + "3999", 1, "job/part-00003.txt: missing;");
    CHECK_EXIT(shell, some + "4000", 1, "job/part-00006.txt: has no checksum");
    CHECK_EXIT(shell, some + "7999 -c 2", 1, "job/part-00008.txt: does not match its checksum");
    CHECK(shell.out("ls") == "job\n");
    CHECK(shell.out("for s in '0 -c 2000' '4000 -c 2000' '7000 -c 1000' 9000; do sudokugen convert job "
                    "--start $s; done | wc -l") == "5500\n");
    CHECK_EXIT(shell, some + "9500", 2, "--start must be from 0 to 9499");
    CHECK_EXIT(shell, some + "9000 -n 2", 1, "the job has 3x3 boxes");
    CHECK_EXIT(shell, some + "9000 --from csv", 1, "the job is in the line format");
}

TEST_CASE("a problem in a job has its part and its place there", "[folder]") {
    const Shell shell;
    shell.out(
        "sudokugen puzzles -c 30 --grids-per-file 10 --seed 1 --any-solutions --clues 20 --out-dir job");
    CHECK_EXIT(shell, "sudokugen convert job --start 12", 1, "job/part-00001.txt:3: grid 3: ");
    // Its checksum is right, so only the manifest shows what is wrong.
    NEEDS("xxhsum");
    shell.out("cd job; sed -i 1d part-00001.txt; xxhsum -H2 part-00001.txt >checksums/00001.xxh");
    CHECK_EXIT(shell, "sudokugen convert job --puzzles", 1, "part-00001.txt: it has another number of grids");
}

TEST_CASE("a slice of a file is those of its grids, wherever it starts and ends", "[folder][threads]") {
    const std::string name = GENERATE("a.txt", "a.sdk", "a.raw", "a.npy", "a.sdg", "a.sdg.zst", "a.parquet");
    CAPTURE(name);
    const Shell shell;
    // Past one row group, and many blocks.
    const std::uint64_t total = name == "a.parquet" ? 135'000 : 15'000;
    const Generator generator({.seed = 1});
    write_grids(generator, {5, total}, {shell.path(name)});
    for (const Range slice : {Range{0, 1}, Range{2047, 2}, Range{2048, 2048}, Range{6144, 4097},
                              Range{total - 3928, 1}, Range{total - 1, 1}}) {
        CAPTURE(slice.first);
        std::vector<std::uint8_t> expected(slice.count * 81);
        generator.fill(5 + slice.first, expected);
        std::vector<std::uint8_t> cells;
        const auto add = [&](const Batch& batch) {
            CHECK(batch.first * 81 == cells.size());
            cells.insert(cells.end(), batch.bytes.begin(), batch.bytes.end());
        };
        read_grids(shell.path(name), add, {.start = slice.first, .count = slice.count}, {.threads = 3});
        CHECK(cells == expected);
    }
    CHECK_ERROR(usage, "must be from 0 to " + std::to_string(total - 1),
                BatchReader(shell.path(name), {.start = total}));
    CHECK_ERROR(usage, "must be from 0 to",
                BatchReader(shell.path(name), {.start = ~std::uint64_t{0}, .count = 9}));
}

TEST_CASE("a slice seeks in raw, npy, packed and Parquet", "[folder]") {
    // What it passes over is overwritten in such a way that reading it would end the file or shift the count.
    CHECK(Shell().out(R"(making='puzzles --any-solutions --clues 60 -n 4 --seed 1'
        sudokugen $making -c 3 --start 69997 >expected
        for format in raw npy packed parquet; do
            sudokugen $making -c 70000 --format $format >a
            dd if=/dev/zero of=a bs=1M seek=2 count=1 conv=notrunc status=none
            sudokugen convert a --puzzles --start 69997 | cmp - expected && echo $format
        done)") == "raw\nnpy\npacked\nparquet\n");
    CHECK(Shell().out(R"(sudokugen generate -n 39 -c 5 --seed 1 -o a.sdg
        dd if=/dev/zero of=a.sdg bs=1M seek=4 count=1 conv=notrunc status=none
        sudokugen convert a.sdg --start 4 --format raw | cmp - <(sudokugen generate -n 39 --start 4 --seed 1 --format raw) && echo same)") ==
          "same\n");
}

TEST_CASE("only a slice's own records must be valid, and they keep their places", "[folder]") {
    const Shell shell;
    shell.out("sudokugen generate -c 9 --seed 1 | sed '2s/1/2/; 4s/.//; 8s/1/2/' >a");
    CHECK(shell.out("sudokugen convert a --start 4 -c 3 --format csv | cut -d, -f1") == "index\n4\n5\n6\n");
    CHECK_EXIT(shell, "sudokugen convert a --start 4", 1, "a:8: grid 8: ");
    CHECK_EXIT(shell, "sudokugen convert a --start 3 -c 1", 1, "a:4: grid 4: ");
    CHECK_EXIT(shell, "sudokugen convert a --start 8 -c 5", 0,
               "it ends after 9 grids, so the slice has 1, not 5");
    CHECK(shell.out("sudokugen convert <(sudokugen generate -c 1e15 --seed 1) -c 2 | wc -l") == "2\n");
}

TEST_CASE("verify checks a job in shards, and lists missing parts as ranges", "[folder]") {
    const Shell shell;
    shell.out("sudokugen generate -c 10000 --grids-per-file 1 --seed 1 --shard 1/5000 --out-dir job");
    CHECK(shell.run("sudokugen verify job").out ==
          "job/part-00000.txt: missing, as are the parts up to part-00001.txt (2 in all)\n"
          "job/part-00004.txt: missing, as are the parts up to part-09999.txt (9996 in all)\n"
          "9998 parts missing\n2 valid, 0 invalid\n");
    CHECK(shell.out("sudokugen verify job --shard 1/5000") == "2 valid, 0 invalid\n");
    CHECK(
        shell.run("sudokugen verify job --shard 0/2000 --json").out ==
        R"x({"problems":[{"file":"job/part-00000.txt","missing_parts":[0,1],"what":"missing, as are the parts up to part-00001.txt (2 in all)"},)x"
        R"({"file":"job/part-00004.txt","missing_parts":[4,4],"what":"missing"}],)"
        R"("ok":false,"valid":2,"invalid":0,"bad_files":0,"missing_parts":3})"
        "\n");
    CHECK_EXIT(shell, "sudokugen verify job --shard 0/2 --duplicates", 2, "between shards");
    CHECK_EXIT(shell, "sudokugen verify job/part-00002.txt --shard 0/2", 2, "no job folder");
    CHECK_EXIT(shell, "sudokugen verify job --shard 0/10001", 0, "nothing to do");
}

TEST_CASE("verify's JSON is valid whatever a file is called or holds", "[folder]") {
    NEEDS("python3");
    CHECK(Shell().out(R"(name=$(printf 'a"\\\n\xff\xed\xa0\x80\xc3\xa9')
        sudokugen generate -c 3 --seed 1 | sed '2s/1/2/' >"$name"
        sudokugen verify "$name" --json --duplicates >out || test $? = 1
        /usr/bin/python3 -c 'import json; v = json.load(open("out", encoding="utf-8")); p = v["problems"][0]
print(ascii(p["file"]), p["line"], p["grid"], v["ok"], v["valid"], v["invalid"], v["duplicates"])')") ==
          R"('a"\\\n\ufffd\ufffd\ufffd\ufffd\xe9' 2 2 False 2 1 0)"
          "\n");
}

TEST_CASE("verify shows its progress", "[folder]") {
    CHECK_EXIT(Shell(), "sudokugen generate -c 1e15 --seed 1 | sudokugen verify - --progress --timeout 1s", 4,
               "grids/s");
}

TEST_CASE("a plan gives a job's parts, and its bytes within a tenth", "[folder]") {
    const Shell shell;
    const auto check = [&](const Job& job, double error) {
        CAPTURE(job.recipe.shape.name(), to_string(*job.encoding.format), job.encoding.compress,
                job.digging.has_value());
        std::filesystem::remove_all(shell.path("job"));
        const JobPlan plan = plan_job(job);
        CHECK(run_job(job, shell.path("job")).parts_written == plan.parts);
        CHECK(std::abs(plan.bytes / std::stod(shell.out("cat job/part-* | wc -c")) - 1) < error);
    };
    for (const Format format : all_formats()) check({{}, {0, 5000}, {format}, 2500}, 0.1);
    for (const Format format : {Format::line, Format::jsonl, Format::raw})
        check({{}, {0, 5000}, {format, "", true}}, 0.1);
    check({{Shape(10)}, {0, 40}, {Format::parquet}}, 0.1);
    check({{Shape(39)}, {0, 1}, {Format::csv}, 0, Digging{.clues = Clues{1000}, .any_solutions = true}}, 0.1);
    check({{}, {0, 500}, {Format::csv}, 0, Digging{}}, 0.1);
    check({{}, {0, 500}, {Format::parquet}, 0, Digging{}}, 0.25);
    for (const Shape shape : {Shape(3), Shape(5), Shape::with_side(12, Variant::latin)}) {
        check({{shape}, {0, 12}, {Format::dimacs}, 0, Digging{.difficulty = Grade::medium}}, 0.25);
        check({{shape}, {0, 12}, {Format::dimacs}, 0, Digging{.clues = Clues{30}, .any_solutions = true}},
              0.1);
    }
}

TEST_CASE("a job says when shards are idle, and how a longer one goes on", "[folder]") {
    const Shell shell;
    CHECK_EXIT(shell, kTenParts + "--out-dir job --shard 1/11", 0, "10 parts for 11 shards");
    CHECK_EXIT(shell, kTenParts + "--out-dir job --shard 0/11 --dry-run", 0, "10 parts for 11 shards");
    CHECK(shell.run(kTenParts + "--out-dir job --shard 0/10 --quiet").err.empty());
    const std::string longer = "sudokugen generate -c 10000 --start 3 --grids-per-file 1000 --out-dir job";
    CHECK_EXIT(shell, longer, 2, "--seed 7, --start 9503 and --count 500");
    CHECK_FALSE(contains(shell.run(longer + " --seed 8").err, "--start"));
}

TEST_CASE("a job of Parquet hides all but its parts, and shares its folder with no other", "[folder]") {
    const Shell shell;
    CHECK(shell.out("sudokugen generate -c 2 --grids-per-file 1 --seed 1 --format parquet --out-dir a; "
                    "LC_ALL=C ls a") ==
          "_checksums\n_checksums.xxh\n_manifest.json\npart-00000.parquet\npart-00001.parquet\n");
    CHECK_EXIT(shell, "sudokugen generate -c 2 --grids-per-file 1 --out-dir a", 2, "holds another job");
    CHECK(
        contains(shell.run("touch a/README.md; sudokugen convert a -o a/all.parquet; sudokugen verify a").out,
                 "a/all.parquet: is not one of this job's parts\n2 valid"));
    shell.out("sudokugen generate --out-dir b; echo '{}' >b/_manifest.json; sudokugen verify b");
    CHECK_EXIT(shell, "sudokugen generate --format parquet --out-dir b", 2, "holds another job");
    CHECK_EXIT(shell, "cp a/_manifest.json b; sudokugen verify b", 2, "two jobs");
    CHECK_EXIT(shell, "echo x >a/_manifest.json; sudokugen convert a", 1, "_manifest.json is damaged");
}

TEST_CASE("an address is refused, and makes no folder", "[folder]") {
    const Shell shell;
    for (const std::string command :
         {"generate --out-dir s3://bucket/grids", "puzzles --out-dir gs:/bucket --dry-run",
          "generate -o s3://bucket/a.txt", "convert https://example.invalid/a.txt",
          "verify s3://bucket/grids"})
        CHECK_EXIT(shell, "sudokugen " + command, 2, "is an address");
    CHECK(shell.out("ls").empty());
    // An earlier release made such folders.
    CHECK(shell.out("sudokugen generate --out-dir ./s3:/bucket; sudokugen verify ./s3:/bucket") ==
          "1 valid, 0 invalid\n");
    for (const std::string command : {"generate --out-dir", "verify", "convert"})
        CHECK_EXIT(shell, "sudokugen " + command + " s3://bucket", 2, "is an address");
}

TEST_CASE("the kinds of job that came with release 1.3 open, and hold what their seeds give", "[folder]") {
    const testing::Shell shell;
    for (const auto& [job, command] : std::vector<std::pair<std::string, std::string>>{
             {"job-dimacs --puzzles", "puzzles -n 2 -c 2"},
             {"job-exact-3x4", "generate --box 3x4 --method exact -c 3"},
             {"job-extreme", "generate -c 2"}}) {
        const std::string path = R"("$SOURCE"/tests/data/)" + job;
        CHECK(shell.out("sudokugen verify " + path).ends_with(" valid, 0 invalid\n"));
        CHECK(shell.out("sudokugen convert " + path) == shell.out("sudokugen " + command + " --seed 1"));
    }
}
