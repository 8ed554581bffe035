// Puzzles as data: every way to spell a blank, and every format that can hold one.
#include <string>

#include "support/reading.hpp"

using namespace testing;

namespace {

/// Five `puzzles` that have every digit and an empty first row, their solutions in `line`, and both in
/// `pairs.csv`.
Shell& with_puzzles(Shell& shell, const std::string& options = "") {
    shell.out("sudokugen generate -c 5 --seed 1 " + options + R"( >line
        awk '{ n = sqrt(length); for (i = 1; i <= length; i++) printf "%s", (i <= n || (i * i + NR) % 7 < 3) ? "." : substr($0, i, 1); print "" }' line >puzzles
        paste -d, puzzles line >pairs.csv
        sudokugen convert puzzles --puzzles --format grid >rows)");
    return shell;
}

}  // namespace

TEST_CASE("any usual mark is a blank at any size", "[import]") {
    Shell shell;
    const std::string box = GENERATE("2x3", "3x3", "4x4");
    with_puzzles(shell, "--box " + box);
    const auto check = [&](const std::string& script) { check_reads(shell, script, "--puzzles", "puzzles"); };
    for (const std::string mark : {"0", "_", "*", "?", "x", "-", "·", " "})
        check("sed 's/\\./" + mark + "/g' puzzles");
    for (const std::string mark : {"0", "_", "-"}) check("sed 's/./& /g; s/\\./" + mark + "/g' rows");
    for (const std::string separator : {",", "\\t", "|"})
        check("sed 's/./&" + separator + "/g; s/.$//; s/\\.//g' rows");
    check("sudokugen convert puzzles --puzzles --format pretty --blank _");
    const std::string numbers = "sudokugen convert puzzles --puzzles --format jsonl | sed -E 's/([[,])0/\\1";
    for (const std::string mark : {"null", "-1", "NaN", "\"\"", "\".\""}) check(numbers + mark + "/g'");
}

TEST_CASE("puzzles read as public collections lay them out", "[import]") {
    Shell shell;
    with_puzzles(shell);
    for (
        const char* script :
        {"echo 5; tr . 0 <puzzles", "awk 'NR % 10 == 1 { print \"Grid 0\" ++n } NF' rows | tr . 0",
         "sed 's/^/0000018f3a9c /; s/$/  7.0/' puzzles",
         R"(echo '<games>'; echo '<created>2021-03-04</created>'; tr . 0 <puzzles | sed 's|.*|<game data="&"/>|'; echo '</games>')",
         "sed 's/.../&|/; s/|.../&|/' rows | sed '3~10a-----------'",
         "sed 's/^$/........./; s/./&,/g; s/,$//; s/\\.//g' rows",
         "echo 3; echo 1; sed 's/./&\\t/g; s/\\./-1/g' rows",
         "echo puzzle,solution; tr . 0 <pairs.csv | sed 's/^0*//'"}) {
        check_reads(shell, script, "--puzzles", "puzzles");
    }
    check_reads(shell, "tr -d '\\n' <puzzles | head -c 9 | sed 's/.*/&&&&&&&&&\\n/' | tee empty", "--puzzles",
                "empty");
}

TEST_CASE("a blank may first appear after the sample", "[import]") {
    Shell shell;
    with_puzzles(shell).out("sudokugen generate -c 500 --seed 2 >full; cat full puzzles >all");
    for (const std::string mark : {"_", "*", "?", "x", "-"})
        check_reads(shell, "tr . '" + mark + "' <all", "--puzzles", "all");
    for (const std::string mark : {"null", "-1", ""}) {
        check_reads(
            shell,
            R"(sed 's/./&,/g; s/,$//; s/.*/{"p":[&]}/; s/\./)" + (mark.empty() ? "\"\"" : mark) + "/g' all",
            "--puzzles", "all");
    }
    for (const std::string mark : {"x", "o"})
        check_reports(shell, "tr . " + mark + " <all", ":501: grid 501", "500 valid, 5 invalid");
    check_reads(shell, "cat all; printf -- '-%.0s' {1..81}; echo", "--puzzles", "all");
}

TEST_CASE("indents, borders and rulers are no blanks", "[import]") {
    NEEDS("python3");
    Shell shell;
    with_puzzles(shell);
    check_reads(shell,
                "sudokugen convert pairs.csv --puzzles --format json | /usr/bin/python3 -I -S -m json.tool "
                "--indent 2",
                "--puzzles", "puzzles");
    check_reads(shell, "sed 's/^$/........./; s/./&,/g; s/\\.//g' rows", "--puzzles", "puzzles");
    shell.out("head -1 puzzles >first");
    check_reads(shell, "seq -s, 0 80; sed 's/./&,/g; s/,$//' first | tr . 0", "--puzzles", "first");
    with_puzzles(shell, "-n 2");
    check_reads(shell,
                R"(tr . 0 <rows | sed '/./{s/./| & /g; s/$/|/}; 1~5i|   |   |   |   |\n|:-:|:-:|:-:|:-:|')",
                "--puzzles", "puzzles");
}

TEST_CASE("QQWing's puzzles and solutions are pairs", "[import]") {
    NEEDS("qqwing");
    Shell shell;
    shell.out("qqwing --generate 4 --one-line >puzzles; qqwing --solve --one-line <puzzles >line");
    for (const std::string style : {"one-line", "compact", "readable", "csv"}) {
        check_reads(shell, "qqwing --solve --puzzle --stats --count-solutions --" + style + " <puzzles");
        CHECK_EXIT(shell,
                   "sudokugen convert saved --puzzles -o pairs.npy --force; sudokugen convert pairs.npy | "
                   "cmp - line",
                   0, "");
        CHECK_EXIT(shell, "sudokugen convert pairs.npy --puzzles | cmp - puzzles", 0, "");
    }
}

TEST_CASE("a mark that could be a blank or a symbol is questioned", "[import]") {
    Shell shell;
    with_puzzles(shell, "-n 4");
    shell.out("tr 1-9A-G 0-9A-F <puzzles >dots; tr 1-9A-G 0-9A-F <line >zeros");
    CHECK_EXIT(shell, "sudokugen convert dots --puzzles | cmp - puzzles", 0, "--from-blank");
    CHECK(shell.run("sudokugen convert dots --puzzles --from-blank .").err.empty());
    CHECK_EXIT(shell, "sudokugen convert zeros --puzzles", 2, "0 could be a blank or a symbol");
    CHECK_EXIT(shell, "sudokugen convert zeros --puzzles --from-blank . | cmp - line", 0, "");
    CHECK_EXIT(shell, "sudokugen convert zeros --puzzles --from-blank 0 | cmp - <(tr 0 . <zeros)", 0, "");
    CHECK_EXIT(shell, "tr . @ <puzzles | sudokugen convert - --puzzles --from-blank @ | cmp - puzzles", 0,
               "");
}

TEST_CASE("what is wrong with a puzzle is reported", "[import]") {
    Shell shell;
    with_puzzles(shell);
    check_reports(shell, "cat puzzles", "is blank; for puzzles, use --puzzles", "0 valid, 5 invalid");
    const auto refuses = [&](const std::string& script, const std::string& problem) {
        CHECK_EXIT(shell, script + " | sudokugen convert - --puzzles", 1, problem);
    };
    refuses("sed '2s/^../77/' puzzles", ":2: grid 2: row 1 repeats 7");
    refuses("sed '2s/^.//' puzzles", ":2: grid 2: the line has 80 cells");
    refuses("sed 13d rows", ":11: grid 2: it ends after 8 of its 9 rows");
    refuses("sed '2s/$/1/' pairs.csv", ":2: grid 2: in the solution, the line has 82 cells");
    refuses("paste -d, puzzles <(tr 12 21 <line)", ", but the solution has ");
}

TEST_CASE("each format spells a puzzle as documented", "[import]") {
    const Shell shell;
    shell.write("alone", "1..4.41..14.4..1\n");
    shell.write("pair", "1..4.41..14.4..1,1234341221434321\n");
    const auto spelled = [&](const std::string& options) {
        return shell.out("sudokugen convert --puzzles " + options);
    };
    CHECK(spelled("pair --blank 0") == "1004041001404001\n");
    CHECK(spelled("pair --format grid --alphabet .abc") == ".00c\n0c.0\n0.c0\nc00.\n");
    CHECK(spelled("pair --format csv") ==
          "index,puzzle,solution,clues,difficulty\n0,1..4.41..14.4..1,1234341221434321,8,\n");
    CHECK(spelled("alone --format csv | sed 1d") == "0,1..4.41..14.4..1,,8,\n");
    CHECK(
        spelled("alone --format jsonl") ==
        R"({"index":0,"puzzle":[[1,0,0,4],[0,4,1,0],[0,1,4,0],[4,0,0,1]],"solution":null,"clues":8,"difficulty":null})"
        "\n");
    CHECK(contains(spelled("alone --format npy"), "(1, 4, 4)"));
    CHECK(contains(spelled("pair --format npy"), "(1, 2, 4, 4)"));
    CHECK(spelled("pair --format raw").substr(13, 6) == std::string("\0\0\1\1\2\3", 6));

    // The rank takes two bytes, and the clues two more.
    const std::string packed = spelled("pair --format packed");
    CHECK((packed.size() == 48 + 16 + 20 && packed[8] == 2 && packed.substr(54, 2) == "\x69\x96"));
    CHECK_EXIT(shell, "sudokugen convert alone --puzzles --format packed", 2, "sudokugen solve");
    CHECK_EXIT(shell, "cat pair <(sed 's/$/,/' alone) | sudokugen convert - --puzzles --format packed", 1,
               "puzzle 2 has no solution");
    CHECK_EXIT(shell, "sudokugen convert pair --puzzles --format rank", 2, "not puzzles");
    CHECK_EXIT(shell, "sudokugen convert pair --puzzles --blank 3", 2, "stands for a digit");
    CHECK_EXIT(shell, "sudokugen convert pair --puzzles --blank . --format npy", 2, "does not apply");
}

TEST_CASE("puzzles go between any two formats at any size", "[import]") {
    NEEDS("python3");
    const std::string options = GENERATE("--box 3x2 -c 40", "-c 2100", "-n 4 -c 3", "-n 6 -c 2", "-n 16");
    CAPTURE(options);
    CHECK(Shell().out("sudokugen generate --seed 1 --format jsonl " + options + R"( >grids
        /usr/bin/python3 -I -S -c '
import json, random
random.seed(1)
for line in open("grids"):
    grid = json.loads(line)["grid"]
    print(json.dumps({"p": [[d * (random.random() < 0.6) for d in row] for row in grid], "s": grid}))' >pairs
        sudokugen convert pairs --puzzles --format csv >expected
        for format in csv jsonl json raw npy packed; do
            sudokugen convert pairs --puzzles --format $format >saved
            sudokugen convert saved --puzzles --format csv | cmp - expected
            sudokugen convert saved --format jsonl | cmp - grids
        done
        sudokugen convert pairs --puzzles >alone
        for format in grid pretty csv jsonl raw npy; do
            sudokugen convert alone --puzzles --format $format | sudokugen convert - --puzzles | cmp - alone
        done
        echo same)") == "same\n");
}
