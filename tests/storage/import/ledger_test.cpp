// Whatever is not read is accounted for, wherever in the file it is.
#include <fmt/format.h>

#include <string>

#include "support/reading.hpp"

using namespace testing;

namespace {

/// 600 puzzles with their solutions, which is more than a sample holds, as `p`, `s` and the rows `r`.
void write_many_puzzles(const Shell& shell) {
    shell.out(R"(sudokugen puzzles -c 600 --seed 1 --format csv | sed 1d >all
        cut -d, -f2 all >p; cut -d, -f3 all >s; sudokugen convert p --puzzles --format grid >r)");
}

}  // namespace

TEST_CASE("one closing line names what was not read", "[import]") {
    Shell shell;
    with_grids(shell);
    const auto said_of = [&](const std::string& script, const std::string& options = "") {
        return shell.run("{ " + script + "; } >saved; sudokugen verify saved " + options).err;
    };
    CHECK(said_of("echo source,grid; sed 's/^/book,/' line") ==
          "sudokugen: saved: not read: the field 'source'\n");
    CHECK(said_of("head -2 line; echo Part two; echo; echo Hard ones; tail -3 line") ==
          "sudokugen: saved: not read: 2 lines, from line 3\n");
    CHECK(said_of("sed 's/^/Grid: /' line") == "sudokugen: saved: not read: text beside the cells\n");
    CHECK(said_of("echo Title; cat line", "--quiet").empty());
    // Frames, separators and a header are no loss.
    for (const char* const script :
         {"sudokugen convert line --format pretty | tr + '*'", "sed 's/./&;/g' line"})
        CHECK(said_of(script).empty());
    CHECK(said_of("echo grid; cat line", "--from csv").empty());
}

TEST_CASE("a grid in another layout gets a warning, in the sample and past it", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    const auto check = [&](const std::string& script, const std::string& warning) {
        CHECK_EXIT(shell, "{ " + script + "; } >saved; sudokugen verify saved --puzzles --quiet || true", 0,
                   warning);
    };
    check("head -9 r; head -1 p", "line 1: what looks like a grid in another layout starts here");
    check("cat p; head -9 r", "line 601: what looks like a grid in another layout starts here");
    check("cat r; echo; head -9 r | tr . x", "line 6001: what looks like a grid in another layout");
    check(R"(sed '$!s/.*/{"puzzle": "&"}/; $s/.*/{"puzzle": "&", "more": "&"}/' p)",
          "line 600: what looks like a grid in 'more' is left unread");
    check("echo puzzle,note; sed '$!s/$/,/; $s/.*/&,&/' p", "line 601: what looks like a grid in 'note'");
}

TEST_CASE("both halves of a line with two grids are accounted for", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    shell.out("paste -d '' p s >pairs");
    CHECK(shell.run("sudokugen verify pairs").err.empty());
    CHECK(shell.run("sudokugen verify pairs --puzzles").err.empty());
    // Only the solutions are wanted, and one late puzzle is in other symbols.
    shell.out("echo $(head -1 p | tr 1-9 a-i) $(head -1 s) | sed 's/./& /g' >>pairs");
    CHECK_EXIT(shell, "sudokugen verify pairs", 0, "line 601: what looks like a grid beside the cells");
}

TEST_CASE("solutions that first come after the sample are read", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    shell.out("(echo puzzle,solution; sed 's/$/,/' p; paste -d, <(head -2 p) <(tail -2 s)) >late.csv");
    const Outcome outcome = shell.run("sudokugen verify late.csv --puzzles");
    CHECK(outcome.out.ends_with("600 valid, 2 invalid\n"));
}

TEST_CASE("only a grid's own puzzle is passed over in silence", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    shell.out("paste -d, p s >plain; sed '500s/^[^,]*/'$(head -1 p)/ plain >other");
    CHECK(shell.run("sudokugen verify plain").err.empty());
    CHECK_EXIT(shell, "sudokugen verify other", 0, "line 500: the puzzle beside the grid has other digits");
    CHECK_EXIT(
        shell,
        R"(sudokugen puzzles -c 3 --seed 1 --format jsonl | sed '2s/\[\[0,0/[[1,1/' | sudokugen verify -)", 0,
        "line 2: the puzzle beside the grid has other digits");
}

TEST_CASE("where most digits are left over, the layout is not understood", "[import]") {
    Shell shell;
    with_grids(shell);
    CHECK_EXIT(
        shell,
        R"(head -9 rows | awk '{ for (c = 1; c < 5; c++) printf "(%d, %d, %s), ", NR, 2 * c, substr($0, 2 * c, 1) }' |
        sudokugen convert - --puzzles)",
        1, "the layout is not understood");
    write_many_puzzles(shell);
    CHECK_EXIT(shell, "(cat p; sed 's/^/# /' s s) | sudokugen verify - --puzzles", 0,
               "the layout is not understood");
}

TEST_CASE("an alphabet that the input does not have is named as the cause", "[import]") {
    CHECK_EXIT(Shell(),
               "sudokugen generate -n 4 --seed 1 | sudokugen render - --alphabet 0123456789ABCDEF -o a.svg",
               1, "no grids found in the symbols 0123456789ABCDEF");
}

TEST_CASE("a solution shows any token to be a blank", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    const auto check = [&](const std::string& script) {
        check_reads(shell, script, "--puzzles --format line", "p");
    };
    for (const std::string blank : {"□", "#", "[]", "[MASK]", "blank"})
        check(fmt::format(R"(echo a,b; sed 's/\./{}/g' p | paste -d, - s)", blank));
    check(R"(sed 's/\.\.\./…/g' p | paste -d, - s)");
    check(
        R"(sed 's/\./\\u25a1/g' p | paste -d' ' - s | awk '{ print "{\"puzzle\": \"" $1 "\", \"solution\": \"" $2 "\"}" }')");
    for (const std::string blank : {"-100", "10", "255"}) {
        check(R"(list() { sed 's/./&,/g; s/,$//; s/\./)" + blank + R"(/g' $1; }
            paste -d' ' <(list p) <(list s) | awk '{ print "{\"x\": [" $1 "], \"y\": [" $2 "]}" }')");
    }
}

TEST_CASE("a mark before a puzzle comments it out, unless the mark is the blank", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    // The rows lie in the first sample and past it.
    shell.out(R"(paste -d, p s | sed '1i a,b' >pairs; sed '9d; 599d' p >rest)");
    CHECK_EXIT(shell,
               R"(sed 's/\./□/g; 10s/^/#/; 600s/^/#/' pairs | sudokugen convert - --puzzles --format line |
        cmp - rest)",
               0, "not read: 2 lines, from line 10");
    check_reads(shell, "tr . % <pairs", "--puzzles --format line", "p");
}

TEST_CASE("a blank that is named may be any token, in any layout", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    check_reads(shell, R"(sed 's/./&,/g; s/,$//; s/\./-100/g' p)",
                "--puzzles --format line --from-blank -100", "p");
    check_reads(shell, R"(sed 's/\./<?>/g' r)", "--puzzles --format line --from-blank '<?>'", "p");
}

TEST_CASE("hashes, times and prose raise no warning", "[import]") {
    Shell shell;
    with_grids(shell);
    for (const std::string note : {"2fd4e1c67a2d28fced849ee1bb76e7391b93eb12",
                                   "2024-03-11T12:34:56.123456+00:00 2024-03-12T12:34:56.123456+00:00",
                                   "Fill in the digits 1 2 3 4 5 6 7 8 9 so that all 9 rows and 9 columns "
                                   "and the 9 boxes of 3 by 3 cells have 1 to 9"})
        check_reads(shell, "echo note,grid; sed 's/^/" + note + ",/' line");
    check_reads(shell,
                "echo '# Generated 2024-03-11 12:34:56 by gen v1.2.3'; echo '# seed 4095111717033591, count "
                "20'; cat line");
}

TEST_CASE("our header does not hide a puzzle under the name of the index", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    check_reads(shell, "echo index,solution; tr . 0 <p | paste -d, - s", "--puzzles --format line", "p");
}

TEST_CASE("valid CSV and JSON mean what their RFCs say", "[import]") {
    Shell shell;
    with_grids(shell);
    check_reads(shell, "echo source,grid; sed '2s/^/# 12,/; 3s|^|//example.org,|; /,/!s/^/book,/' line");
    const std::string objects = R"(sed 's/.*/{"tags": ["a"], "grid": "&"}/' line)";
    check_reads(shell, objects + R"( | sed '1s/^/[/; 2,$s/^/,/; s/, "grid/\n ,"grid/'; echo ])");
    check_reads(shell, objects +
                           " | sed 's/\"a\"/\"a\xE2\x80\xA8"
                           "b\"/'");
    check_reads(shell, objects + " | sed 's/\\[\"a\"\\]/-0." + std::string(77, '0') + "1/'");
    check_reports(shell, R"(sudokugen convert line --format jsonl | sed -E '2s/,([0-9])\],\[/],[\1,/')",
                  "grid 2: the grid's lists are not rows of 9 cells each", "4 valid, 1 invalid");
}

TEST_CASE("marks and gaps that could mean something else are read rightly or named", "[import]") {
    const Shell shell;
    write_many_puzzles(shell);
    shell.out("head -1 p >one; head -3 p >three");
    const auto check = [&](const std::string& script, const std::string& expected) {
        check_reads(shell, script, "--puzzles --format line", expected);
    };
    check("head -9 r | tr . ' ' | sed 's/ *$//'", "one");
    check(
        R"(printf '<?xml version="1.0"?><opensudoku>'; tr . 0 <three | sed 's|.*|<game data="&" />|' | tr -d '\n')",
        "three");
    const std::string converted = " | sudokugen convert - --puzzles";
    CHECK_EXIT(shell, "head -1 s | sed 's/./&,/g; s/[135]/&!/g'" + converted, 1,
               "'!' stands beside some of them");
    CHECK_EXIT(shell, "head -9 r | sed 's/./&|/g; s/|$//; $s/.$//'" + converted, 0,
               "line 9: a cell is empty");
    CHECK_EXIT(shell, "(tr . _ <three; head -1 s | tr 1-9 0-8)" + converted, 0,
               "line 4: reading 0 as a blank");
}

TEST_CASE("a list of places is no puzzle, and a record of another size is not dropped", "[import]") {
    const Shell shell;
    shell.out(
        R"(record() { sudokugen puzzles "$@" --format jsonl | sed 's/"puzzle"/"board"/; s/,"clues.*/}/'; }
        places=$(for i in $(seq 0 35); do printf '[%d,%d],' $((i / 4)) $((i % 4 * 2)); done)
        record -c 3 --seed 1 | sed "s/}/,\"givens\":[${places%,}]}/" | paste -sd, | sed 's/.*/[&]/' >places.json
        (record -c 2 --seed 1; record -n 4 --clues 150 --seed 1) | paste -sd, | sed 's/.*/[&]/' >sizes.json)");
    CHECK(shell.out("sudokugen convert places.json --puzzles") ==
          shell.out("sudokugen puzzles -c 3 --seed 1"));
    CHECK_EXIT(shell, "sudokugen convert sizes.json --puzzles", 1, "the sizes are mixed");
}
