#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "support/puzzle_oracle.hpp"
#include "support/puzzles.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

namespace {

/// Each variant, with boxes that are square or not, and at an odd side, where the diagonals cross in a cell.
std::vector<Shape> small_variant_shapes() {
    return {oracle::shape_of("diagonal", 4),         oracle::shape_of("diagonal", 8),
            oracle::shape_of("diagonal", 9),         oracle::shape_of("windows", 9),
            oracle::shape_of("windows,diagonal", 9), oracle::shape_of("latin,diagonal", 7),
            oracle::shape_of("jigsaw", 5),           oracle::shape_of("jigsaw", 8),
            oracle::shape_of("jigsaw", 9),           oracle::shape_of("jigsaw,diagonal", 7)};
}

}  // namespace

TEST_CASE("puzzles of every variant have one solution, need every clue, and get the plain grade",
          "[puzzles]") {
    for (const Shape shape : small_variant_shapes()) {
        for (oracle::Cells puzzle : testing::puzzles_made({shape, 1}, {}, {0, shape.side() < 9 ? 4U : 2U})) {
            CAPTURE(to_string(shape.variant()), puzzle);
            REQUIRE(oracle::count_solutions(shape, puzzle) == 1);
            CHECK(grade(oracle::grid_of(shape, puzzle)) == oracle::grade_of(shape, puzzle));
            for (std::size_t cell = 0; cell < shape.cells(); ++cell) {
                const unsigned clue = std::exchange(puzzle[cell], 0);
                if (clue != 0) CHECK(oracle::count_solutions(shape, puzzle) == 2);
                puzzle[cell] = clue;
            }
        }
    }
}

TEST_CASE("puzzles of every variant have the grade and the symmetry that are asked for", "[puzzles]") {
    for (const Shape shape : {oracle::shape_of("diagonal", 9), oracle::shape_of("windows,diagonal", 9),
                              oracle::shape_of("latin,diagonal", 8), oracle::shape_of("jigsaw", 9),
                              oracle::shape_of("jigsaw,diagonal", 8)}) {
        for (const Grade wanted : {Grade::easy, Grade::medium, Grade::hard, Grade::expert}) {
            const Digging digging{.difficulty = wanted, .symmetry = Symmetry::rotate180};
            for (const oracle::Cells& puzzle : testing::puzzles_made({shape, 2}, digging, {0, 3})) {
                CAPTURE(to_string(shape.variant()), puzzle);
                CHECK(oracle::grade_of(shape, puzzle) == wanted);
                const auto cells = std::span(puzzle).first(shape.cells());
                CHECK(std::equal(cells.begin(), cells.end(), cells.rbegin(),
                                 [](unsigned a, unsigned b) { return (a == 0) == (b == 0); }));
            }
        }
        CHECK_ERROR(usage, "not for the variant", PuzzleGenerator({shape}, {.difficulty = Grade::extreme}));
    }
}

TEST_CASE(
    "the solver counts and lists a variant's solutions as the plain one does, in the lanes and on the board",
    "[puzzles][kernel]") {
    std::vector<Shape> shapes = small_variant_shapes();
    shapes.insert(shapes.end(), {oracle::shape_of("jigsaw", 11), oracle::shape_of("diagonal", 12)});
    for (const Shape shape : shapes) {
        constexpr std::uint64_t kMostSolutions = 20;
        const Digging digging{.clues = clues_in_percent(shape.side() > 9 ? "45%..55%" : "25%..45%", shape),
                              .any_solutions = true};
        std::vector<oracle::Cells> puzzles = testing::puzzles_made({shape, 3}, digging, {0, 6});
        // A wrong clue, which mostly leaves no solution.
        puzzles[0][1] = puzzles[0][1] % shape.side() + 1;
        std::vector<std::uint8_t> cells;
        std::vector<std::uint64_t> expected;
        for (const oracle::Cells& puzzle : puzzles) {
            cells.insert(cells.end(), puzzle.begin(), puzzle.end());
            expected.push_back(oracle::count_solutions(shape, puzzle, kMostSolutions));
            std::set<oracle::Cells> listed;
            solve_all(
                oracle::grid_of(shape, puzzle),
                [&](const Batch& batch) {
                    for (std::size_t i = 0; i < batch.size(); ++i) listed.insert(oracle::cells_of(batch[i]));
                },
                kMostSolutions);
            CHECK(listed.size() == expected.back());
            CHECK(std::ranges::all_of(listed, [&](const oracle::Cells& one) {
                return oracle::is_sudoku(shape, one) && testing::keeps_clues(puzzle, one);
            }));
        }
        testing::for_each_simd_target([&] {
            std::vector<std::uint8_t> solutions(cells.size());
            std::vector<std::uint64_t> counts(puzzles.size());
            solve({shape, 0, cells}, solutions, counts, kMostSolutions);
            CHECK(counts == expected);
            CHECK(oracle::is_sudoku(shape, oracle::cells_of(Batch{shape, 0, solutions}[5])));
        });
    }
    CHECK(solve(Grid(oracle::shape_of("diagonal", 6)), 10'000).count == 8640);
}

TEST_CASE("balanced clues are even over a variant's houses too", "[puzzles]") {
    const Digging digging{.clues = Clues{31}, .any_solutions = true, .balanced = true};
    const Shape jigsaw = oracle::shape_of("jigsaw", 9);
    for (const Recipe& recipe : {Recipe{oracle::shape_of("windows,diagonal", 9)},
                                 Recipe{.shape = jigsaw, .regions = Regions(testing::kJigsawMap)}}) {
        const oracle::Cells puzzle = testing::puzzles_made(recipe, digging, {}).front();
        for (const oracle::Cells& house : oracle::houses_of(recipe.shape, puzzle)) {
            const auto clues = std::ranges::count_if(house, [&](unsigned cell) { return puzzle[cell] != 0; });
            CHECK((clues == 3 || clues == 4));
        }
    }
    CHECK_ERROR(usage, "needs `Recipe::regions`", PuzzleGenerator({jigsaw}, digging));
}

TEST_CASE("a jigsaw whose regions are no map is invalid, and is not solved", "[puzzles]") {
    const Shape shape = oracle::shape_of("jigsaw", 9);
    Grid grid = Generator({shape, 1}).grid(0);
    CHECK(is_valid(grid));
    grid.bytes().back() = 200;
    CHECK(!is_valid(grid));
    CHECK(testing::contains(find_fault(grid).value_or(""), "has 8 cells, not 9"));
    CHECK_ERROR(invalid_data, "has 8 cells", solve(grid));
    CHECK_ERROR(invalid_data, "grid number 0", grade(Grid(shape)));
    CHECK_ERROR(invalid_data, "grid number 0", solve_all(Grid(shape), [](const Batch& /*batch*/) {}));
    CHECK(oracle::is_sudoku(shape, oracle::cells_of(solve(Grid(shape, Regions(testing::kJigsawMap))).first)));
}

// As for grids, users rely on these values for ever.
TEST_CASE("a seed keeps giving the same puzzles of each variant", "[puzzles][kernel]") {
    struct Pinned {
        Shape shape;
        Digging digging;
        std::uint64_t fingerprint;
    };
    const std::vector<Pinned> pinned = {
        {oracle::shape_of("diagonal", 9), {}, 0x3F51995C6B7EF229},
        {oracle::shape_of("diagonal", 12), {.difficulty = Grade::medium}, 0xEB12B332EC0497B3},
        {oracle::shape_of("windows", 9),
         {.difficulty = Grade::hard, .symmetry = Symmetry::mirror},
         0x4B6EE722E932CC50},
        {oracle::shape_of("latin,diagonal", 7), {.difficulty = Grade::expert}, 0x87970A4A57967E06},
        {oracle::shape_of("jigsaw", 9), {}, 0x5F8C40C34C6A375F},
        {oracle::shape_of("jigsaw", 10), {.difficulty = Grade::easy}, 0xF6D612EA68BB1E4F},
        {oracle::shape_of("jigsaw,diagonal", 7), {.difficulty = Grade::hard}, 0x9AB6E332753C436A},
        {oracle::shape_of("windows,diagonal", 9),
         {.clues = Clues{30}, .any_solutions = true, .balanced = true},
         0xC13CE2424941E311},
    };
    testing::for_each_simd_target([&] {
        for (const auto& [shape, digging, expected] : pinned)
            CHECK(oracle::fingerprint(testing::puzzles_made({shape, 2026}, digging, {1000, 4})) == expected);
    });
}
