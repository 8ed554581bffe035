#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("pages have a slice's puzzles with their numbers and grades, and then the answers", "[pictures]") {
    const Shell shell;
    shell.out(
        "sudokugen puzzles -c 30 --seed 1 --rate -o a.csv && sudokugen render a.csv --start 10 -c 13 -o "
        "book.html");
    const std::string rows = "sed -n 12,24p a.csv | ";
    CHECK(shell.out("grep -o 'section class=.[a-z]*' book.html | uniq -c | tr -d ' \"'") ==
          "4sectionclass=puzzles\n2sectionclass=answers\n");
    CHECK(shell.out(
              "sed -n 's/<figure><figcaption><b>\\(.*\\)<.b><span>\\(..*\\)<.span>.*/\\1 \\2/p' book.html") ==
          shell.out(rows + R"(awk -F, '{ print $1 + 1, $5 ", rated " $6 }')"));
    // Each group of digits, as a line of cells: a puzzle has one, and an answer its clues and then the rest.
    shell.out(R"(awk -F '"' -v RS='<' '/^text/ { cell[int($4 / 40) * 9 + int($2 / 40)] = substr($5, 2, 1) }
        /^g / { printf "%s ", /bold/ ? "bold" : "plain" }
        /^.g>/ { for (i = 0; i < 81; i++) printf "%s", i in cell ? cell[i] : "."; print ""; split("", cell) }' book.html >drawn)");
    CHECK(shell.out("head -n 13 drawn | cut -d' ' -f2") == shell.out(rows + "cut -d, -f2"));
    CHECK(shell.out("tail -n +14 drawn") == shell.out(rows + R"(awk -F, '{ printf "bold %s\nplain ", $2
              for (i = 1; i <= 81; i++) printf "%s", substr($2, i, 1) == "." ? substr($3, i, 1) : "."; print "" }')"));
    CHECK_EXIT(shell, "grep -E '<script|src=|href=|url[(]' book.html", 1, "");
}

TEST_CASE("pages state the variant's rules, and escape the symbols", "[pictures]") {
    const Shell shell;
    const auto rules = [&](const std::string& making, const std::string& reading) {
        return shell.out("sudokugen puzzles --seed 1 --format csv " + making +
                         " | sudokugen render - --force -o a.HTML " + reading +
                         " && grep -m 1 '<header' a.HTML");
    };
    CHECK(contains(rules("--variant jigsaw,diagonal --side 6", ""),
                   "1 to 6 once in every row, column, region and marked diagonal."));
    CHECK(contains(rules("--variant latin --side 5", ""), "every row and column."));
    CHECK(contains(rules("-n 2 --alphabet '<&ab'", "--alphabet '<&ab'"), "each of &lt; &amp; a b once"));
}

TEST_CASE("what is unfit to print is refused, and leaves no pages", "[pictures]") {
    const Shell shell;
    shell.out("sudokugen puzzles -c 3 --seed 1 -o a.txt");
    const std::string pages = " | sudokugen render - -o a.html";
    CHECK_EXIT(shell, "sed '2s/[1-4]/./g' a.txt" + pages, 1,
               ":2: grid 2: the puzzle has more than one solution");
    CHECK_EXIT(shell, "sed '3s/^../55/' a.txt" + pages, 1, ":3: grid 3: row 1 repeats 5");
    CHECK_EXIT(shell, "sed '2s/...$//' a.txt" + pages, 1, ":2: grid 2");
    CHECK_EXIT(shell, "sudokugen generate" + pages, 1, "pages are for puzzles");
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 -c 10001" + pages, 2,
               "at most 10000 puzzles; choose some with --start");
    CHECK_EXIT(shell, "sudokugen puzzles -n 7 --any-solutions --clues 90%" + pages, 2, "up to 36");
    CHECK_EXIT(shell, "cat a.txt" + pages + " --index 1", 2, "use --start and --count");
    CHECK_EXIT(shell, "sudokugen render a.txt -c 1 -o a.svg", 2, "use --index");
    CHECK(shell.out("ls") == "a.txt\n");
}

TEST_CASE("render warns when it draws a puzzle's solution, or a puzzle without digits", "[pictures]") {
    const Shell shell;
    const auto warning = [&](const std::string& making, const std::string& options) {
        const Outcome result =
            shell.run("sudokugen " + making + " --seed 1 -c 4 | sudokugen render - --force " + options);
        CHECK(result.code == 0);
        return result.err;
    };
    for (const std::string format : {"csv", "jsonl", "json", "parquet", "packed", "npy", "raw"}) {
        CAPTURE(format);
        CHECK(contains(warning("puzzles --format " + format, "-o a.svg"),
                       "solution; --puzzles draws the puzzle"));
        CHECK(warning("puzzles --format " + format, "-o a.svg --puzzles").empty());
        CHECK(warning("generate --format " + format, "-o a.png").empty());
    }
    CHECK(warning("puzzles", "-o a.svg").empty());
    CHECK(contains(warning("puzzles", "-o a.png"), "no digits"));
    CHECK_EXIT(shell, "sudokugen puzzles -c 4 --format csv | cut -d, -f2,3 | sudokugen render - -o b.svg", 0,
               "--puzzles draws");
}
