// The rules by which a layout is chosen, each on files that a simpler rule misreads.
#include <fmt/format.h>

#include <string>

#include "support/reading.hpp"

using namespace testing;

namespace {

/// Five `puzzles` with one solution each, those solutions in `line`, and both in `ours.csv`.
Shell& with_real_puzzles(Shell& shell) {
    shell.out(R"(sudokugen puzzles -c 5 --seed 1 -o ours.csv
        sudokugen convert ours.csv >line
        sudokugen convert ours.csv --puzzles >puzzles
        head -1 puzzles >first
        sudokugen convert first --puzzles --format grid >rows)");
    return shell;
}

void check_puzzles(const Shell& shell, const std::string& script, const std::string& expected = "puzzles") {
    check_reads(shell, script, "--puzzles", expected);
}

}  // namespace

TEST_CASE("a puzzle with a typing error is reported whole", "[import]") {
    Shell shell;
    with_real_puzzles(shell).out("sed 's/^../77/' first >typo; printf '22%079d\\n' 0 >sparse");
    for (const std::string file : {"typo", "sparse"}) {
        for (const std::string layout :
             {"s/./&, /g; s/, $//; s/.*/[&]/", R"(s/./& /g; s/.\{18\}/&\n/g)",
              R"(s/./&,/g; s/.\{18\}/[&],/g; s/,]/]/g; s/,$//; s/.*/[&]/; s/0/-1/g)"})
            check_reports(shell, fmt::format("tr . 0 <{} | sed '{}'", file, layout), "grid 1: row 1 repeats",
                          "0 valid, 1 invalid", "--puzzles");
    }
    check_reports(shell, "sed 's/.$//' first", "the line has 80 cells where a grid has 81",
                  "0 valid, 1 invalid", "--puzzles");
}

TEST_CASE("puzzles are not passed over for the solutions beside them", "[import]") {
    Shell shell;
    with_real_puzzles(shell);
    check_puzzles(shell, "echo id,clues,solution; paste -d, <(seq 5) <(tr . 0 <puzzles) line");
    check_puzzles(shell, "echo puzzle,solution; paste -d, <(tr . + <puzzles) line");
    check_puzzles(shell, "echo a,b; paste -d, <(tr . = <puzzles) line");
    check_puzzles(shell, "paste -d' ' <(tr . = <puzzles) line");
    check_puzzles(shell, "paste -d' ' <(tr . _ <puzzles) line");
    CHECK_EXIT(shell, "sudokugen verify --puzzles --equivalents saved puzzles | grep -x '5 equivalents' >&2",
               1, "5 equivalents");
    for (const std::string change : {"s/.$//", "s/.\\{9\\}$//"})
        check_reports(shell, "echo a,b; paste -d, <(sed '" + change + "' puzzles) line", "saved:2: grid 1",
                      "0 valid, 5 invalid", "--puzzles");
}

TEST_CASE("a field that looks like a grid and is not read is named", "[import]") {
    Shell shell;
    with_real_puzzles(shell).out("tr 1-9. '1111111110' <puzzles >mask");
    CHECK_EXIT(shell, "{ echo solution,mask; paste -d, line mask; } | sudokugen solve - | cmp - line", 0,
               "no record has a blank, and what looks like a grid in 'mask' is left unread");
    CHECK_EXIT(shell,
               "{ echo puzzle,other,solution; paste -d, puzzles <(tac puzzles) line; } | sudokugen solve - | "
               "cmp - line",
               0, "'other' is left unread");
    CHECK_EXIT(shell,
               "{ echo '[Puzzle]'; cat rows; echo '[State]'; cat rows; } | sudokugen convert - --puzzles | "
               "cmp - first",
               0, "line 11: the grids in sections other than");
}

TEST_CASE("a solution or a grade is not dropped in silence", "[import]") {
    Shell shell;
    with_real_puzzles(shell);
    const std::string convert = " | sudokugen convert - --puzzles --format csv";
    CHECK_EXIT(shell, "tr a-z A-Z <ours.csv" + convert + " | cmp - ours.csv", 0, "");
    CHECK_EXIT(shell,
               "sudokugen convert ours.csv --puzzles --format jsonl | sed '2s/$/,/; 3s/}/,}/'" + convert +
                   " | cmp - ours.csv",
               0, "");
    CHECK_EXIT(shell, "sed -E '3s/[a-z]+$/tough/' ours.csv" + convert, 0,
               "line 3: the difficulty is none of");
    CHECK_EXIT(shell, "sed -E '3s/[a-z]+$/трудно/' ours.csv" + convert, 0,
               "line 3: the difficulty is none of");
    CHECK_EXIT(shell, "sed -E '3s/[1-9]{81}/unknown/' ours.csv" + convert, 0,
               "line 3: the text in place of the solution");
    CHECK_EXIT(shell, "sed -E '3s/([1-9]{3})([1-9]{78})/\\1.\\2/' ours.csv" + convert, 1,
               ":3: grid 2: in the solution");
    CHECK_EXIT(shell, "{ echo p,s; paste -d, puzzles <(sed 's/.../&./g' line); }" + convert, 0,
               "'s' is left unread");
    check_puzzles(shell, "cat ours.csv; printf 'Total,,1%081d,120,\\n' 0");
}

TEST_CASE("a gap between bars or in a row of fixed width is a blank", "[import]") {
    Shell shell;
    with_real_puzzles(shell);
    for (const char* script :
         {"sudokugen convert first --puzzles --format pretty | tr . ' '",
          "sudokugen convert first --puzzles --format pretty | sed 's/\\./ /g; s/|/│/g; s/^/   /'",
          "sed 's/./& /g; s/ $//; s/\\./ /g' rows", "sed 's/./&|/g; s/^/|/; s/\\./ /g' rows",
          R"(seq -f '| c%g' -s ' ' 9 | sed 's/$/ |/'; echo '|---|---|'
             sed 's/./ & |/g; s/^/|/; s/\./ /g' rows)"})
        check_puzzles(shell, script, "first");
    check_puzzles(shell, "echo 'My puzzle,,,,,,,,'; sed 's/./&,/g; s/,$//; s/\\.//g' rows", "first");
}

TEST_CASE("a number is one cell, however it is spelled", "[import]") {
    Shell shell;
    with_real_puzzles(shell).out("tr . 0 <rows >zeros");
    for (const char* script :
         {"sed 's/./&.000000000000000000e+00,/g; s/,$//' zeros", "sed 's/./&. /g; s/ $/]/; s/^/[/' zeros",
          "sed 's/./0& /g; s/.\\{9\\}/&| /g; s/| $//' zeros",
          "echo 'a = ['; sed 's/./&,/g; s/\\./None/g; s/.*/[&],/' rows; echo ']'", "sed 's/./&,/g' first",
          "sed 's/./& - /g; s/- $/a/' first", "tr . x <first | sed 's/./&=/g'"})
        check_puzzles(shell, script, "first");
}

TEST_CASE("headings, margins and markup are no cells", "[import]") {
    Shell shell;
    with_real_puzzles(shell);
    for (
        const char* script :
        {R"(echo '  1 2 3   4 5 6   7 8 9'; sed 's/.../&|/g; s/|$//; s/./& /g' rows | nl -w1 -s' ')",
         R"(echo 'My puzzle,,,,,,,,,'; seq -s, 0 8 | sed 's/^/,/'; sed 's/./,&/g; s/\.//g' rows | nl -v0 -w1 -s '')",
         R"(sed 's/./|&/g; s/\./ /g; s/$/|./' rows)", R"(sed 's/.../&!/g; s/^/!/; s/./& /g' rows)",
         "echo 'set-02-08-071, 33 clues'; cat rows"})
        check_puzzles(shell, script, "first");
    check_puzzles(
        shell,
        R"(echo '| id | quiz |'; printf '|----|%083d|\n' 0 | tr 0 -; nl -w1 -s' | ' puzzles | sed 's/.*/| & |/')");
    check_puzzles(shell, "echo \"0  $(cat first)  6.5  2021-01-01  7795\"", "first");
    shell.out(R"(sudokugen solve first >solved; sudokugen convert solved --format grid >solved_rows
        labelled() { sed 's/./ &/g' "$1" | paste -d '' <(printf '%s\n' {A..I}) -; }
        paste -d' ' <(labelled rows) <(labelled solved_rows) >beside)");
    check_reads(shell, "cat beside", "", "solved");
    check_puzzles(shell, "cat beside", "first");
    shell.out("sudokugen generate -c 130 --seed 1 >many");
    check_reads(shell, R"(sudokugen convert many --format grid | awk 'NR % 10 == 1 { print ++n "." } 1')", "",
                "many");
}

TEST_CASE("what stands beside a damaged grid does not hide the damage", "[import]") {
    Shell shell;
    with_real_puzzles(shell);
    const auto check = [&](const std::string& script, const std::string& counts) {
        check_reports(shell, script, "saved:2: grid 2: the line has 80 cells", counts, "--puzzles");
    };
    check("head -2 puzzles | tr . 0 | sed '2s/.$//' | nl -w1 -s': '", "1 valid, 1 invalid");
    check("sed '2s/.$//; s/.\\{9\\}/& /g; s/$/ on 2026-01-05/' puzzles", "4 valid, 1 invalid");
    CHECK_EXIT(shell,
               "paste -d' ' <(tr . = <puzzles) <(sed 1d line; head -1 line) | sudokugen convert - --puzzles",
               0, "is left unread");
}

TEST_CASE("a few clues are enough, and a few numbers are no grid", "[import]") {
    const Shell shell;
    shell.out(
        "printf '%s\\n' ......... .4......1 ....5.... ......... ......... ......... ......8.. ..9.....3 "
        "......... >rows; tr -d '\\n' <rows | sed 's/$/\\n/' >first");
    check_puzzles(shell, "tr . '*' <rows", "first");
    check_reports(shell, "echo 1 2 2 3", "no grids found", "0 valid, 0 invalid");
    check_reports(shell, "echo 1 2 2 1", "use --variant latin", "0 valid, 0 invalid");
}

TEST_CASE("what comes after the sample, or in a list of its own, is not dropped in silence", "[import]") {
    Shell shell;
    with_real_puzzles(shell).out("for _ in $(seq 100); do cat puzzles; done >many; cat many first >all");
    check_puzzles(shell, "cat many; sed 's/./& /g' first", "all");
    check_reports(shell, "sudokugen convert many --puzzles --format grid; tr . x <first", ": grid 501",
                  "500 valid, 1 invalid", "--puzzles");
    shell.out(R"sh(printf '{"all": %s, "daily": %s}' "$(sudokugen convert ours.csv --format json)" \
        "$(sudokugen convert ours.csv --format jsonl | sed -n 1p)" >lists)sh");
    CHECK_EXIT(shell, "sudokugen convert lists", 0, "in 'daily' is left unread");
}

TEST_CASE("readings that tie and differ are refused with the option that settles it", "[import]") {
    Shell shell;
    with_real_puzzles(shell).out(
        "tr . 0 <first | sed 's/./,&/g; s/^/3/' >numbered; yes ................ | head -16 >dots || true");
    CHECK_EXIT(shell, "sudokugen convert numbered --puzzles", 2, "choose a start with --column");
    CHECK_EXIT(shell, "sudokugen convert numbered --puzzles --column 2 | cmp - first", 0, "");
    check_puzzles(shell, "echo id,$(seq -f c%g -s, 81); cat numbered", "first");
    CHECK_EXIT(shell, "sudokugen convert dots --puzzles", 2, "choose with -n, --box or --side");
    CHECK_EXIT(shell, "sudokugen convert dots --puzzles -n 2 | cmp - dots", 0, "");
    CHECK_EXIT(shell, "sudokugen solve dots -n 4 --limit 1 | sudokugen verify -", 0, "");
    CHECK_EXIT(shell, "tr -d '\\n' <dots | sudokugen solve - --limit 1", 0, "taking the boxes to be 4x4");
}

TEST_CASE("the first problem of a file says how it was read", "[import]") {
    Shell shell;
    with_real_puzzles(shell);
    const std::string out = shell
                                .run(
                                    "{ echo 'q;a'; paste -d';' puzzles line; } | sed 's/\\./_/g; 2,3s/$/1/' "
                                    "| sudokugen verify - --puzzles")
                                .out;
    const std::string how =
        " (read as a table with ';' between its fields, 9x9 puzzles in 'q' with solutions in 'a', digits "
        "123456789, blank '_')\n";
    CHECK(out.find(how) + how.size() == out.find('\n') + 1);
    CHECK(out.find("read as") == out.rfind("read as"));
    CHECK_EXIT(shell, "sed '2s/.\\{11\\}$//' puzzles | sudokugen solve -", 1, "0 with none, 1 unreadable");
}

TEST_CASE("JSON may group its records, and hold half a surrogate pair", "[import]") {
    Shell shell;
    with_real_puzzles(shell).out(
        R"(paste -d' ' puzzles line | sed 's/\(.*\) \(.*\)/{"puzzle": "\1", "solution": "\2"}/' >objects)");
    const std::string by_level =
        R"sh(echo "{\"easy\": [$(head -2 objects | paste -sd,)], \"hard\": [$(tail -3 objects | paste -sd,)]}")sh";
    check_puzzles(shell, by_level);
    check_reads(shell, by_level, "--puzzles --column puzzle", "puzzles");
    CHECK(shell.out("sudokugen convert saved --column hard") == shell.out("tail -3 line"));
    check_reads(shell, R"(sed 's/.*/{"t":"\\ud83d","grid":"&"}/' line)");
}

TEST_CASE("arrays and pencil marks that are no plain grids are told apart", "[import]") {
    NEEDS("numpy");
    Shell shell;
    with_real_puzzles(shell).write("save.py", R"(
import numpy as np
def cells(name): return np.array([[int(c) for c in line] for line in open(name).read().replace(".", "0").split()], np.uint8)
np.save("flat.npy", cells("many"))
np.save("plus.npy", cells("puzzles") + 1)
np.save("hot.npy", np.eye(9)[cells("line").reshape(-1, 9, 9) - 1])
print("\n".join("".join(str(d) if c in (0, d) else "." for c in p for d in range(1, 10)) for p in cells("puzzles")))
)");
    shell.out("sudokugen generate -c 81 --seed 1 >many; /usr/bin/python3 save.py >marks");
    CHECK_EXIT(shell, "sudokugen convert flat.npy | cmp - many", 0, "");
    CHECK_EXIT(shell, "sudokugen convert plus.npy --puzzles", 1, "say so with --from-blank");
    CHECK_EXIT(shell, "sudokugen convert plus.npy --puzzles --from-blank 1 | cmp - puzzles", 0, "");
    CHECK_EXIT(shell, "sudokugen convert hot.npy", 1, "one-hot");
    CHECK_EXIT(shell, "sudokugen solve marks", 1, "pencil marks");
}
