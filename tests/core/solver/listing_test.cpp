// Listing all of a puzzle's solutions.
#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "core/solver/board/listing.hpp"
#include "core/solver/board/plain_search.hpp"
#include "support/puzzle_oracle.hpp"
#include "support/puzzles.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

struct : detail::Watch {
    void check() const override {}
} const kNoLimits;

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

}  // namespace

TEST_CASE("solve_all gives each solution once", "[solver]") {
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

TEST_CASE("a search that is led out of every branch still gives each solution once", "[solver]") {
    const Grid puzzle = PuzzleGenerator({Shape(3), 1}, {.clues = Clues{27}, .any_solutions = true}).puzzle(0);
    const std::vector<oracle::Cells> expected = all_solutions_of(puzzle, UINT64_MAX);
    detail::Board board(puzzle.shape());
    board.load(puzzle.bytes().data());
    detail::PlainSearch search(board, kNoLimits);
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

TEST_CASE("a list that the stronger engines take over still has each solution once", "[solver]") {
    const Shape shape = GENERATE(Shape(3), Shape::with_side(7, Variant::latin));
    const detail::PatienceRule impatience = GENERATE(
        as<detail::PatienceRule>(),
        [](Shape, bool) {
            return detail::PlainSearch::Patience{1, 0};
        },
        [](Shape, bool has_solution) {
            return detail::PlainSearch::Patience{1, has_solution ? 1U : 99U};
        });
    const PuzzleGenerator generator({shape, 1},
                                    {.clues = Clues{shape.cells() * 3 / 8}, .any_solutions = true});
    std::set<bool> are_many;
    for (std::uint64_t index = 0; index < 20; ++index) {
        const Grid puzzle = generator.puzzle(index);
        const std::uint64_t limit = index % 4 == 0 ? 10 : 2000;
        detail::Board board(shape);
        board.load(puzzle.bytes().data());
        std::set<oracle::Cells> listed;
        const auto keep = [&](GridView solution) { listed.insert(oracle::cells_of(solution)); };
        const std::uint64_t count = detail::list_on_board(board, limit, kNoLimits, keep, impatience);
        CHECK(count == oracle::count_solutions(shape, oracle::cells_of(puzzle), limit));
        CHECK(listed.size() == count);
        CHECK(std::ranges::all_of(listed, [&](const oracle::Cells& cells) {
            return oracle::is_sudoku(shape, cells) && keeps_clues(oracle::cells_of(puzzle), cells);
        }));
        are_many.insert(count > detail::kManySolutions);
    }
    CHECK(are_many.size() == 2);
}

TEST_CASE("the solutions of a large empty grid are listed", "[solver]") {
    const Shape shape = GENERATE(Shape(7), Shape(9));
    const std::vector<oracle::Cells> solutions = all_solutions_of(Grid(shape), 100);
    CHECK(std::set(solutions.begin(), solutions.end()).size() == 100);
    CHECK(std::ranges::all_of(solutions,
                              [&](const oracle::Cells& cells) { return oracle::is_sudoku(shape, cells); }));
}

TEST_CASE("solve --all writes every solution with its puzzle's number, the same on any threads", "[solver]") {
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
