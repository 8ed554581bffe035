// Ejection search, and its turns with clause learning.
#include <algorithm>
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "core/solver/board/ejection.hpp"
#include "core/solver/board/swaps.hpp"
#include "support/oracle.hpp"
#include "support/puzzle_oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

namespace {

Grid scattered(Shape shape, std::uint64_t clues, std::uint64_t index = 0) {
    return PuzzleGenerator({shape, 1}, {.clues = Clues{clues}, .any_solutions = true}).puzzle(index);
}

bool is_solution_of(const Grid& solution, const Grid& puzzle) {
    const oracle::Cells digits = oracle::cells_of(solution);
    const oracle::Cells clues = oracle::cells_of(puzzle);
    return oracle::is_sudoku(solution.shape(), digits) &&
           std::equal(clues.begin(), clues.end(), digits.begin(),
                      [](auto clue, auto digit) { return clue == 0 || clue == digit; });
}

}  // namespace

TEST_CASE("large puzzles with many solutions are solved, with boxes of any shape", "[solver]") {
    const std::vector<std::pair<Shape, std::uint64_t>> cases = {
        {Shape(6), 518},      {Shape(7), 0},    {Shape(7), 1},     {Shape(7), 960},      {Shape(2, 20), 400},
        {Shape(13, 5), 1200}, {Shape(8), 1400}, {Shape(10), 2500}, {Shape(3, 43), 3000}, {Shape(16), 1}};
    for (const auto& [shape, clues] : cases) {
        const std::string name = shape.name();
        CAPTURE(name);
        const Grid puzzle = clues == 0 ? Grid(shape) : scattered(shape, clues);
        const Solutions solutions = solve(puzzle);
        CHECK(solutions.count == 2);
        CHECK(is_solution_of(solutions.first, puzzle));
    }
}

TEST_CASE("the solution of a large puzzle depends on neither the limit, the threads nor its neighbours",
          "[solver][threads]") {
    const Shape shape(6);
    std::vector<std::uint8_t> puzzles(4 * shape.cells());
    PuzzleGenerator({shape, 1}, {.clues = Clues{480}, .any_solutions = true}).fill(0, puzzles);
    std::vector<std::uint8_t> solutions(puzzles.size());
    std::vector<std::uint64_t> counts(4);
    solve({shape, 0, puzzles}, solutions, counts, 1000, {.threads = 3});
    for (std::size_t i = 0; i < counts.size(); ++i) {
        CHECK(counts[i] == 1000);
        CHECK((solve(Batch{shape, 0, puzzles}[i], 1, {.threads = 1}).first ==
               Grid(Batch{shape, 0, solutions}[i])));
    }
}

// A release may change this solution, but no machine may.
TEST_CASE("ejection search takes the same course on every CPU", "[solver][kernel]") {
    CHECK(oracle::fingerprint({oracle::cells_of(solve(scattered(Shape(7), 700), 1).first)}) ==
          0x179F9926CA4F3018);
}

TEST_CASE("ejection search finds every solution of a small puzzle, and swaps never claim too many",
          "[solver]") {
    std::uint64_t claimed = 0;
    for (const Shape shape : {Shape(3, 2), Shape(3)}) {
        for (std::uint64_t index = 0; index < 40; ++index) {
            const Grid puzzle = scattered(shape, shape.side() == 6 ? 13 : 34, index);
            const std::uint64_t count = oracle::count_solutions(shape, oracle::cells_of(puzzle), 10);
            if (count == 1 || count == 10) continue;
            detail::Board board(shape);
            board.load(puzzle.bytes().data());
            board.place_singles();
            const auto ejection = detail::start_ejection(board);
            std::set<oracle::Cells> seen;
            Grid found(shape);
            for (std::uint64_t steps = 2'000'000; seen.size() < count && ejection->run(steps);) {
                ejection->write(found);
                if (!seen.insert(oracle::cells_of(found)).second) continue;
                CHECK(is_solution_of(found, puzzle));
                const std::uint64_t swapped = detail::SwapFamily(board, found).size();
                CHECK(swapped <= count);
                claimed += swapped - 1;
            }
            CHECK(seen.size() == count);
        }
    }
    CHECK(claimed > 50);
}

TEST_CASE("counts below the limit are exact where plain search gets lost", "[solver]") {
    // Each count is also the sum of the counts with each digit in one more cell.
    const Shape shape(5);
    int checked = 0;
    for (std::uint64_t index = 0; index < 6; ++index) {
        Grid puzzle = scattered(shape, 345, index);
        const std::uint64_t count = solve(puzzle, 3000).count;
        if (count == 3000) continue;
        const auto blank = std::ranges::find(puzzle.bytes(), 0);
        std::uint64_t sum = 0;
        for (*blank = 1; *blank <= 25; ++*blank) sum += solve(puzzle, 3000).count;
        CHECK(sum == count);
        ++checked;
    }
    CHECK(checked > 0);

    // Five digits have four cells of the first box left. Only clause learning can show that.
    Grid trapped(Shape(5));
    for (unsigned line = 0; line < 4; ++line) {
        for (unsigned digit = 0; digit < 5; ++digit) trapped.set(line, 5 + line * 5 + digit, digit + 1);
    }
    trapped.set(4, 0, 6);
    CHECK(solve(trapped).count == 0);
}

TEST_CASE("a timeout says what is known of the puzzle", "[solver]") {
    const testing::Shell shell;
    shell.out(
        "sudokugen puzzles -n 8 --any-solutions --clues 2150 --seed 1 -o hard.txt; printf '%081d\n' 0 "
        ">empty.txt");
    CHECK_EXIT(shell, "sudokugen solve hard.txt --timeout 1s", 4, "has no known solution yet");
    CHECK_EXIT(shell, "sudokugen solve empty.txt --from-blank 0 --limit 1e18 --timeout 1s", 4,
               "solutions, and --limit ");
}
