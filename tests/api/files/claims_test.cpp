// What a table says of its puzzles is checked, kept, or named as lost.
#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("a count that cannot be parsed is not absent", "[files]") {
    const Shell shell;
    shell.out("sudokugen puzzles -c 3 --seed 1 | sudokugen solve - --rate -o a.csv");
    const std::string field = GENERATE("4", "5", "7");
    const auto with = [&](const std::string& value) {
        return "awk -F, -v OFS=, 'NR == 3 { $" + field + " = " + value + " } 1' a.csv | sudokugen ";
    };
    for (const char* const value : {"-3", "-1", "\"twenty\"", "24.5", "\"99999999999999999999\""}) {
        CHECK_EXIT(shell, with(value) + "verify - --puzzles >&2", 1, "' is no whole number from 0 to ");
        CHECK_EXIT(shell, with(value) + "convert - --puzzles --format csv", 0, "record 2: its '");
    }
    CHECK_EXIT(shell, with("\"4294967296\"") + "verify - --puzzles >&2", 1, "grid 2: it");
    for (const std::string& value : {std::string("\"\""), std::string("\"NaN\""), "$" + field + " \".00\""})
        CHECK_EXIT(shell, with(value) + "verify - --puzzles", 0, "");
}

TEST_CASE("a count that cannot be parsed is found in JSON too, and with a chosen column", "[files]") {
    const Shell shell;
    const std::string make = "sudokugen puzzles -c 3 --seed 1 --rate ";
    CHECK_EXIT(shell, make + R"(--format jsonl | sed '2s/"clues":/&-/' | sudokugen verify - --puzzles >&2)",
               1, "grid 2: its 'clues' is no whole number");
    CHECK_EXIT(shell, make + "| sed '3s/$/0/' | sudokugen verify - --puzzles --column puzzle >&2", 1,
               "it is rated");
}

TEST_CASE("rows with words for an answer have a count of their own", "[files]") {
    const Shell shell;
    shell.out(R"(sudokugen puzzles -c 5000 --seed 1 --format csv | cut -d, -f2,3 |
        sed '3s/,.*/,I give up/; 4000s/,.*/,no idea/; 4001s/.*/11&/; 4001s/..,.*/,pass/; 5s/,.*/,/' >a.csv)");
    CHECK(shell.run("sudokugen verify a.csv --puzzles")
              .out.ends_with("\n4997 valid, 1 invalid, 2 unanswered\n"));
    const Outcome few = shell.run("head -9 a.csv | sudokugen verify - --puzzles --json");
    CHECK(few.code == 0);
    CHECK(few.out.ends_with(R"("valid":7,"invalid":0,"bad_files":0,"missing_parts":0,"unanswered":1})"
                            "\n"));
}

TEST_CASE("verify can accept several solutions, and any of them", "[files]") {
    const Shell shell;
    const std::string verify = "sudokugen verify --puzzles --any-solutions ";
    shell.write("a.csv",
                "puzzle,answer\n1...............,1234341221434321\n1...............,1243341221344312\n"
                "1...............,1243431221343421\n1...............,2143341212344321\n1...............,\n"
                "12....3...4.....,\n");
    const Outcome checked = shell.run(verify + "a.csv | cut -d: -f3,4 | cut -c-30");
    CHECK(contains(checked.out, "\n2 valid, 3 invalid, 1 un"));
    for (const char* const fault : {"grid 2: in the solution", "grid 4: ", "grid 6: the puzzle has no sol"})
        CHECK(contains(checked.out, fault));
    // Past the solver's sizes, a solution in the file is enough.
    shell.out("sudokugen puzzles -n 17 --any-solutions --clues 9 --seed 1 -o large.npy");
    CHECK(shell.out(verify + "large.npy") == "1 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen puzzles --seed 1 --format csv | sed s/easy/hard/ | " + verify + "- >&2", 1,
               "not hard");
    CHECK_EXIT(shell, verify + "a.csv --minimal", 2, "rules out --minimal");
    CHECK_EXIT(shell, "sudokugen verify a.csv --any-solutions", 2, "needs --puzzles");
}

TEST_CASE("convert keeps the counts of solutions, and says when it renumbers", "[files]") {
    const Shell shell;
    const std::string format = GENERATE("csv", "jsonl", "json", "parquet");
    shell.out(
        R"(sudokugen puzzles -c 3000 --seed 1 >p; sudokugen puzzles --any-solutions --clues 30 --seed 1 >>p
        sudokugen solve p --limit 3 -o counts.csv)");
    const auto convert = [&](const std::string& making, const std::string& options) {
        return shell.run(making + " --force -o a." + format + " 2>/dev/null; sudokugen convert a." + format +
                         options);
    };
    const Outcome counts = convert("sudokugen solve p --limit 3", " --puzzles --format csv");
    CHECK((counts.out == shell.read("counts.csv") && counts.err.empty()));
    CHECK(contains(convert("sudokugen solve p --all --limit 3", " --format csv").err,
                   "not read: the field 'index'"));
    CHECK(convert("head -3000 p | sudokugen solve - --all", " --format csv --start 2500").err.empty());
}

TEST_CASE("Parquet refuses a number past its signed integers", "[files]") {
    const Shell shell;
    shell.out("sudokugen puzzles -c 2 --seed 1 --start 9223372036854775807 -o a.sdg");
    CHECK_EXIT(shell, "sudokugen solve a.sdg --all -o a.parquet", 2, "signed index");
    CHECK_EXIT(shell,
               "sudokugen puzzles | sudokugen solve - --format csv | sed '2s/,1,/,9223372036854775808,/' | "
               "sudokugen convert - --puzzles -o a.parquet",
               2, "its 'solutions' goes only up to");
    CHECK(shell.out("ls") == "a.sdg\n");
}

TEST_CASE("a symbol that a spreadsheet would run gets a warning", "[files]") {
    const Shell shell;
    const std::string make = "sudokugen puzzles -n 2 -c 4 --seed 1 ";
    for (const char* const options :
         {"--blank = -o a.csv", "--blank @ --format csv --out-dir job --grids-per-file 1",
          "--alphabet 123= --format csv", "| sudokugen convert - --puzzles --blank - -o b.csv"}) {
        const Outcome outcome = shell.run(make + options);
        CAPTURE(options, outcome.err);
        CHECK((outcome.code == 0 && contains(outcome.err, "as a formula")));
        CHECK(outcome.err.find("formula") == outcome.err.rfind("formula"));
    }
    CHECK(shell.run(make + "--blank = && " + make + "--blank _ --format csv").err.empty());
}

TEST_CASE("a column of answers is one even if its first rows have no grid", "[files]") {
    const Shell shell;
    const std::string verify = "sudokugen verify --puzzles --any-solutions ";
    shell.out(R"(sudokugen puzzles -c 2000 --seed 1 --format csv | cut -d, -f2 |
        sed '1s/$/,answer/; 2,$s/$/,I give up/; 7s/,.*/,/' >a.csv)");
    for (const char* const options : {"a.csv", "a.csv --column answer"})
        CHECK(shell.run(verify + options).out == "0 valid, 0 invalid, 2000 unanswered\n");
    shell.out("echo $(sudokugen puzzles --seed 2),$(sudokugen generate --seed 3) >>a.csv");
    CHECK(shell.run(verify + "a.csv").out.ends_with("\n0 valid, 1 invalid, 2000 unanswered\n"));
    // Neither flags nor the solutions that were never stored are answers.
    for (const char* const change :
         {"s/answer/has_solution/; s/I give up/True/", "s/answer/solution/; s/I give up//"})
        CHECK(shell.run("head a.csv | sed '" + std::string(change) + "' | " + verify + "-").out ==
              "9 valid, 0 invalid\n");
}

TEST_CASE("convert says when its format has no room for the counts of solutions", "[files]") {
    CHECK_EXIT(Shell(),
               "sudokugen puzzles | sudokugen solve - --format csv | sudokugen convert - --puzzles -o a.npy",
               0, "not read: the field 'solutions'");
}
