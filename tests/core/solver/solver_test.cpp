#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <map>
#include <optional>
#include <random>
#include <string_view>
#include <utility>
#include <vector>

#include "core/solver/board/count.hpp"
#include "core/solver/board/rules.hpp"
#include "core/solver/lanes/handover.hpp"
#include "run/pipeline/run.hpp"
#include "support/puzzle_oracle.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

namespace {

/// Arto Inkala's puzzle of 2012.
constexpr std::string_view kExtreme =
    "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4..";

/// Dug puzzles, of which some then lose a few clues and some get a wrong one.
std::vector<oracle::Cells> mixed_puzzles(Shape shape, const Digging& digging, std::size_t count) {
    const PuzzleGenerator generator({shape, 5}, digging);
    std::mt19937 random(5);
    std::vector<oracle::Cells> puzzles;
    for (std::size_t i = 0; i < count; ++i) {
        oracle::Cells cells = oracle::cells_of(generator.puzzle(i));
        for (int k = 0; k < 4 && i % 4 == 1; ++k) cells[random() % cells.size()] = 0;
        if (i % 4 == 3) cells[random() % cells.size()] = static_cast<unsigned>(random() % shape.side() + 1);
        puzzles.push_back(cells);
    }
    return puzzles;
}

bool completes(const oracle::Cells& solution, const oracle::Cells& puzzle) {
    return std::equal(puzzle.begin(), puzzle.end(), solution.begin(),
                      [](unsigned clue, unsigned digit) { return clue == 0 || clue == digit; });
}

void check_against_oracle(Shape shape, const std::vector<oracle::Cells>& puzzles) {
    constexpr std::uint64_t kLimit = 20;
    std::vector<std::uint8_t> bytes;
    std::vector<std::uint64_t> expected_counts;
    std::vector<std::optional<Grade>> expected_grades;
    for (const oracle::Cells& puzzle : puzzles) {
        bytes.insert(bytes.end(), puzzle.begin(), puzzle.end());
        expected_counts.push_back(oracle::count_solutions(shape, puzzle, kLimit));
        expected_grades.push_back(oracle::grade_of(shape, puzzle));
    }
    const Batch batch{shape, 0, bytes};
    std::vector<std::uint8_t> solutions(bytes.size());
    std::vector<std::uint8_t> earlier;
    testing::for_each_simd_target([&] {
        std::vector<std::uint64_t> counts(puzzles.size());
        std::vector<std::optional<Grade>> grades(puzzles.size());
        solve(batch, solutions, counts, kLimit);
        grade(batch, grades);
        CHECK(counts == expected_counts);
        CHECK(grades == expected_grades);
        CHECK((earlier.empty() || earlier == solutions));
        earlier = solutions;
    });
    for (std::size_t i = 0; i < puzzles.size(); ++i) {
        const oracle::Cells solution = oracle::cells_of(Batch{shape, 0, solutions}[i]);
        CAPTURE(i);
        if (expected_counts[i] == 0) {
            CHECK(oracle::clues_of(solution) == 0);
        } else {
            CHECK((oracle::is_sudoku(shape, solution) && completes(solution, puzzles[i])));
        }
        // Alone, it has idle lanes to help it, which must not change the solution that it gives.
        CHECK(oracle::cells_of(solve(batch[i], kLimit).first) == solution);
    }
}

}  // namespace

TEST_CASE("counts, solutions and grades agree with the plain solver", "[solver][kernel]") {
    for (const auto& [shape, count] : std::vector<std::pair<Shape, std::size_t>>{{Shape(2), 60},
                                                                                 {Shape(2, 3), 100},
                                                                                 {Shape(3, 2), 40},
                                                                                 {Shape(2, 4), 40},
                                                                                 {Shape(3), 100},
                                                                                 {Shape(5, 2), 8},
                                                                                 {Shape(3, 4), 4}}) {
        CAPTURE(shape.box_rows(), shape.box_cols());
        check_against_oracle(shape, mixed_puzzles(shape, {}, count));
    }
    for (const Shape shape : {Shape(4), Shape(2, 8), Shape(7, 2)})
        check_against_oracle(shape, mixed_puzzles(shape, {.difficulty = Grade::medium}, 4));
}

TEST_CASE("the plain solver tells the five grades apart", "[solver]") {
    std::map<std::optional<Grade>, int> seen;
    std::vector<oracle::Cells> puzzles = mixed_puzzles(Shape(3), {}, 40);
    puzzles.push_back(oracle::from_text(kExtreme));
    for (const oracle::Cells& puzzle : puzzles) ++seen[oracle::grade_of(Shape(3), puzzle)];
    CHECK(seen.size() == 6);
    CHECK(grade(oracle::grid_of(Shape(3), puzzles.back())) == Grade::extreme);
}

TEST_CASE("the solutions of an empty grid are all the grids", "[solver]") {
    CHECK(solve(Grid(Shape(1)), 1000).count == 1);
    CHECK(solve(Grid(Shape(2)), 1000).count == 288);
    CHECK(solve(Grid(Shape(2)), 7).count == 7);
    // With its first row given, a 6×6 grid has one in 6! of the 28,200,960.
    oracle::Cells first_row = oracle::from_text("123456");
    first_row.resize(36);
    CHECK(solve(oracle::grid_of(Shape(2, 3), first_row), 1'000'000).count == 39'168);
}

TEST_CASE("an endless count obeys its budget and can be cancelled", "[solver]") {
    const Grid empty(Shape(GENERATE(3U, 4U, 6U, 16U)));
    CHECK_ERROR(budget, "time budget",
                solve(empty, ~std::uint64_t{0}, {.timeout = std::chrono::milliseconds(50)}));
    const std::atomic<bool> cancel = true;
    CHECK_ERROR(cancelled, "interrupted", solve(empty, ~std::uint64_t{0}, {.cancel = &cancel}));
}

TEST_CASE("solving refuses what makes no sense", "[solver]") {
    const std::vector<std::uint8_t> two(162);
    std::vector<std::uint8_t> solutions(81);
    std::vector<std::uint64_t> counts(2);
    CHECK_ERROR(usage, "limit", solve(Grid(Shape(3)), 0));
    CHECK_ERROR(usage, "162", solve(Batch{Shape(3), 0, two}, solutions, counts));
    CHECK_ERROR(usage, "side", solve(Grid(Shape(17))));
}

TEST_CASE("past the lanes, counts, solutions and grades agree with the plain solver", "[solver][kernel]") {
    for (const Shape shape : {Shape(3, 6), Shape(9, 2)})
        check_against_oracle(shape, mixed_puzzles(shape, {}, 4));
}

TEST_CASE("the board and clause learning agree with the plain solver", "[solver]") {
    const RunOptions options;
    const detail::Run run(options);
    for (const Shape shape : {Shape(2, 3), Shape(4, 2), Shape(3)}) {
        detail::Board board(shape);
        detail::LaneBoard lanes(shape);
        for (const oracle::Cells& puzzle : mixed_puzzles(shape, {}, 120)) {
            const Grid grid = oracle::grid_of(shape, puzzle);
            const std::uint64_t count = oracle::count_solutions(shape, puzzle, 20);
            detail::load_puzzle(grid.bytes().data(), 0, lanes);
            for (const bool by_learning : {false, true}) {
                Grid solution(shape);
                std::uint8_t* const room = solution.bytes().data();
                board.load(grid.bytes().data());
                CHECK((by_learning
                           ? detail::count_by_clause_learning(lanes, 0, {.limit = 20, .solution = room}, run)
                           : detail::count_on_board(board, 20, room, run)) == count);
                CHECK((count == 0 || (oracle::is_sudoku(shape, oracle::cells_of(solution)) &&
                                      completes(oracle::cells_of(solution), puzzle))));
            }
            board.load(grid.bytes().data());
            if (count == 1)
                CHECK(detail::grade_on_board(board, Grade::expert, run) == oracle::grade_of(shape, puzzle));
        }
    }
}

TEST_CASE("puzzles on which plain search gets lost are solved", "[solver]") {
    for (const auto& [shape, clues] :
         std::vector<std::pair<Shape, std::uint64_t>>{{Shape(4), 70}, {Shape(5), 310}, {Shape(5), 40}}) {
        const Grid puzzle =
            PuzzleGenerator({shape, 1}, {.clues = Clues{clues}, .any_solutions = true}).puzzle(0);
        const Solutions solutions = solve(puzzle);
        CHECK(solutions.count == 2);
        CHECK(oracle::is_sudoku(shape, oracle::cells_of(solutions.first)));
        CHECK(completes(oracle::cells_of(solutions.first), oracle::cells_of(puzzle)));
        CHECK(solve(puzzle, 1).first == solutions.first);
    }
    // Four digits have three cells of the first box left, which no rule of the search sees.
    Grid trapped(Shape(4));
    for (std::size_t line = 0; line < 3; ++line) {
        for (std::size_t digit = 0; digit < 4; ++digit)
            trapped.bytes()[line * 16 + 4 + line * 4 + digit] = static_cast<std::uint8_t>(digit + 1);
    }
    trapped.bytes()[48] = 5;
    CHECK(solve(trapped).count == 0);
}

TEST_CASE("every 4x4 puzzle is easy", "[solver]") {
    // One grid of each of the two classes, with every pattern of clues.
    std::vector<std::uint8_t> bytes;
    for (const std::string_view grid : {"1234341221434321", "1234341223414123"}) {
        for (unsigned pattern = 0; pattern < 1U << 16; ++pattern) {
            for (unsigned cell = 0; cell < 16; ++cell)
                bytes.push_back(static_cast<std::uint8_t>((pattern >> cell & 1) * (grid[cell] - '0')));
        }
    }
    std::vector<std::optional<Grade>> grades(bytes.size() / 16);
    grade({Shape(2), 0, bytes}, grades);
    CHECK(*std::max_element(grades.begin(), grades.end()) == Grade::easy);
}
