#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("the option --side gives the usual boxes, or the size of a Latin square", "[cli]") {
    const Shell shell;
    CHECK(shell.out("sudokugen generate --side 6 --seed 1") ==
          shell.out("sudokugen generate --box 2x3 --seed 1"));
    CHECK(shell.out("sudokugen generate --variant latin --seed 1") ==
          shell.out("sudokugen generate --variant latin --side 9 --seed 1"));
    CHECK_FALSE(contains(shell.out("sudokugen count --help"), "jigsaw"));
    CHECK(shell.out("sudokugen count --variant latin --side 4 --json")
              .starts_with(R"({"variant":"latin","side":4,"exact":"576",)"));
    CHECK_EXIT(shell, "sudokugen generate --side 7", 2, "use --variant latin");
    CHECK_EXIT(shell, "sudokugen generate --side 9 -n 3", 2, "cannot be used together");
    CHECK_EXIT(shell, "sudokugen generate --variant latin -n 7", 2, "give its size with --side");
    CHECK_EXIT(shell, "sudokugen generate --variant latin --side 65026", 2, "from 1 to 65025");
    CHECK_EXIT(shell, "sudokugen generate --variant roman", 2, "choose from classic, latin, jigsaw");
}

TEST_CASE("the option --clues takes a percentage of the cells, for every variant", "[cli]") {
    const Shell shell;
    CHECK(shell.out("sudokugen puzzles --clues 40%..50% -c 5 --seed 1") ==
          shell.out("sudokugen puzzles --clues 32..41 -c 5 --seed 1"));
    CHECK(shell.out("sudokugen puzzles --variant latin --side 10 --clues 55% --format csv | cut -d, -f4") ==
          "clues\n55\n");
    CHECK_EXIT(shell, "sudokugen puzzles --clues 140%", 2, "--clues: a share runs from 0% to 100%");
}

TEST_CASE("what needs boxes refuses Latin squares with the reason", "[cli]") {
    const Shell shell;
    // At this side, the boxes that stand in for the rows are as small as some that have ranks.
    shell.out("sudokugen generate --variant latin --side 3 -c 2 -o squares.csv");
    for (const std::string command :
         {"canonical squares.csv", "verify squares.csv --equivalents", "convert squares.csv --format rank",
          "generate --variant latin --unique", "generate --variant latin --method las-vegas"})
        CHECK_EXIT(shell, "sudokugen " + command, 2, "for classic grids only");
    CHECK_EXIT(shell, "echo 0 | sudokugen convert - --from rank --variant latin", 2,
               "for classic grids only");
}

TEST_CASE("a Latin square decomposes into permutations or their matrices", "[cli]") {
    const Shell shell;
    CHECK(shell.out("printf '231312123\\n123231312\\n' | sudokugen decompose - --variant latin") ==
          "3 2 1\n1 3 2\n2 1 3\n\n1 3 2\n2 1 3\n3 2 1\n");
    CHECK(shell.out("echo 2112 | sudokugen decompose - --variant latin --as sigma") ==
          "0 1\n1 0\n\n1 0\n0 1\n");
}

TEST_CASE("pictures of a Latin square have a frame and no boxes", "[cli]") {
    const Shell shell;
    CHECK(shell.out("echo 1221 | sudokugen convert - --variant latin --format pretty") ==
          "+-----+\n| 1 2 |\n| 2 1 |\n+-----+\n");
    shell.out("sudokugen generate --variant latin --side 4 --format csv | sudokugen render - -o square.svg");
    CHECK(contains(shell.read("square.svg"), R"(stroke-width="3" d="M0 0h160M0 160h160M0 0v160M160 0v160")"));
}

TEST_CASE("shards of a job of Latin squares make the squares of one run, and refuse the other variant",
          "[cli]") {
    const Shell shell;
    CHECK(shell.out(R"(set -e; make='sudokugen generate --variant latin --side 10 -c 250 --seed 1'
        for shard in 1 0; do $make --format parquet --grids-per-file 100 --out-dir job --shard $shard/2; done
        sudokugen convert job | cmp - <($make)
        sudokugen verify job --duplicates)") == "0 duplicates\n250 valid, 0 invalid\n");
    CHECK_EXIT(
        shell,
        "sudokugen generate --side 10 -c 250 --seed 1 --format parquet --grids-per-file 100 --out-dir job", 2,
        R"(another job: --variant is "latin" there and "classic" here)");
}
