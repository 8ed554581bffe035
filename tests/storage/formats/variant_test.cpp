#include <fmt/format.h>

#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE(
    "tables and packed files of Latin squares read back with no option, and other formats with the variant",
    "[formats]") {
    const unsigned side = GENERATE(2, 3, 7, 9, 37);
    CHECK_EXIT(Shell(),
               fmt::format(R"(set -e
        for what in generate 'puzzles --any-solutions --clues 70%'; do
            make="sudokugen $what --variant latin --side {} -c 5 --seed 1"
            [[ $what == generate ]] && read= || read=--puzzles
            $make --format line >expected
            for format in csv jsonl json parquet packed line grid pretty npy raw; do
                [[ $format =~ csv|json|parquet|packed ]] && told= || told='--variant latin'
                $make --format $format | sudokugen convert - $read $told 2>&1 | cmp - expected
            done
        done)",
                           side),
               0, "");
}

TEST_CASE("the variant is the last column of a table, and only where it is not classic", "[formats]") {
    CHECK(Shell().out(R"(echo 1221 | sudokugen convert - --variant latin --format csv
        echo 1221 | sudokugen convert - --variant latin --format jsonl
        echo 1... | sudokugen solve - --variant latin --side 2 --format csv
        sudokugen generate --variant classic --side 4 --format csv | sed -n 1p)") ==
          R"(index,solution,variant
0,1221,latin
{"index":0,"grid":[[1,2],[2,1]],"variant":"latin"}
index,puzzle,solution,solutions,clues,difficulty,variant
0,1...,1221,1,1,easy,latin
index,solution
)");
}

TEST_CASE("Latin squares that are offered as Sudoku are invalid, and the message names the variant",
          "[formats]") {
    const Shell shell;
    for (const std::string side : {"3", "4", "6", "7", "9", "17"}) {
        for (const std::string format : {"line", "grid", "pretty", "npy", "raw"}) {
            const std::string script = fmt::format(
                "sudokugen generate --variant latin --side {} -c 20 --seed 1 --format {} -o squares --force "
                "&& "
                "sudokugen verify squares >&2",
                side, format);
            CHECK_EXIT(shell, script, 1, "use --variant latin");
        }
    }
    CHECK_EXIT(shell, "sudokugen puzzles --variant latin -c 3 --seed 1 | sudokugen solve -", 1,
               "use --variant latin");
    const Outcome wrong_digit = shell.run("echo 1134341221434321 | sudokugen verify -");
    CHECK(wrong_digit.code == 1);
    CHECK(!contains(wrong_digit.out, "latin"));
}

TEST_CASE("a file has one variant, which the options must not contradict", "[formats]") {
    const Shell shell;
    shell.out(
        R"(for format in csv jsonl parquet sdg; do sudokugen generate --variant latin -c 3 --seed 1 -o latin.$format; done
        sudokugen generate --variant latin -c 3 --seed 1 --out-dir latin.job
        sudokugen puzzles --variant latin --seed 1 -o latin.cnf
        sudokugen generate -c 2000 --seed 1 -o classic.jsonl)");
    for (const std::string suffix : {"csv", "jsonl", "parquet", "sdg", "job", "cnf"}) {
        CHECK_EXIT(shell, "sudokugen convert --variant classic latin." + suffix, 1,
                   "variant latin, not classic");
        CHECK_EXIT(shell, "sudokugen convert --side 9 latin." + suffix, 1, "give --variant with it");
    }
    CHECK_EXIT(shell, "sudokugen convert latin.sdg --variant latin --side 8", 1, "side 9, not 8");
    CHECK_EXIT(shell, "cat latin.jsonl classic.jsonl | sudokugen convert -", 1,
               "grid 4: it states no variant");
    CHECK_EXIT(shell, "cat classic.jsonl latin.jsonl | sudokugen convert -", 1,
               "grid 2001: its variant is 'latin'");
    CHECK_EXIT(shell, "sed '3s/latin/latXn/' latin.csv | sudokugen convert -", 1, "its variant is 'latXn'");
    CHECK_EXIT(shell, "sed 's/latin/killer/' latin.csv | sudokugen convert -", 1, "needs a newer sudokugen");
    const std::string classic_csv = "sudokugen convert classic.jsonl -c 3 --format csv";
    for (const std::string tail : {"cat latin.csv", "sed 1d latin.csv"})
        CHECK_EXIT(shell, fmt::format("({}; {}) | sudokugen verify - >&2", classic_csv, tail), 1,
                   "its variant is 'latin', where the others are classic");
    // Sudoku grids are Latin squares too.
    CHECK(shell.out("sudokugen verify classic.jsonl --variant latin") == "2000 valid, 0 invalid\n");
}

TEST_CASE("another program's table may state the variant, or mean something else by that name", "[formats]") {
    const Shell shell;
    CHECK(
        shell.out(
            R"(sudokugen generate --variant latin --side 5 -c 3 --seed 1 | sed 's/^/Latin;/; 1i Variant;square' |
        sudokugen verify - 2>&1)") == "3 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen generate -c 3 | sed 's/^/blue,/; 1i variant,grid' | sudokugen verify -", 0,
               "names no variant that is known here");
    CHECK_EXIT(shell,
               "sudokugen generate --variant latin -c 3 | sed 's/^/blue,/; 1i variant,grid' | sudokugen "
               "verify - --variant latin",
               0, "not read: the field 'variant'");
}

TEST_CASE("Latin squares too small for boxes are read as people write them", "[formats]") {
    const Shell shell;
    const auto read = [&](const std::string& text) {
        return shell.out(fmt::format("printf '{}\\n' | sudokugen convert - --variant latin", text));
    };
    for (const char* const text : {R"(1 2\n2 1)", R"(1,2\n2,1)", R"(0,1\n1,0)", "[[1,2],[2,1]]"})
        CHECK(read(text) == "1221\n");
    for (const char* const text :
         {R"(ABC\nBCA\nCAB)", R"(0 1 2\n1 2 0\n2 0 1)", R"(A B C\nB C A\nC A B)", R"(1,2,3\n2,3,1\n3,1,2)"})
        CHECK(read(text) == "123231312\n");
}

TEST_CASE("the files of Latin squares that a release has stored still open, and its job resumes",
          "[formats]") {
    CHECK(Shell().out(R"(set -e; cp -r "$SOURCE"/tests/data/{latin-*,job-v4} .
        latin='--variant latin --side 7 -c 20 --seed 1'
        sudokugen convert latin-v3.sdg --format csv | cmp - <(sudokugen generate $latin --format csv)
        for stored in latin-v4.sdg latin-v2.parquet job-v4; do
            sudokugen convert $stored --puzzles --format line | cmp - <(sudokugen puzzles $latin --format line)
        done
        rm job-v4/part-00001.txt
        sudokugen puzzles $latin --grids-per-file 10 --out-dir job-v4
        diff -r job-v4 "$SOURCE"/tests/data/job-v4
        sudokugen verify job-v4 latin-v4.sdg latin-v2.parquet --puzzles --minimal)") ==
          "60 valid, 0 invalid\n");
}
