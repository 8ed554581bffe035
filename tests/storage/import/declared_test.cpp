// What a file or its reader's caller states outright is taken at its word, and checked.
#include <fmt/format.h>

#include <string>

#include "support/reading.hpp"

using namespace testing;

TEST_CASE("our puzzles read back with any blank, and with no option", "[import]") {
    const Shell shell;
    const std::string size = GENERATE("-n 2 -c 1", "--box 2x3 -c 3", "-c 1", "-c 500",
                                      "-n 4 -c 2 --clues 150", "-n 6 -c 1 --clues 1100");
    CAPTURE(size);
    shell.write("blanks", R"(; = : & \ ' ` < > ( ) ! $ @ ^ ~ _ - * ? x z)");
    const Outcome outcome = shell.run("sudokugen puzzles --seed 1 " + size + R"( -o all.csv
        sudokugen convert all.csv --puzzles --format line >expected
        set -f
        for blank in $(cat blanks); do for format in line grid pretty csv; do
            sudokugen convert all.csv --puzzles --format $format --blank "$blank" 2>/dev/null |
                sudokugen convert - --puzzles --format line | cmp -s - expected || echo "$blank $format"
        done; done)");
    CAPTURE(outcome.out, outcome.err);
    CHECK(outcome.out.empty());
    CHECK(outcome.err.empty());
}

TEST_CASE("a solution shows the blank, even if there is only one", "[import]") {
    const Shell shell;
    CHECK(shell.out(R"(sudokugen puzzles --seed 1 --clues 80 --blank ';' --format csv |
        sudokugen convert - --puzzles --format line | tr -cd .)") == ".");
}

TEST_CASE("a separator, a typing error or an unknown digit is not taken for a blank", "[import]") {
    Shell shell;
    with_grids(shell);
    check_reads(shell, "sed 's/./& ; /g' rows", "--puzzles --format line");
    check_reads(shell, "sed 's/./&;/g' line", "--puzzles --format line");
    shell.out("sudokugen generate -n 2 -c 2 --seed 1 >small");
    check_reads(shell, "fold -w 4 small | sed 's/./&;/g'", "--puzzles --format line", "small");
    check_reports(shell, "sed '2s/1/z/' line", "saved:2: ", "4 valid, 1 invalid", "--puzzles");
    CHECK_EXIT(shell, "tr 9 z <line | sudokugen convert - --puzzles", 2, "--from-alphabet");
}

TEST_CASE("a format that is named must be the file's", "[import]") {
    const Shell shell;
    shell.out(
        "for f in csv jsonl json line grid pretty; do sudokugen puzzles -c 3 --seed 1 --format $f -o p.$f; "
        "done");
    for (const char* const wrong :
         {"p.csv --from jsonl", "p.csv --from json", "p.line --from jsonl", "p.jsonl --from csv",
          "p.json --from line", "p.json --from jsonl", "p.csv --from line", "p.line --from grid",
          "p.grid --from line", "p.grid --from pretty", "p.pretty --from csv", "p.grid --from json"})
        CHECK_EXIT(shell, fmt::format("sudokugen convert --puzzles {}", wrong), 1, "which --from names");
    CHECK(shell.out(R"(for f in csv jsonl json line; do sudokugen verify --puzzles p.$f --from $f; done | uniq
        sed 's/.*/"&"/' p.line | sudokugen verify --puzzles - --from jsonl)") ==
          "3 valid, 0 invalid\n3 valid, 0 invalid\n");
}

TEST_CASE("JSON with a repeated key, a raw control character or an unknown escape is invalid", "[import]") {
    Shell shell;
    with_grids(shell);
    const auto with_third = [&](const std::string& before, const std::string& after) {
        shell.write("before", before);
        shell.write("after", after);
        return std::string(R"(n=0; while read -r grid; do
            if ((++n == 3)); then echo "{$(cat before)\"grid\": \"$grid\"$(cat after)}"
            else echo "{\"grid\": \"$grid\", \"note\": \"a\"}"; fi; done <line)");
    };
    for (const std::string member : {R"("grid": 1)", R"("note": 1, "note": 2)", "\"note\": \"a\tb\"",
                                     "\"no\tte\": 1", R"("note": "\x41")", R"("note": "\u12")"}) {
        check_reports(shell, with_third(member + ", ", ""), "saved:3: ", "4 valid, 1 invalid");
        check_reports(shell, with_third("", ", " + member), "saved:3: ", "4 valid, 1 invalid");
    }
    CHECK_EXIT(shell, R"(sed 's/.*/{"grid": "&", "grid": "&"}/' line | sudokugen convert -)", 1,
               "repeats a key");
    check_reads(shell, with_third("", R"(, "note": "\\x \/ \" \u00e9 \ud800")"));
}

TEST_CASE("claims are checked however their numbers are spelled, and a grade that is not read is named",
          "[import]") {
    Shell shell;
    with_grids(shell);
    const auto claiming = [](const std::string& claims) {
        return "(echo puzzle,clues,difficulty; head -1 line | sed 's/^././; s/$/," + claims + "/')";
    };
    check_reports(shell, claiming("99.0,"), "99", "0 valid, 1 invalid", "--puzzles");
    const std::string converted = " | sudokugen convert - --puzzles";
    CHECK_EXIT(shell, claiming("80,3 stars") + converted, 0, "the difficulty is none of");
    CHECK(shell.run(claiming("80.0,7.25") + converted).err.empty());
}

TEST_CASE("a damaged row is no total, and no grid of another size", "[import]") {
    Shell shell;
    with_grids(shell);
    check_reports(shell, "echo name,grid; sed '3s/^./Totally hard,/; t; s/^/a,/' line", "has 80 cells",
                  "4 valid, 1 invalid");
    check_reports(shell, "cat line; echo 112233445566112233445566112233445566", "has 36 cells",
                  "5 valid, 1 invalid");
}
