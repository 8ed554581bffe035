#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("each table can have the column of ratings, which reads back and is checked", "[rating]") {
    const Shell shell;
    const std::string variant = GENERATE("", " --variant jigsaw --side 6");
    const std::string make = "sudokugen puzzles -c 50 --seed 1" + variant;
    const std::string rated = shell.out(make + " --rate | tee rated.csv");
    CHECK(contains(rated, "clues,difficulty,rating"));
    CHECK(shell.out("cut -d, -f1-5,7- rated.csv") == shell.out(make + " --format csv"));
    for (const std::string name : {"a.csv", "a.jsonl", "a.json", "a.parquet"}) {
        CAPTURE(name);
        shell.out((make + " --rate -o ").append(name));
        CHECK(shell.out("sudokugen convert --puzzles --format csv " + name) == rated);
        CHECK_EXIT(shell, "sudokugen verify --puzzles " + name, 0, "");
        shell.out(
            "awk -F, -v OFS=, 'NR == 3 { $6 = 7 } 1' rated.csv | sudokugen convert - --puzzles --force -o " +
            name);
        CHECK_EXIT(shell, "sudokugen verify --puzzles " + name + " >&2", 1, "grid 2: it is rated ");
    }
    CHECK(shell.out("sudokugen solve rated.csv --rate | cut -d, -f1-3,5-") == rated);
    CHECK_FALSE(contains(shell.out("sudokugen solve rated.csv --format csv"), "rating"));
    CHECK_FALSE(contains(shell.out("sudokugen convert rated.csv --format csv"), "rating"));
}

TEST_CASE("shuffled copies and canonical forms keep their ratings", "[rating]") {
    const Shell shell;
    const std::string ratings =
        shell.out("sudokugen puzzles -c 50 --seed 1 --rate | tee a.csv | cut -d, -f6");
    CHECK(shell.out("sudokugen shuffle a.csv --puzzles --seed 2 --format csv | cut -d, -f6") == ratings);
    CHECK(shell.out("sudokugen canonical a.csv --puzzles --distinct --format csv | cut -d, -f6") == ratings);
}

TEST_CASE("another program's rating is neither checked nor taken for ours", "[rating]") {
    const Shell shell;
    shell.out(
        R"(sudokugen puzzles -c 5 --seed 1 --format csv | sed '1s/$/,rating/; 1s/index/id/; 2,$s/$/,7/' >theirs.csv
        sudokugen puzzles -c 5 --seed 1 --format jsonl | sed 's/}$/,"rating":7,"source":"web"}/' >theirs.jsonl)");
    for (const std::string name : {"theirs.csv", "theirs.jsonl"}) {
        CHECK_EXIT(shell, "sudokugen verify --puzzles " + name, 0, "'rating'");
        CHECK_FALSE(contains(shell.out("sudokugen convert --puzzles --format csv " + name), "rating"));
    }
}

TEST_CASE("solve leaves the rating empty where there is not just one solution", "[rating]") {
    const Outcome result = Shell().run(
        R"(printf '.234341221434321\n................\n11..............\n' | sudokugen solve - --rate | cut -d, -f6,7)");
    // One blank and one round cost 7, and 10 log₂(1 + 7 / 16) is 5.2.
    CHECK(result.out == "difficulty,rating\neasy,5\n,\n,\n");
}

TEST_CASE("a job keeps its range of ratings, and refuses another", "[rating]") {
    const Shell shell;
    const std::string make = "sudokugen puzzles -c 30 --seed 1 --rating 50..55 ";
    const std::string job = "--grids-per-file 8 --out-dir job ";
    shell.out(make + job + "--shard 1/2 && " + make + job + "--rate");
    CHECK(shell.out("sudokugen convert job --puzzles --format csv") == shell.out(make));
    CHECK(shell.out("sudokugen verify job") == "30 valid, 0 invalid\n");
    CHECK(shell.out(make + "--format line") == shell.out("sudokugen convert job --puzzles"));
    CHECK_EXIT(shell, "sudokugen puzzles -c 30 --seed 1 --rate " + job, 2,
               "--rating is [50,55] there and not given here");
}

TEST_CASE("a stored job of rated puzzles resumes with the same bytes, and its ratings hold", "[rating]") {
    CHECK(Shell().out(R"(set -e; cp -r "$SOURCE"/tests/data/job-v6 .; rm job-v6/part-00000.csv
        sudokugen puzzles -c 20 --seed 1 --rating 50..55 --grids-per-file 10 --out-dir job-v6
        diff -r job-v6 "$SOURCE"/tests/data/job-v6
        sudokugen verify job-v6 "$SOURCE"/tests/data/rated-v1.parquet --puzzles)") ==
          "30 valid, 0 invalid\n");
}

TEST_CASE("ratings that cannot be had are refused", "[rating]") {
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen puzzles --rate -o a.txt", 2,
               "line format has no room for the rating that --rate");
    CHECK_EXIT(shell, "sudokugen puzzles --rate --format npy --out-dir job", 2, "no room");
    CHECK_EXIT(shell, "sudokugen puzzles | sudokugen solve - --rate --format grid", 2, "no room");
    CHECK_EXIT(shell, "sudokugen puzzles | sudokugen solve - --rate --all", 2, "--all rules out --rate");
    CHECK_EXIT(shell, "sudokugen puzzles --rate --any-solutions --clues 30", 2,
               "only a puzzle with one solution");
    CHECK_EXIT(shell, "sudokugen puzzles --rating 55..50", 2, "the end of --rating");
    CHECK_EXIT(shell, "sudokugen puzzles --rating 100..110 --difficulty expert", 2,
               "does not fit --difficulty");
    CHECK_EXIT(shell, "sudokugen puzzles --rating 90..99 --difficulty extreme", 2,
               "does not fit --difficulty");
    CHECK_EXIT(shell, "sudokugen puzzles --rating 100 --box 2x3", 2, "rated 100 or more are extreme");
    CHECK_EXIT(shell, "sudokugen puzzles --rating 101..200 -n 4", 2, "no puzzle is rated above 100");
    CHECK_EXIT(shell, "sudokugen puzzles --rating 0..20 --clues 30", 2, "with 30 clues is rated 24 or more");
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 --rating 0..9", 4, "give lower ratings");
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 --rating 80..90", 4, "the attempts were rated ");
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 --rating 80..90", 4, "Higher ratings are rare");
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 --rating 80..90 --clues 8", 4, "Fewer --clues give");
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 --rating 80..90 --difficulty easy", 4, "A higher --difficulty");
    CHECK_EXIT(shell, "sudokugen puzzles --rating 1000", 2, "can be rated above 748");
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 --rating 90..200", 4, "start --rating at 100");
    CHECK_EXIT(shell, "sudokugen puzzles --rate --rating 50..55 --format line", 2, "no room");
    CHECK(shell.out("ls").empty());
}
