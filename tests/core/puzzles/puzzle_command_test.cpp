#include <filesystem>
#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

TEST_CASE("QQWing finds one solution to each puzzle, which is the grid of the same seed", "[puzzles]") {
    NEEDS("qqwing");
    const testing::Shell shell;
    CHECK(shell.out(R"(set -e
        sudokugen puzzles -c 300 --seed 1 -o puzzles.txt
        qqwing --solve --one-line <puzzles.txt | cmp - <(sudokugen generate -c 300 --seed 1)
        sudokugen solve puzzles.txt | cmp - <(sudokugen generate -c 300 --seed 1)
        qqwing --solve --count-solutions --nosolution <puzzles.txt | grep -c 'is unique')") == "300\n");
}

TEST_CASE("puzzles are the same from any start, shard and number of threads", "[puzzles][threads]") {
    const testing::Shell shell;
    CHECK(shell.out(R"(set -e
        make='sudokugen puzzles --seed 2 --clues 26..30 --symmetry rotate180 --format jsonl'
        $make -c 5000 -j 1 >all
        $make -c 5000 -j 3 | cmp - all
        for shard in 0 1 2; do $make -c 5000 --shard $shard/3; done | cmp - all
        $make -c 10 --start 4990 | cmp - <(tail -n 10 all)
        sudokugen verify --puzzles all)") == "5000 valid, 0 invalid\n");
}

TEST_CASE("puzzles are written in every format that can hold them", "[puzzles]") {
    const testing::Shell shell;
    const std::string format =
        GENERATE("line", "grid", "pretty", "csv", "jsonl", "json", "raw", "npy", "packed", "parquet");
    CHECK(shell.out("set -e; sudokugen puzzles -c 50 --seed 3 -o made --format " + format + R"(
        sudokugen convert made --puzzles | cmp - <(sudokugen puzzles -c 50 --seed 3)
        sudokugen verify made --puzzles --minimal)") == "50 valid, 0 invalid\n");
}

TEST_CASE("impossible puzzles are refused with the reason", "[puzzles]") {
    const testing::Shell shell;
    CHECK_EXIT(shell, "sudokugen puzzles --clues 16", 2, "fewer than 17 clues");
    CHECK_EXIT(shell, "sudokugen puzzles --clues 82", 2, "81 cells");
    CHECK_EXIT(shell, "sudokugen puzzles --clues 30..25", 2, "must be 30 or more");
    CHECK_EXIT(shell, "sudokugen puzzles --clues many", 2, "--clues");
    CHECK_EXIT(shell, "sudokugen puzzles --difficulty extreme --box 2x3", 2, "sides 12 to 16");
    CHECK_EXIT(shell, "sudokugen puzzles --symmetry rotate90 --clues 26..27", 2, "4 at a time");
    CHECK_EXIT(shell, "sudokugen puzzles --any-solutions", 2, "needs --clues");
    CHECK_EXIT(shell, "sudokugen puzzles --any-solutions --clues 30 --difficulty easy", 2, "one solution");
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 --difficulty expert", 2, "every 4x4 puzzle is easy");
    CHECK_EXIT(shell, "sudokugen puzzles -n 5 --difficulty expert", 2, "up to side 16");
    CHECK_EXIT(shell, "sudokugen puzzles -n 7 --difficulty hard", 2, "up to side 36");
    CHECK_EXIT(shell, "sudokugen puzzles -n 17", 2, "--any-solutions");
    CHECK_EXIT(shell, "sudokugen puzzles --format rank", 2, "rank");
    CHECK_EXIT(shell, "sudokugen puzzles --blank 5", 2, "--blank");
}

TEST_CASE("a hopeless request says how close it came, and leaves no file", "[puzzles][figures]") {
    const testing::Shell shell;
    CHECK_EXIT(shell, "sudokugen puzzles --box 2x3 --clues 30 --difficulty expert -o out", 4,
               "the hardest was easy");
    CHECK_EXIT(shell, "sudokugen puzzles --clues 18 --timeout 200ms -o out", 4, "time budget");
    CHECK(shell.out("ls -A").empty());
}

TEST_CASE("names and grades survive another separator, and a line before JSON", "[puzzles]") {
    const testing::Shell shell;
    const std::string expected = shell.out(R"(sudokugen puzzles -c 4 --seed 1 --format csv | tee ours.csv
        tr , ';' <ours.csv >semicolons.csv
        tr , '\t' <ours.csv >tabs.csv
        { echo '# A comment'; sudokugen convert ours.csv --puzzles --format jsonl; } >comment.jsonl)");
    for (const std::string file : {"semicolons.csv", "tabs.csv", "comment.jsonl"})
        CHECK(shell.out("sudokugen convert --puzzles --format csv --column puzzle " + file) == expected);
}

TEST_CASE("verify checks all that a file says of its puzzles", "[puzzles]") {
    const testing::Shell shell;
    shell.out("sudokugen puzzles -c 3 --seed 1 --difficulty hard --clues 26 -o good.csv");
    const auto problems = [&](const std::string& change) {
        const testing::Outcome outcome =
            shell.run("awk -F, -v OFS=, 'NR == 3 {" + change +
                      "} 1' good.csv >bad.csv; sudokugen verify --puzzles bad.csv");
        CHECK(outcome.code == 1);
        CHECK(testing::contains(outcome.out, "bad.csv:3: "));
        CHECK(testing::contains(outcome.out, "2 valid, 1 invalid"));
        return outcome.out;
    };
    CHECK(testing::contains(problems("$5 = \"easy\""), "hard"));
    CHECK(testing::contains(problems("$4 = 25"), "26"));
    CHECK(
        testing::contains(problems("gsub(/1/, \"x\", $3); gsub(/2/, 1, $3); gsub(/x/, 2, $3)"), "solution"));
    CHECK(testing::contains(problems("$4 -= gsub(/[12]/, \".\", $2)"), "more than one solution"));
    CHECK(shell.run("sudokugen puzzles -c 2 --clues 40 | sudokugen verify - --puzzles --minimal | tail -n 1")
              .out == "0 valid, 2 invalid\n");
}

TEST_CASE("a job of puzzles resumes, and refuses other puzzles", "[puzzles]") {
    const testing::Shell shell;
    const std::string job = "sudokugen puzzles -c 25 --grids-per-file 10 --seed 1 --out-dir job ";
    CHECK(shell.out("set -e; " + job + "--difficulty medium --shard 1/3; " + job + R"(--difficulty medium
        cat job/part-* | cmp - <(sudokugen puzzles -c 25 --seed 1 --difficulty medium)
        sudokugen verify job)") == "25 valid, 0 invalid\n");
    CHECK_EXIT(shell, job + "--difficulty hard", 2, "difficulty");
    CHECK_EXIT(shell, "sudokugen generate -c 25 --grids-per-file 10 --seed 1 --out-dir job", 2, "puzzles");
}

TEST_CASE("version 2 of packed files and job folders opens and resumes", "[puzzles]") {
    const testing::Shell shell;
    CHECK(shell.out(R"(set -e
        cp -r "$SOURCE"/tests/data/* .
        sudokugen convert --puzzles 3x3-v2.sdg --format raw | cmp - <(sudokugen puzzles -c 20 --seed 1 --format raw)
        sudokugen convert --puzzles 3x4-v2.sdg | cmp - <(sudokugen puzzles --box 3x4 -c 3 --seed 1)
        rm job-v2/part-00001.csv
        sudokugen puzzles -c 5 --grids-per-file 2 --difficulty hard --clues 26..30 --symmetry flip --format csv --out-dir job-v2
        diff -r job-v2 "$SOURCE"/tests/data/job-v2
        sudokugen verify job-v2)") == "5 valid, 0 invalid\n");
}

TEST_CASE("render draws a puzzle's clues alone", "[puzzles]") {
    const testing::Shell shell;
    CHECK(shell.out(R"(set -e
        sudokugen puzzles -c 2 --clues 30 -o puzzles.csv
        sudokugen render puzzles.csv --puzzles --index 1 -o puzzle.svg
        grep -o '<text' puzzle.svg | wc -l)") == "30\n");
}

TEST_CASE("the largest puzzles with one solution are made, solved and checked", "[puzzles]") {
    const testing::Shell shell;
    CHECK(shell.out(R"(set -e
        sudokugen puzzles -n 16 --clues 60000 --seed 1 -o large.csv
        sudokugen solve large.csv | cmp - <(sudokugen generate -n 16 --seed 1)
        sudokugen verify --puzzles large.csv)") == "1 valid, 0 invalid\n");
    CHECK(testing::contains(shell.run("sudokugen verify --puzzles --minimal large.csv").out, "not minimal"));
}

TEST_CASE("a huge puzzle, which is held as a bit a cell, is written like any other", "[puzzles]") {
    const testing::Shell shell;
    const sudokugen::PuzzleGenerator generator({sudokugen::Shape(39), 1},
                                               {.clues = sudokugen::Clues{1'000'000}, .any_solutions = true});
    const sudokugen::Grid puzzle = generator.puzzle(0);
    const std::string bytes(puzzle.bytes().begin(), puzzle.bytes().end());
    CHECK(shell.out(R"(set -e
        make='sudokugen puzzles -n 39 --seed 1 --any-solutions --clues 1e6'
        $make -o huge.raw
        for format in jsonl packed; do $make --format $format | sudokugen convert - --puzzles --format raw | cmp - huge.raw; done
        $make --format csv | tail -n 1 | cut -d, -f4)") == "1000000\n");
    CHECK(shell.read("huge.raw").starts_with(bytes));
}
