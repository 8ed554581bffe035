// Folders of Parquet files and of jobs. tests/other_tools has those that other programs leave.
#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("a folder of Parquet files and jobs is one input, in the order of its names", "[folder][threads]") {
    const Shell shell;
    shell.out(R"(make='sudokugen puzzles --seed 1 --box 3x2'
        mkdir -p all/part.11 all/_logs; $make -c 9100 -o expected.csv
        $make -c 0 -o all/part.0.parquet
        $make -c 9000 -o all/part.2.parquet
        $make -c 0 -o all/part.3.parquet
        $make -c 40 --start 9000 --format csv --grids-per-file 7 --out-dir all/part.10
        $make -c 30 --start 9040 --format raw --compress --out-dir all/part.11/a
        $make -c 30 --start 9070 -o all/part.11/b.parquet
        $make -c 0 --out-dir all/part.12
        touch all/_SUCCESS all/.part.2.parquet.crc all/_logs/x.parquet)");
    const auto check_slice = [&](const std::string& slice) {
        CAPTURE(slice);
        const std::string rest = " --puzzles --format csv " + slice + " | cut -d, -f1-4";
        const Outcome outcome = shell.run("sudokugen convert all" + rest);
        CHECK(outcome.out == shell.out("sudokugen convert expected.csv" + rest));
        CHECK(outcome.err.empty());
    };
    for (const char* const slice :
         {"", "--start 8999 -c 50", "--start 9000", "--start 9030 -c 1", "--start 9099"})
        check_slice(slice);
    CHECK(shell.out("sudokugen verify all --puzzles --duplicates | tail -1") == "9100 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen convert all --start 9100", 2, "has 9100 grids");
    CHECK_EXIT(shell, "rm all/part.10/part-00003.csv; sudokugen convert all", 1, "part-00003.csv: missing");
}

TEST_CASE("the files of a folder may differ in their columns, but not in their size", "[folder]") {
    const Shell shell;
    shell.out(R"(mkdir all; sudokugen puzzles -c 2 --seed 1 --out-dir all/a
        sudokugen puzzles -c 2 --seed 2 --rate -o all/b.parquet)");
    const Outcome outcome =
        shell.run("sudokugen convert all --puzzles --format csv | awk -F, '{ print length($3) }' | xargs");
    CHECK(outcome.out == "8 0 0 81 81\n");
    CHECK(contains(outcome.err, "'rating'"));
    shell.out("echo 12....3...4..... | sudokugen convert - --puzzles -o all/c.parquet");
    CHECK_EXIT(shell, "sudokugen solve all", 1,
               "all/c.parquet: it has grids with 2x2 boxes, and what comes before");
    CHECK_EXIT(shell, "sudokugen verify all --puzzles >&2", 1, "all/c.parquet: it has grids with 2x2 boxes");
    shell.out("rm all/c.parquet; sudokugen puzzles -n 2 --out-dir all/c");
    CHECK_EXIT(shell, "sudokugen solve all", 1, "all/c: it has grids with 2x2 boxes");
}

TEST_CASE("a problem in a folder is named by its file", "[folder]") {
    const Shell shell;
    shell.out(R"(mkdir all; sudokugen puzzles -n 2 -c 5 -o all/1.parquet
        printf '1...............\n12....3...4.....\n' | sudokugen convert - --puzzles -o all/2.parquet)");
    CHECK_EXIT(shell, "sudokugen solve all", 1, "all/2.parquet: grid 2: the puzzle has no solution");
    CHECK_EXIT(shell, "truncate -s -1 all/2.parquet; sudokugen solve all", 1,
               "all/2.parquet: the Parquet file is cut off");
}

TEST_CASE("what else a folder has is named", "[folder]") {
    const Shell shell;
    shell.out("mkdir all empty; touch all/README.md; sudokugen generate -c 0 -o empty/a.parquet");
    CHECK_EXIT(shell, "sudokugen convert all", 3, "no Parquet files or jobs");
    CHECK_EXIT(shell, "sudokugen convert empty", 1, "all its parts are empty");
    CHECK_EXIT(shell, "sudokugen verify empty >&2", 1, "all its parts are empty");
    shell.out("sudokugen generate -o all/a.parquet; echo '{}' >all/manifest.json");
    CHECK_EXIT(shell, "sudokugen convert all", 0, "not read: the file README.md and 1 more");
    CHECK_EXIT(shell, "mv all/a.parquet all/000001_0; sudokugen convert all", 0,
               "the file README.md and 1 more");
    CHECK_EXIT(shell, "sudokugen generate -o all/b.csv; sudokugen verify all", 0, "not read: the file b.csv");
    CHECK_EXIT(shell, "sudokugen verify all --shard 0/2", 2, "no job folder");
    CHECK_EXIT(shell, "ln -s . all/again; sudokugen convert all", 1, "nested more than");
}

TEST_CASE("a folder's tables are known by their content, and so are other grids in it", "[folder]") {
    const Shell shell;
    shell.out(R"(mkdir all; echo 'Version 1.0 of our grids, from 2027' >all/notes.txt
        for name in a.parq b.parquet.gzip 000001_0; do sudokugen generate --format parquet >all/$name; done)");
    const Outcome outcome = shell.run("sudokugen verify all --quiet");
    CHECK(outcome.err.empty());
    CHECK(shell.run("sudokugen verify all").out == "3 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen generate >all/z.txt; sudokugen verify all --quiet", 0,
               "not read: the file z.txt");
}

TEST_CASE("a job that has lost its manifest is no folder of tables", "[folder]") {
    const Shell shell;
    shell.out(R"(sudokugen generate -c 9 --grids-per-file 3 --format parquet --out-dir all/job
        sudokugen generate -o all/a.parquet; rm all/job/_manifest.json all/job/part-00001.parquet)");
    for (const std::string folder : {"all", "all/job"}) {
        CHECK_EXIT(shell, "sudokugen verify " + folder + " >&2", 1, "some may be missing");
        CHECK_EXIT(shell, "sudokugen convert " + folder, 3, "some may be missing");
    }
}

TEST_CASE("a part with no puzzles among others that have them is named", "[folder]") {
    CHECK_EXIT(Shell(), R"(mkdir all; sudokugen puzzles -o all/a.parquet; sudokugen generate -o all/b.parquet
        sudokugen convert all --puzzles)",
               0, "all/b.parquet: unlike in the other parts, no puzzle has a blank");
}
