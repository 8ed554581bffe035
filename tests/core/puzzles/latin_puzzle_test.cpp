#include <algorithm>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "support/puzzle_oracle.hpp"
#include "support/puzzles.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

TEST_CASE("puzzles in Latin squares have one solution, need every clue, and get the plain grade",
          "[puzzles][kernel]") {
    for (const unsigned side : {1, 2, 3, 4, 5, 6, 7, 9}) {
        const Shape shape = oracle::latin(side);
        for (oracle::Cells puzzle : testing::puzzles_made({shape, 1}, {}, {0, side < 9 ? 12U : 3U})) {
            CAPTURE(side, puzzle);
            REQUIRE(oracle::count_solutions(shape, puzzle) == 1);
            CHECK(grade(oracle::grid_of(shape, puzzle)) == oracle::grade_of(shape, puzzle));
            for (unsigned& cell : puzzle) {
                const unsigned clue = std::exchange(cell, 0);
                if (clue != 0) CHECK(oracle::count_solutions(shape, puzzle) == 2);
                cell = clue;
            }
        }
    }
}

TEST_CASE("puzzles in Latin squares have the grade that is asked for, in the lanes and on the board",
          "[puzzles]") {
    for (const unsigned side : {7, 9, 16, 17}) {
        for (const Grade wanted : {Grade::easy, Grade::medium, Grade::hard, Grade::expert}) {
            if (wanted == Grade::expert && side > 9) continue;
            const Shape shape = oracle::latin(side);
            for (const oracle::Cells& puzzle :
                 testing::puzzles_made({shape, 2}, {.difficulty = wanted}, {0, side <= 9 ? 6U : 1U})) {
                CAPTURE(side, to_string(wanted), puzzle);
                CHECK(oracle::is_solved_by(wanted, shape, puzzle));
                if (wanted != Grade::easy)
                    CHECK(!oracle::is_solved_by(static_cast<Grade>(static_cast<int>(wanted) - 1), shape,
                                                puzzle));
            }
        }
    }
    CHECK_ERROR(usage, "sides 12 to 16", PuzzleGenerator({oracle::latin(9)}, {.difficulty = Grade::extreme}));
}

TEST_CASE("every puzzle in a Latin square of side 4 is easy, as the refusal of other grades says",
          "[puzzles]") {
    // Every square of side 4 is a shuffled copy of one of these.
    for (const char* const square : {"1234214334124321", "1234234134124123"}) {
        std::vector<std::uint8_t> cells;
        for (unsigned clues = 0; clues < 1U << 16; ++clues) {
            for (unsigned cell = 0; cell < 16; ++cell)
                cells.push_back(static_cast<std::uint8_t>((clues >> cell & 1) * (square[cell] - '0')));
        }
        std::vector<std::optional<Grade>> grades(1U << 16);
        grade({oracle::latin(4), 0, cells}, grades);
        CHECK(std::ranges::max(grades) == Grade::easy);
    }
    CHECK_ERROR(usage, "is easy", PuzzleGenerator({oracle::latin(4)}, {.difficulty = Grade::medium}));
}

TEST_CASE("balanced clues in a Latin square are even over its rows and columns, and a large one is solved",
          "[puzzles]") {
    const unsigned side = GENERATE(7, 31, 67);
    const Shape shape = oracle::latin(side);
    const Digging digging{.clues = clues_in_percent("25%", shape), .any_solutions = true, .balanced = true};
    const oracle::Cells puzzle = testing::puzzles_made({shape, 3}, digging, {}).front();
    std::vector<unsigned> clues(std::size_t{2} * side);
    for (unsigned cell = 0; cell < puzzle.size(); ++cell) {
        for (const unsigned line : {cell / side, side + cell % side})
            clues[line] += puzzle[cell] != 0 ? 1 : 0;
    }
    CHECK(std::ranges::max(clues) - std::ranges::min(clues) <= 1);
    const Solutions solved = solve(oracle::grid_of(shape, puzzle), 5);
    CHECK(solved.count == 5);
    CHECK(oracle::is_sudoku(shape, oracle::cells_of(solved.first)));
    CHECK(testing::keeps_clues(puzzle, oracle::cells_of(solved.first)));
}

TEST_CASE("the solutions of an empty Latin square are all the squares of its side", "[puzzles]") {
    for (unsigned side = 1; side <= 5; ++side)
        CHECK(static_cast<double>(solve(Grid(oracle::latin(side)), 1'000'000).count) ==
              oracle::kLatinSquares[side]);
    std::set<oracle::Cells> listed;
    solve_all(Grid(oracle::latin(4)), [&](const Batch& batch) {
        for (std::size_t i = 0; i < batch.size(); ++i) listed.insert(oracle::cells_of(batch[i]));
    });
    std::set<oracle::Cells> all;
    oracle::for_each_grid(oracle::latin(4), {}, [&](const oracle::Cells& square) { all.insert(square); });
    CHECK(listed == all);
}

// As for grids, users rely on these values for ever.
TEST_CASE("a seed keeps giving the same puzzles in Latin squares", "[puzzles]") {
    struct Pinned {
        unsigned side;
        Digging digging;
        std::uint64_t fingerprint;
    };
    const std::vector<Pinned> pinned = {
        {5, {}, 0xC6E384B67E9D8380},
        {9, {.symmetry = Symmetry::rotate180}, 0xE2DF01860033C3DC},
        {9, {.difficulty = Grade::medium, .clues = Clues{30, 40}}, 0x211EED906DF21909},
        {7, {.difficulty = Grade::hard}, 0x3B8D5F9D6046C3E7},
        {10, {.difficulty = Grade::expert}, 0xB97713C9CA871679},
        {16, {.difficulty = Grade::extreme}, 0x2A29D1AD2D3914EC},
        {17, {}, 0xE5FFF655A96B0FF7},
        {19, {.difficulty = Grade::hard}, 0x6E257CECB8A85016},
        {30, {.clues = Clues{576}, .any_solutions = true}, 0x613CB68D662F1A46},
        {30, {.clues = Clues{576}, .any_solutions = true, .balanced = true}, 0x0266DFBB887677DD},
    };
    for (const auto& [side, digging, expected] : pinned) {
        INFO(side);
        const Range range{1000, side < 16 ? 10U : 1U};
        CHECK(oracle::fingerprint(testing::puzzles_made({oracle::latin(side), 2026}, digging, range)) ==
              expected);
    }
}

TEST_CASE("a percentage of the cells is rounded to the nearest number of clues", "[puzzles]") {
    CHECK(clues_in_percent("64%", oracle::latin(30)) == Clues{576});
    CHECK(clues_in_percent("50%", Shape(3)) == Clues{41});
    CHECK(clues_in_percent("49.99%", Shape(3)) == Clues{40});
    CHECK(clues_in_percent("0%..100%", Shape(255)) == Clues{0, 4'228'250'625});
    CHECK(clues_in_percent("30..40.5%", Shape(3)) == Clues{24, 33});
    CHECK(clues_in_percent(".5%", Shape(10)) == Clues{50});
    CHECK_ERROR(usage, "upwards, not 40%..30%", clues_in_percent("40%..30%", Shape(3)));
    for (const char* const wrong :
         {"", "%", "64", "101%", "-1%", "1e1%", "30%..40", "..40%", "4 %", "4%%", "1.2.3%"})
        CHECK_ERROR(usage, "from 0% to 100%", clues_in_percent(wrong, Shape(3)));
}
