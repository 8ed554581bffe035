#include <fmt/format.h>

#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("the models of a formula are the puzzle's solutions, one to one", "[formats]") {
    NEEDS("picosat");
    const Shell shell;
    // The true variables of each model, as the digits of its cells.
    shell.write("decode", R"({ for (i = 2; $1 == "v" && i <= NF; i++) {
        if ($i > 0) printf "%s", substr("123456789ABCDEFG", ($i - 1) % side + 1, 1); else if ($i == 0) print "" } })");
    for (const auto& [options, side] : std::vector<std::pair<std::string, int>>{
             {"-n 2 --any-solutions --clues 0", 4},
             {"--box 2x3 --any-solutions --clues 9", 6},
             {"--box 3x2 --any-solutions --clues 9", 6},
             {"--variant latin --side 4 --any-solutions --clues 0", 4},
             {"--variant latin --side 7 --any-solutions --balanced --clues 35%", 7},
             {"--variant diagonal --side 4 --any-solutions --clues 0", 4},
             {"--variant diagonal --box 3x2 --any-solutions --clues 3", 6},
             {"--variant latin,diagonal --side 7 --any-solutions --clues 12", 7},
             {"--variant windows --any-solutions --clues 25", 9},
             {"--variant windows,diagonal --any-solutions --clues 20", 9},
             {"--variant jigsaw --any-solutions --clues 25", 9},
             {"--variant jigsaw,diagonal --side 7 --any-solutions --clues 5", 7},
             {"-n 3", 9},
             {"-n 3 --any-solutions --clues 81", 9},
             {"-n 4 --difficulty hard", 16}}) {
        const std::string script = fmt::format(R"(sudokugen puzzles --seed 1 {} -o p.cnf --force
            {{ picosat --all p.cnf || true; }} | awk -v side={} -f decode | sort >theirs
            sudokugen solve p.cnf --all --format csv | sed 1d | cut -d, -f2 | sort | cmp - theirs && test -s theirs)",
                                               options, side);
        CHECK_EXIT(shell, script, 0, "");
    }
    CHECK(contains(
        shell.out("echo 123........4.... | sudokugen convert - --puzzles --format dimacs | picosat || true"),
        "UNSATISFIABLE"));
}

TEST_CASE("a SAT solver completes a Latin square with holes, and its model is a valid square", "[formats]") {
    NEEDS("picosat");
    CHECK(
        Shell().out(
            R"(sudokugen puzzles --variant latin --side 30 --any-solutions --balanced --clues 64% --seed 1 -o holes.cnf
        { picosat holes.cnf || true; } | grep '^v' | grep -oE ' [1-9][0-9]*' | awk '{ print ($1 - 1) % 30 + 1 }' >cells
        sed -n 's/^c cells //p' holes.cnf | tr ' ' '\n' | paste - cells | awk '$1 == $2 { n++ } END { print n }'
        xargs <cells | sudokugen verify - --variant latin)") == "576\n1 valid, 0 invalid\n");
}

TEST_CASE("dimacs holds one puzzle a file, and other programs' suffixes are refused", "[formats]") {
    const Shell shell;
    CHECK(
        shell.out(
            R"(sudokugen puzzles -c 3 --seed 1 --format dimacs --out-dir job && ls job | grep -c '^part.*cnf$'
        sudokugen verify job; sudokugen convert job --puzzles --format line | cmp - <(sudokugen puzzles -c 3 --seed 1))") ==
        "3\n3 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen puzzles -c 2 -o two.cnf", 2,
               "one puzzle a file, and there are more; --out-dir");
    CHECK_EXIT(shell, "sudokugen puzzles -c 2 | sudokugen convert - --puzzles -o two.cnf", 2,
               "more; to pick one, give --start and a --count of 1");
    CHECK_EXIT(shell, "sudokugen puzzles -c 2 | sudokugen convert - --puzzles -o two.cnf", 2,
               "one puzzle a file");
    CHECK(!std::filesystem::exists(shell.path("two.cnf")));
    CHECK_EXIT(shell, "sudokugen puzzles -c 4 --format dimacs --grids-per-file 2 --out-dir other", 2,
               "must be 1");
    CHECK_EXIT(shell, "sudokugen generate -o grid.cnf", 2, "not a complete grid");
    CHECK_EXIT(shell, "sudokugen puzzles -n 9 --any-solutions --clues 9 -o big.cnf", 2, "up to side 64");
    CHECK_EXIT(shell, R"({ sed 's/$/ \r/' job/part-00000.cnf; echo; } | sudokugen solve -)", 0,
               "1 with one solution");
    CHECK_EXIT(shell, "cat job/*.cnf | sudokugen solve -", 1, "far longer");
    CHECK_EXIT(shell, "sed '$d' job/part-00000.cnf | sudokugen solve -", 1, "damaged or cut off");
    CHECK_EXIT(shell, "echo 'p cnf 1 1' >other.cnf; sudokugen solve other.cnf", 1,
               "no formula that sudokugen wrote");
    CHECK_EXIT(shell, "sudokugen solve - <other.cnf", 1, "no formula that sudokugen wrote");
    for (const std::string name : {"p.dzn", "p.mzn"})
        CHECK_EXIT(shell, "sudokugen puzzles -o " + name, 2, "does not write");
}
