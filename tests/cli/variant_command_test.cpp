#include <fmt/format.h>

#include <string>

#include "support/puzzles.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("each verb serves a variant by its own rules, or refuses it", "[cli]") {
    const std::string variant = GENERATE(as<std::string>(), "diagonal", "windows", "jigsaw", "latin,diagonal",
                                         "windows,diagonal", "jigsaw,diagonal");
    INFO(variant);
    const Shell shell;
    // By the classic rules, a puzzle that is minimal in a variant has several solutions or none.
    CHECK(shell.out(fmt::format(R"(set -e; make='--variant {} -c 3 --seed 1 --format csv'
        sudokugen generate $make -o grids.csv
        sudokugen puzzles $make -o puzzles.csv
        sudokugen verify grids.csv --duplicates
        sudokugen verify puzzles.csv --puzzles --minimal
        sudokugen convert puzzles.csv --format csv | cmp - grids.csv
        sudokugen solve puzzles.csv --format csv | cut -d, -f1-3,5- | cmp - puzzles.csv
        sudokugen solve puzzles.csv --all --format csv | cmp - grids.csv
        sudokugen explain puzzles.csv | sed -n 's/^Puzzle . is \(.*\)\.$/\1/p' | cmp - <(sed 1d puzzles.csv | cut -d, -f5)
        sudokugen decompose grids.csv >layers
        sudokugen render grids.csv -o grid.png
        sudokugen render puzzles.csv --puzzles -o puzzle.svg
        sudokugen puzzles $make --grids-per-file 2 --out-dir job
        sudokugen convert job --puzzles --format csv | cmp - puzzles.csv
        sudokugen verify job)",
                                variant)) ==
          "0 duplicates\n3 valid, 0 invalid\n3 valid, 0 invalid\n3 valid, 0 invalid\n");
    for (const std::string command : {"shuffle grids.csv", "canonical grids.csv",
                                      "verify grids.csv --equivalents", "convert grids.csv --format rank"})
        CHECK_EXIT(shell, "sudokugen " + command, 2, "not for the variant " + variant);
    for (const std::string command : {"count", "generate --unique", "puzzles --difficulty extreme"})
        CHECK_EXIT(shell, fmt::format("sudokugen {} --variant {}", command, variant), 2,
                   "not for the variant " + variant);
}

TEST_CASE("a classic grid breaks the houses of each variant, and the message names the house", "[cli]") {
    const Shell shell;
    shell.out("sudokugen generate --seed 1 -o classic.txt");
    for (const std::string verb :
         {"verify", "convert", "decompose", "render -o grid.svg", "solve", "explain"}) {
        const std::string start = fmt::format("sudokugen {} classic.txt >&2 ", verb);
        CHECK_EXIT(shell, start + "--variant diagonal", 1, "diagonal 1 repeats");
        CHECK_EXIT(shell, start + "--variant windows", 1, "window 1 repeats");
        CHECK_EXIT(shell, fmt::format("{}--regions {}", start, kJigsawMap), 1, "region 1 repeats");
    }
}

TEST_CASE("the option --regions takes a map or a file, and implies the variant and the side", "[cli]") {
    const Shell shell;
    shell.write("map.txt",
                "\xEF\xBB\xBF"
                "a a b b b\r\na a b b c\r\na d d c c\r\nd d e c c\r\nd e e e e\r\n");
    CHECK(shell.out(R"(set -e; sudokugen puzzles --regions map.txt -c 5 --seed 1 -o puzzles.txt
        sudokugen puzzles --variant jigsaw --side 5 --regions 1122211223144334453345555 -c 5 --seed 1 | cmp - puzzles.txt
        sudokugen solve puzzles.txt --regions <(cat map.txt) | sudokugen verify - --regions map.txt
        sudokugen generate --regions map.txt -c 3 --seed 1 --format pretty --out-dir job
        sudokugen verify job)") == "5 valid, 0 invalid\n3 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen generate --variant jigsaw --side 5 -c 3 --seed 1 --format csv --out-dir job",
               2, "--regions is");
    CHECK_EXIT(shell, "sudokugen generate --regions missing.txt", 3, "cannot read missing.txt");
    CHECK_EXIT(shell, "sudokugen generate --regions map.txt --variant diagonal --side 6", 2,
               "--regions is for jigsaws");
    CHECK_EXIT(shell, "sudokugen solve puzzles.txt --variant jigsaw", 2, "give their map with --regions");
    CHECK_EXIT(shell, "sudokugen generate --variant jigsaw -n 3", 2, "give its size with --side");
    CHECK_EXIT(shell, "sudokugen generate --variant jigsaw,windows", 2, "unknown variant");
}

TEST_CASE("jigsaws with regions of their own are never written without them", "[cli]") {
    const Shell shell;
    CHECK(
        shell.out("sudokugen puzzles --variant diagonal,jigsaw --side 7 --seed 1 | tee puzzle | sed -n 1p") ==
        "index,puzzle,solution,clues,difficulty,variant,regions\n");
    CHECK(shell.out("sudokugen generate --variant jigsaw --seed 1 --out-dir job && ls job | grep part") ==
          "part-00000.csv\n");
    for (const std::string command : {"generate --variant jigsaw -o lost.txt", "convert puzzle --format grid",
                                      "puzzles --variant jigsaw --format line --out-dir other"})
        CHECK_EXIT(shell, "sudokugen " + command, 2, "regions would be lost");
    CHECK_EXIT(shell, "sudokugen generate --variant jigsaw --format pretty --out-dir other", 2,
               "cannot be read back");
}

TEST_CASE("pictures show the regions, the diagonals and the windows", "[cli]") {
    const Shell shell;
    CHECK(
        shell.out("echo 4231132421433412 | sudokugen convert - --regions 1112122233343444 --format pretty") ==
        R"(+-----------+---+
| 4   2   3 | 1 |
|   +-------+   |
| 1 | 3   2   4 |
+---+-------+---+
| 2   1   4 | 3 |
|   +-------+   |
| 3 | 4   1   2 |
+---+-----------+
)");
    shell.out(R"(echo 4231132421433412 | sudokugen render - --regions 1112122233343444 -o jigsaw.svg
        sudokugen generate --variant windows,diagonal --side 4 --format csv | sudokugen render - -o marked.svg)");
    CHECK(contains(
        shell.read("jigsaw.svg"),
        R"(d="M0 0h160M40 40h80M0 80h160M40 120h80M0 160h160M0 0v160M40 40v40M40 120v40M120 0v40M120 80v40M160 0v160")"));
    for (const char* const mark :
         {R"(<rect x="40" y="40" width="80" height="80")", "M0 0L160 160", "M160 0L0 160"})
        CHECK(contains(shell.read("marked.svg"), mark));
}
