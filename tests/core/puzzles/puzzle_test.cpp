#include <algorithm>
#include <atomic>
#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "core/puzzles/attempt.hpp"
#include "support/puzzle_oracle.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

namespace {

std::vector<oracle::Cells> puzzles_of(const Recipe& recipe, const Digging& digging, Range range,
                                      unsigned threads = 0) {
    std::vector<std::uint8_t> bytes(range.count * recipe.shape.grid_bytes());
    PuzzleGenerator(recipe, digging).fill(range.first, bytes, {}, {.threads = threads});
    const Batch batch{recipe.shape, range.first, bytes};
    std::vector<oracle::Cells> puzzles;
    for (std::size_t i = 0; i < batch.size(); ++i) puzzles.push_back(oracle::cells_of(batch[i]));
    return puzzles;
}

/// The puzzle by its definition. Only the random order and number of clues come from the library.
oracle::Cells plainly_dug(const Recipe& recipe, const Digging& digging, std::uint64_t index) {
    const detail::Request request(recipe, digging);
    const oracle::Cells grid = oracle::cells_of(Generator(recipe).grid(index));
    const std::vector<oracle::Cells> orbits = oracle::orbits_of(digging.symmetry, recipe.shape.side());
    const std::uint64_t clues = request.clues_for(index);
    const std::optional<Grade> rules =
        recipe.shape.side() > 16 ? digging.difficulty.value_or(Grade::medium) : digging.difficulty;
    for (std::uint64_t attempt = 0;; ++attempt) {
        std::vector<std::uint16_t> order(orbits.size());
        detail::draw_order(request, {.index = index, .number = attempt}, order);
        std::vector<oracle::Cells> groups;
        groups.reserve(order.size());
        for (const std::uint16_t orbit : order) groups.push_back(orbits[orbit]);
        oracle::Cells puzzle = oracle::dig(recipe.shape, grid, groups, rules, clues);
        if (digging.clues && oracle::clues_of(puzzle) != clues) continue;
        if (!digging.difficulty || oracle::grade_of(recipe.shape, puzzle) == digging.difficulty)
            return puzzle;
    }
}

void check_plainly_dug(Shape shape, const Digging& digging, std::uint64_t count) {
    const Recipe recipe{shape, 11};
    CAPTURE(shape.box_rows(), shape.box_cols(), digging.difficulty, digging.symmetry,
            digging.clues.has_value());
    std::vector<oracle::Cells> expected;
    for (std::uint64_t index = 7; index < 7 + count; ++index)
        expected.push_back(plainly_dug(recipe, digging, index));
    CHECK(puzzles_of(recipe, digging, {7, count}) == expected);
}

/// How far the cells are from being clues equally often.
double clue_place_z(const std::vector<oracle::Cells>& puzzles) {
    double worst = 0;
    const double share =
        statistics::mean_of(puzzles, oracle::clues_of).value() / static_cast<double>(puzzles[0].size());
    for (std::size_t cell = 0; cell < puzzles[0].size(); ++cell)
        worst = std::max(worst, statistics::mean_of(puzzles, [&](const oracle::Cells& one) {
                                    return one[cell] != 0;
                                }).z(share));
    return worst;
}

}  // namespace

TEST_CASE("minimal puzzles are those of plain digging", "[puzzles]") {
    for (const Shape shape : {Shape(1), Shape(2), Shape(2, 3), Shape(3, 2), Shape(3)})
        check_plainly_dug(shape, {}, 40);
    for (const Shape shape : {Shape(4, 2), Shape(2, 5), Shape(3, 4)}) check_plainly_dug(shape, {}, 3);
}

TEST_CASE("graded puzzles are those of plain digging", "[puzzles][figures]") {
    for (const Grade grade : {Grade::easy, Grade::medium, Grade::hard, Grade::expert}) {
        check_plainly_dug(Shape(3), {.difficulty = grade}, 6);
        check_plainly_dug(Shape(3),
                          {.difficulty = grade, .clues = Clues{27, 30}, .symmetry = Symmetry::rotate180}, 1);
        check_plainly_dug(Shape(2, 5), {.difficulty = grade}, 1);
    }
    check_plainly_dug(Shape(2, 3), {.difficulty = Grade::medium}, 4);
    check_plainly_dug(Shape(4), {.difficulty = Grade::medium}, 2);
}

TEST_CASE("symmetric puzzles and clue counts are those of plain digging", "[puzzles]") {
    for (const Symmetry symmetry : {Symmetry::none, Symmetry::rotate180, Symmetry::rotate90, Symmetry::mirror,
                                    Symmetry::flip, Symmetry::diagonal}) {
        for (const Shape shape : {Shape(2, 3), Shape(3)}) {
            check_plainly_dug(shape, {.symmetry = symmetry}, 5);
            check_plainly_dug(shape, {.clues = Clues{28, 36}, .symmetry = symmetry}, 5);
        }
    }
    check_plainly_dug(Shape(3), {.clues = Clues{23}}, 3);
    check_plainly_dug(Shape(3), {.clues = Clues{81}}, 1);
}

TEST_CASE("puzzles past the lanes are those of plain digging", "[puzzles]") {
    check_plainly_dug(Shape(3, 6), {}, 2);
    check_plainly_dug(Shape(9, 2), {.difficulty = Grade::easy, .symmetry = Symmetry::diagonal}, 1);
    check_plainly_dug(Shape(6, 3), {.difficulty = Grade::hard, .symmetry = Symmetry::rotate90}, 1);
    check_plainly_dug(Shape(5), {.clues = Clues{351}, .symmetry = Symmetry::mirror}, 1);
}

TEST_CASE("singles solve a puzzle whose digits take more than one word", "[puzzles]") {
    const Shape shape(8, 9);
    const oracle::Cells puzzle = puzzles_of({shape, 1}, {.symmetry = Symmetry::rotate90}, {0, 1})[0];
    CHECK(oracle::is_solved_by(Grade::medium, shape, puzzle));
    CHECK(oracle::clues_of(puzzle) < shape.cells() * 2 / 3);
}

TEST_CASE("a long dig reports progress within its puzzle", "[puzzles]") {
    std::atomic<bool> is_partly_done = false;
    const auto watch = [&](double done) { is_partly_done = is_partly_done || (done > 0 && done < 1); };
    const PuzzleGenerator generator({Shape(16), 1});
    CHECK_ERROR(cancelled, "interrupted",
                generator.puzzle(0, {.cancel = &is_partly_done, .on_progress = watch}));
}

TEST_CASE("a puzzle depends on its number, not on threads or batches", "[puzzles]") {
    const Recipe recipe{Shape(3), 3};
    const Digging digging{.difficulty = Grade::medium};
    const std::vector<oracle::Cells> all = puzzles_of(recipe, digging, {0, 3000}, 1);
    CHECK(puzzles_of(recipe, digging, {0, 3000}, 3) == all);
    CHECK(puzzles_of(recipe, digging, {2900, 100}) == std::vector(all.begin() + 2900, all.end()));

    const PuzzleGenerator generator(recipe, digging);
    CHECK(oracle::cells_of(generator.puzzle(1234)) == all[1234]);
    std::vector<std::uint8_t> puzzle(81);
    std::vector<std::uint8_t> solution(81);
    generator.fill(1234, puzzle, solution);
    CHECK(oracle::Cells(solution.begin(), solution.end()) == oracle::cells_of(Generator(recipe).grid(1234)));
}

TEST_CASE("minimal 9x9 puzzles have 24.40 clues, in any cell alike", "[puzzles]") {
    const std::vector<oracle::Cells> puzzles = puzzles_of({Shape(3), 1}, {}, {0, 10'000});
    CHECK(statistics::mean_of(puzzles, oracle::clues_of).z(24.401, 0.001) < statistics::kLimit);
    CHECK(clue_place_z(puzzles) < statistics::kLimit);

    // Digging in reading order leaves the last rows fuller, and taking the better of two leaves fewer clues.
    std::vector<oracle::Cells> in_order;
    for (const oracle::Cells& grid : oracle::grids_of({Shape(3), 1}, {0, 40}))
        in_order.push_back(oracle::dig(Shape(3), grid, oracle::orbits_of(Symmetry::none, 9), Grade::easy));
    CHECK(clue_place_z(in_order) > statistics::kLimit);
    statistics::Mean better;
    for (std::size_t i = 0; i < puzzles.size(); i += 2)
        better.add(
            static_cast<double>(std::min(oracle::clues_of(puzzles[i]), oracle::clues_of(puzzles[i + 1]))));
    CHECK(better.z(24.401, 0.001) > statistics::kLimit);
}

TEST_CASE("any solutions: every pattern of clues is as likely as another", "[puzzles]") {
    const auto pattern_z = [](std::vector<oracle::Cells> puzzles, std::size_t patterns) {
        for (oracle::Cells& puzzle : puzzles) {
            for (unsigned& cell : puzzle) cell = cell != 0 ? 1 : 0;
        }
        return statistics::uniformity_z(puzzles, patterns);
    };
    const Recipe recipe{Shape(2), 4};
    CHECK(pattern_z(puzzles_of(recipe, {.clues = Clues{2}, .any_solutions = true}, {0, 6000}), 120) <
          statistics::kLimit);
    CHECK(
        pattern_z(puzzles_of(recipe, {.clues = Clues{6}, .symmetry = Symmetry::mirror, .any_solutions = true},
                             {0, 3000}),
                  56) < statistics::kLimit);
    // Digging is biased toward the patterns that keep one solution.
    CHECK(pattern_z(puzzles_of(recipe, {.clues = Clues{8}, .symmetry = Symmetry::mirror}, {0, 3000}), 70) >
          statistics::kLimit);
}

TEST_CASE("any solutions: the clues are the grid's, as many as asked, and symmetric", "[puzzles]") {
    const Shape shape = GENERATE(Shape(3), Shape(2, 3), Shape(5), Shape(16));
    const Symmetry symmetry =
        GENERATE(Symmetry::none, Symmetry::rotate90, Symmetry::flip, Symmetry::diagonal);
    const oracle::Cells grid = oracle::cells_of(Generator({shape, 2}).grid(0));
    const std::vector<oracle::Cells> orbits = oracle::orbits_of(symmetry, shape.side());
    for (const std::uint64_t clues : {std::uint64_t{0}, std::uint64_t{20}, shape.cells() - 4}) {
        const oracle::Cells puzzle = puzzles_of(
            {shape, 2}, {.clues = Clues{clues}, .symmetry = symmetry, .any_solutions = true}, {0, 1})[0];
        oracle::Cells expected(grid.size());
        for (const oracle::Cells& orbit : orbits) {
            for (const unsigned cell : orbit) expected[cell] = puzzle[orbit[0]] != 0 ? grid[cell] : 0;
        }
        CHECK(oracle::clues_of(puzzle) == clues);
        CHECK((puzzle == expected));
    }
}

// As for grids, users rely on these values for ever.
TEST_CASE("a seed keeps giving the same puzzles", "[puzzles][kernel]") {
    const std::vector<std::tuple<Shape, Digging, std::uint64_t>> pinned = {
        {Shape(2), {}, 0x891585AB090BBA84},
        {Shape(2, 3), {.symmetry = Symmetry::diagonal}, 0x1E9EA10C0F812527},
        {Shape(3), {}, 0xCAB286DB558C6495},
        {Shape(3), {.difficulty = Grade::easy, .symmetry = Symmetry::rotate90}, 0xB0C8CFA9A5B6DD03},
        {Shape(3), {.difficulty = Grade::medium, .clues = Clues{26, 32}}, 0x0B374B4ACA68D720},
        {Shape(3), {.difficulty = Grade::hard}, 0xA5031F87B5B25B36},
        {Shape(3), {.difficulty = Grade::expert, .symmetry = Symmetry::mirror}, 0x75C36F5FA33CB2B8},
        {Shape(3), {.clues = Clues{10, 70}, .any_solutions = true}, 0xD69361C6E9F80DA0},
        {Shape(3),
         {.clues = Clues{10, 70}, .symmetry = Symmetry::flip, .any_solutions = true},
         0x9011DB4C2689EB3A},
        {Shape(4, 3), {}, 0xB85C14832C9E1F2C},
        {Shape(4), {.difficulty = Grade::medium}, 0x8162CD43336FA784},
        {Shape(5), {}, 0x414769B80534B911},
        {Shape(3, 6), {.difficulty = Grade::hard, .symmetry = Symmetry::rotate180}, 0x848ECE31908D90F4},
    };
    for (const auto& [shape, digging, expected] : pinned) {
        const Recipe recipe{shape, 2026};
        const Digging its_digging = digging;
        const std::uint64_t its_value = expected;
        testing::for_each_simd_target([&] {
            CHECK(oracle::fingerprint(puzzles_of(recipe, its_digging, {1'000'000, 10})) == its_value);
        });
    }
}

// The values are those of release 1.1.0.
TEST_CASE("a seed keeps giving the same larger puzzles", "[puzzles][figures]") {
    const std::vector<std::tuple<Shape, Digging, std::uint64_t, std::uint64_t>> pinned = {
        {Shape(4, 4), {}, 4, 0x8ED8D26861B1659B},
        {Shape(4, 4), {.difficulty = Grade::hard}, 2, 0xE3A6467CF7DE0C78},
        {Shape(6, 6), {}, 2, 0x71ECC7A9172C4056},
        {Shape(6, 6), {.difficulty = Grade::hard}, 1, 0x6D259023B1352BDE},
        {Shape(5, 8), {.difficulty = Grade::easy, .symmetry = Symmetry::rotate180}, 2, 0xEA7031CB95A68C4C},
        {Shape(9, 9), {}, 1, 0x71C1379E4B10947E},
        {Shape(12, 12), {.difficulty = Grade::easy}, 1, 0xAC85FEF8D1CDAFC4},
        {Shape(16, 16), {.clues = Clues{20000}, .any_solutions = true}, 1, 0x326EDD1FC2933A5A},
    };
    for (const auto& [shape, digging, count, expected] : pinned)
        CHECK(oracle::fingerprint(puzzles_of({shape, 2026}, digging, {1'000'000, count})) == expected);
}
