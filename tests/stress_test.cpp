// What authors of solvers need: extreme and balanced puzzles, formulas, all solutions, and timeouts.
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/solver/board/plain_search.hpp"
#include "support/oracle.hpp"
#include "support/puzzle_oracle.hpp"
#include "support/shell.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

std::vector<oracle::Cells> puzzles_made(const Recipe& recipe, const Digging& digging, Range range,
                                        unsigned threads = 0) {
    std::vector<oracle::Cells> puzzles;
    const auto keep = [&](const PuzzleBatch& batch) {
        for (std::size_t i = 0; i < batch.size(); ++i) puzzles.push_back(oracle::cells_of(batch[i]));
    };
    PuzzleGenerator(recipe, digging).stream(range, keep, {.threads = threads});
    return puzzles;
}

/// The most clues in any house, less the fewest.
unsigned spread_of_clues(Shape shape, const oracle::Cells& puzzle) {
    const unsigned side = shape.side();
    std::vector<unsigned> counts(std::size_t{3} * side);
    for (unsigned cell = 0; cell < puzzle.size(); ++cell) {
        const unsigned row = cell / side;
        const unsigned column = cell % side;
        const unsigned box = row / shape.box_rows() * shape.box_rows() + column / shape.box_cols();
        for (const unsigned house : {row, side + column, 2 * side + box})
            counts[house] += puzzle[cell] != 0 ? 1 : 0;
    }
    return std::ranges::max(counts) - std::ranges::min(counts);
}

std::vector<oracle::Cells> all_solutions_of(GridView puzzle, std::uint64_t limit) {
    std::vector<oracle::Cells> solutions;
    const auto keep = [&](const Batch& batch) {
        REQUIRE(batch.first == solutions.size());
        for (std::size_t i = 0; i < batch.size(); ++i) solutions.push_back(oracle::cells_of(batch[i]));
    };
    const std::uint64_t count = solve_all(puzzle, keep, limit);
    CHECK(count == solutions.size());
    return solutions;
}

bool keeps_clues(const oracle::Cells& puzzle, const oracle::Cells& solution) {
    return std::equal(puzzle.begin(), puzzle.end(), solution.begin(),
                      [](unsigned clue, unsigned digit) { return clue == 0 || clue == digit; });
}

/// Two easy 49×49 puzzles, one that takes very long, and another easy one.
constexpr auto kOneHardPuzzle = R"(puzzles() { sudokugen puzzles -n 7 --any-solutions --seed 1 "$@"; }
    { puzzles --clues 2300 -c 2; puzzles --clues 1270; puzzles --clues 2350; } >four.txt
    )";

}  // namespace

TEST_CASE("extreme puzzles are extreme and minimal, and each depends on its grid alone", "[figures]") {
    const Shape shape = GENERATE(Shape(3), Shape(3, 4), Shape(4));
    const Recipe recipe{shape, 2026};
    const Digging extreme{.difficulty = Grade::extreme};
    const std::vector<oracle::Cells> puzzles = puzzles_made(recipe, extreme, {5, 3}, 2);
    const std::vector<oracle::Cells> grids = oracle::grids_of(recipe, {5, 3});
    CHECK(puzzles_made(recipe, extreme, {7, 1}, 1)[0] == puzzles[2]);
    for (std::size_t i = 0; i < puzzles.size(); ++i) {
        CHECK(keeps_clues(puzzles[i], grids[i]));
        CHECK(oracle::grade_of(shape, puzzles[i]) == Grade::extreme);
    }
    const Shell shell;
    CHECK(shell.out("sudokugen puzzles -c 3 --seed 2026 --start 5 --difficulty extreme --out-dir job --box " +
                    shape.name() + " && sudokugen verify job --puzzles --minimal") == "3 valid, 0 invalid\n");
}

TEST_CASE("a seed keeps giving the same extreme and balanced puzzles", "[kernel]") {
    const Digging extreme{.difficulty = Grade::extreme};
    for_each_simd_target([&] {
        CHECK(oracle::fingerprint(puzzles_made({Shape(3), 2026}, extreme, {4, 1})) == 0x77455514E5E79645);
    });
    const Digging balanced{.clues = Clues{250, 275}, .any_solutions = true, .balanced = true};
    CHECK(oracle::fingerprint(puzzles_made({Shape(5), 2026}, balanced, {1000, 20})) == 0xFECE0894EED3829C);
}

TEST_CASE("extreme puzzles come as they are found, and not after a whole batch", "[figures]") {
    const Shell shell;
    CHECK(shell.run("sudokugen puzzles -c 1e6 --seed 1 --difficulty extreme | head -n 1").out ==
          shell.out("sudokugen puzzles --seed 1 --difficulty extreme --format packed | sudokugen convert - "
                    "--puzzles"));
}

TEST_CASE("a seed keeps giving the same extreme puzzles where they take longer", "[figures]") {
    const Digging extreme{.difficulty = Grade::extreme};
    CHECK(oracle::fingerprint(puzzles_made({Shape(3), 2026}, extreme, {1000, 10})) == 0x2F730D213F7223FC);
    CHECK(oracle::fingerprint(puzzles_made({Shape(4), 2026}, extreme, {1000, 4})) == 0x1D2F854AE4BCAD4C);
}

TEST_CASE("what cannot be had with extreme or balanced puzzles is refused at once") {
    const Shell shell;
    for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
             {"--difficulty extreme --clues 24", "--clues does not go with extreme"},
             {"--difficulty extreme --symmetry flip", "--symmetry does not go with extreme"},
             {"--difficulty extreme --box 2x5", "at side 9 and at sides 12 to 16, not 10"},
             {"--difficulty extreme -n 5", "not 25"},
             {"--clues 30 --balanced", "--balanced needs --any-solutions"},
             {"--clues 30 --any-solutions --balanced --symmetry flip", "--balanced rules out --symmetry"}})
        CHECK_EXIT(shell, "sudokugen puzzles " + refusal.first, 2, refusal.second);
}

TEST_CASE("balanced clues are spread evenly over the houses, and random ones are not") {
    const Shape shape = GENERATE(Shape(1), Shape(2), Shape(3, 2), Shape(3), Shape(5), Shape(16));
    const Recipe recipe{shape, 1};
    Digging digging{.clues = Clues{0, shape.cells()}, .any_solutions = true};
    const Range range{0, shape.side() > 25 ? 2U : 60U};
    const std::vector<oracle::Cells> random = puzzles_made(recipe, digging, range);
    digging.balanced = true;
    const std::vector<oracle::Cells> balanced = puzzles_made(recipe, digging, range);
    const std::vector<oracle::Cells> grids = oracle::grids_of(recipe, range);
    unsigned widest_random = 0;
    for (std::size_t i = 0; i < balanced.size(); ++i) {
        CHECK(spread_of_clues(shape, balanced[i]) <= 1);
        CHECK(std::ranges::count(balanced[i], 0U) == std::ranges::count(random[i], 0U));
        CHECK(keeps_clues(balanced[i], grids[i]));
        widest_random = std::max(widest_random, spread_of_clues(shape, random[i]));
    }
    CHECK((widest_random > 1 || shape.side() == 1));
}

TEST_CASE("balanced clues stand in each cell, and on each digit, equally often") {
    std::vector<unsigned> cells;
    std::vector<unsigned> digits;
    std::vector<unsigned> in_first_rows;
    const Digging digging{.clues = Clues{4}, .any_solutions = true, .balanced = true};
    for (const oracle::Cells& puzzle : puzzles_made({Shape(3), 1}, digging, {0, 5000})) {
        for (unsigned cell = 0; cell < puzzle.size(); ++cell) {
            if (puzzle[cell] == 0) continue;
            cells.push_back(cell);
            digits.push_back(puzzle[cell]);
            in_first_rows.push_back(cell % 36);
        }
    }
    CHECK(statistics::uniformity_z(cells, 81) < statistics::kLimit);
    CHECK(statistics::uniformity_z(digits, 9) < statistics::kLimit);
    CHECK(statistics::uniformity_z(in_first_rows, 81) > statistics::kLimit);
}

TEST_CASE("a job of balanced puzzles says so, and is not resumed as another") {
    const Shell shell;
    const std::string job = "sudokugen puzzles -c 10 --seed 1 --any-solutions --clues 30 --out-dir job";
    CHECK(shell.out(job + " --balanced && sudokugen verify job") == "10 valid, 0 invalid\n");
    CHECK(contains(shell.read("job/manifest.json"), R"("manifest_version": 3)"));
    CHECK_EXIT(shell, job, 2, "--balanced is true there and false here");
    CHECK(shell.out(R"(sudokugen convert "$SOURCE/tests/data/job-v3" --puzzles --format line)") ==
          shell.out("sudokugen convert job --puzzles --format line"));
}

TEST_CASE("the models of a formula are the puzzle's solutions, one to one") {
    NEEDS("picosat");
    const Shell shell;
    // The true variables of each model, as the digits of its cells.
    shell.write("decode", R"({ for (i = 2; $1 == "v" && i <= NF; i++) {
        if ($i > 0) printf "%s", substr("123456789ABCDEFG", ($i - 1) % side + 1, 1); else if ($i == 0) print "" } })");
    for (const auto& [options, side] :
         std::vector<std::pair<std::string, int>>{{"-n 2 --any-solutions --clues 0", 4},
                                                  {"--box 2x3 --any-solutions --clues 9", 6},
                                                  {"--box 3x2 --any-solutions --clues 9", 6},
                                                  {"-n 3", 9},
                                                  {"-n 3 --any-solutions --clues 81", 9},
                                                  {"-n 4 --difficulty hard", 16}}) {
        const std::string script = fmt::format(R"(sudokugen puzzles --seed 1 {} -o p.cnf --force
            {{ picosat --all p.cnf || true; }} | awk -v side={} -f decode | sort >theirs
            sudokugen solve p.cnf --all | sort | cmp - theirs && test -s theirs)",
                                               options, side);
        CHECK_EXIT(shell, script, 0, "");
    }
    CHECK(contains(
        shell.out("echo 123........4.... | sudokugen convert - --puzzles --format dimacs | picosat || true"),
        "UNSATISFIABLE"));
}

TEST_CASE("dimacs holds one puzzle a file, and other programs' suffixes are refused") {
    const Shell shell;
    CHECK(
        shell.out(
            R"(sudokugen puzzles -c 3 --seed 1 --format dimacs --out-dir job && ls job | grep -c '^part.*cnf$'
        sudokugen verify job; sudokugen convert job --puzzles --format line | cmp - <(sudokugen puzzles -c 3 --seed 1))") ==
        "3\n3 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen puzzles -c 2 -o two.cnf", 2, "one puzzle a file");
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

TEST_CASE("solve_all gives each solution once") {
    const auto [shape, clues] =
        GENERATE(std::pair(Shape(2), 1U), std::pair(Shape(3), 29U), std::pair(Shape(4, 5), 235U));
    const PuzzleGenerator generator({shape, 1}, {.clues = Clues{clues}, .any_solutions = true});
    for (std::uint64_t index = 0; index < 3; ++index) {
        const Grid puzzle = generator.puzzle(index);
        const std::vector<oracle::Cells> solutions = all_solutions_of(puzzle, 5000);
        CHECK(solutions.size() == oracle::count_solutions(puzzle.shape(), oracle::cells_of(puzzle), 5000));
        CHECK(std::set(solutions.begin(), solutions.end()).size() == solutions.size());
        CHECK(std::ranges::all_of(solutions, [&](const oracle::Cells& cells) {
            return oracle::is_sudoku(puzzle.shape(), cells) && keeps_clues(oracle::cells_of(puzzle), cells);
        }));
    }
}

TEST_CASE("a search that is led out of every branch still gives each solution once") {
    struct : detail::Watch {
        void check() const override {}
    } const watch;
    const Grid puzzle = PuzzleGenerator({Shape(3), 1}, {.clues = Clues{27}, .any_solutions = true}).puzzle(0);
    const std::vector<oracle::Cells> expected = all_solutions_of(puzzle, UINT64_MAX);
    detail::Board board(puzzle.shape());
    board.load(puzzle.bytes().data());
    detail::PlainSearch search(board, watch);
    using enum detail::PlainSearch::Outcome;
    std::multiset<oracle::Cells> listed;
    std::size_t pauses = 0;
    Grid grid(puzzle.shape());
    for (auto outcome = search.find_next({1}); outcome != no_more; outcome = search.find_next({1})) {
        if (outcome != paused) {
            board.write(grid.bytes().data());
            listed.insert(oracle::cells_of(grid));
            continue;
        }
        ++pauses;
        search.return_to_open_branch();
        const auto is_on_board = [&](const oracle::Cells& cells) {
            const Grid solution = oracle::grid_of(puzzle.shape(), cells);
            for (std::size_t cell = 0; cell < cells.size(); ++cell) {
                if (!board.has(detail::candidate_in(solution, cell))) return false;
            }
            return true;
        };
        const auto guide = std::ranges::find_if(expected, is_on_board);
        guide == expected.end() ? search.drop_branch()
                                : search.follow(oracle::grid_of(puzzle.shape(), *guide));
    }
    CHECK(pauses > 10);
    CHECK(listed == std::multiset(expected.begin(), expected.end()));
}

TEST_CASE("solve --all writes every solution with its puzzle's number, the same on any threads") {
    const Shell shell;
    shell.write("small", "1..4.4.12.434.1.\n................\n11..............\n12343412........\n");
    CHECK(
        shell.out("{ sudokugen solve small --all --format csv || true; } | cut -d, -f1 | uniq -c | xargs") ==
        "1 index 1 0 288 1 4 3\n");
    CHECK_EXIT(shell, "sudokugen solve small --all --limit 5 | wc -l | grep -x 10", 1, "small:3: grid 3");
    CHECK(shell.out(R"(set -e
        sudokugen puzzles -c 3000 --seed 1 --any-solutions --clues 36 >many
        sudokugen puzzles -c 2 --seed 2 --any-solutions --clues 17 >>many
        for j in 1 2; do sudokugen solve many --all --limit 3000 -j $j -o all$j.csv; done
        cmp all1.csv all2.csv
        sudokugen solve many --all --limit 3000 -o all.parquet
        sudokugen convert all.parquet | cmp - <(sudokugen convert all1.csv)
        sudokugen solve many --limit 3000 --format csv | awk -F, 'NR > 1 { print $4, $1 }' >counts
        sed 1d all1.csv | cut -d, -f1 | uniq -c | awk '{ print $1, $2 }' | cmp - counts
        echo same)") == "same\n");
}

TEST_CASE("a puzzle that takes too long is left undecided, and the others go on") {
    const Shell shell;
    shell.out(kOneHardPuzzle);
    const Outcome solved =
        shell.run("sudokugen solve four.txt --timeout-each 1s --format csv | cut -d, -f1,4,5");
    CHECK(solved.code == 4);
    CHECK(contains(solved.out, "\n2,,1270\n3,"));
    CHECK(contains(solved.err, "four.txt:3: grid 3: undecided: --timeout-each ran out"));
    CHECK(contains(solved.err, "0 with none, 1 undecided"));
    shell.out(
        "{ sudokugen puzzles --seed 1; printf '%081d\\n' 0; sudokugen puzzles --seed 2; } | tr 0 . "
        ">three.txt");
    for (const std::string options :
         {"--limit 1e18 --format jsonl | grep -c 'solutions.:null' | grep -x 1",
          "--all --format csv | tail -1 | grep ^2,", "--limit 1e18 -o answers.parquet"})
        CHECK_EXIT(shell, "sudokugen solve three.txt --timeout-each 0.2s " + options, 4, "grid 2: undecided");
    CHECK_EXIT(shell, "sudokugen solve three.txt --timeout-each 1s -o a.sdg", 2,
               "cannot show a puzzle that --timeout-each");
    CHECK_EXIT(shell, "sed '1s/^../11/' three.txt | sudokugen solve - --all --timeout 1s >/dev/null", 4,
               "grid 1: row 1 repeats 1");
    CHECK(shell.out("sudokugen convert answers.parquet --puzzles | cmp - three.txt && echo same") ==
          "same\n");
}

TEST_CASE("when the run's time is up, standard output has the leading puzzles that were done") {
    const Shell shell;
    shell.out(kOneHardPuzzle);
    for (const std::string options : {"-j 1", "-j 2 --format csv"}) {
        const Outcome outcome = shell.run("sudokugen solve four.txt --timeout 2s " + options);
        CHECK(outcome.code == 4);
        CHECK(outcome.out == shell.out("head -2 four.txt | sudokugen solve - " + options));
    }
    CHECK_EXIT(shell, "sudokugen solve four.txt --timeout 0.3s -o solved.txt", 4, "the time budget ran out");
    CHECK(!std::filesystem::exists(shell.path("solved.txt")));
}
