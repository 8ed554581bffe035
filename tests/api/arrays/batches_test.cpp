// The calls that take or give whole batches in memory.
#include <algorithm>
#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "support/cell_bytes.hpp"
#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

TEST_CASE("a shape can be had from its side, or from the grids", "[arrays]") {
    CHECK(Shape::with_side(9) == Shape(3));
    CHECK(Shape::with_side(1) == Shape(1));
    CHECK(Shape::with_side(12) == Shape(3, 4));
    CHECK_ERROR(usage, "side 7", Shape::with_side(7));
    CHECK_ERROR(usage, "side 0", Shape::with_side(0));
    CHECK_ERROR(usage, "the largest is", Shape::with_side((std::size_t{1} << 32) + 9));

    const CellBytes tall = cells_from({Shape(3, 2), 1}, 20);
    for (const bool by_validity : {false, true})
        CHECK(find_boxes({Shape::with_side(6), 0, tall}, by_validity) == Shape(3, 2));
    const CellBytes blank(36);
    CHECK_ERROR(usage, "both 2x3 and 3x2", find_boxes({Shape::with_side(6), 0, blank}));
}

TEST_CASE("validity and ranks in bulk are those of each grid", "[arrays][threads]") {
    constexpr std::size_t kCount = 5000;
    CellBytes cells = cells_from({Shape(3), 1}, kCount);
    const Batch grids{Shape(3), 10, cells};
    std::vector<Rank> ranks(kCount);
    rank_each(grids, ranks, {.threads = 3});
    for (const std::size_t i : {0, 2048, 4999}) CHECK((ranks[i] == rank(grids[i])));
    CellBytes back(cells.size());
    unrank_each(Shape(3), ranks, back, {.threads = 3});
    CHECK((back == cells));

    const std::vector<std::size_t> broken = {0, 2047, 2048, 4999};
    for (const std::size_t i : broken) cells[i * 81 + 5] = cells[i * 81 + 6];
    const auto flags = std::make_unique<bool[]>(kCount);
    are_valid(grids, {flags.get(), kCount}, {.threads = 3});
    std::vector<std::size_t> flagged;
    for (std::size_t i = 0; i < kCount; ++i) {
        if (!flags[i]) flagged.push_back(i);
    }
    CHECK(flagged == broken);

    CHECK_ERROR(invalid_data, "grid number 10 has no rank", rank_each(grids, ranks, {.threads = 1}));
    CHECK_ERROR(usage, "need room for", are_valid(grids, {flags.get(), 1}));
    CHECK_ERROR(usage, "take 405000 bytes", unrank_each(Shape(3), ranks, {}));
    ranks.back() = grid_count(Shape(3));
    CHECK_ERROR(invalid_data, "out of range", unrank_each(Shape(3), ranks, back));
}

TEST_CASE("the calls for one grid can still be passed by name", "[arrays]") {
    const std::vector<Grid> grids = {Generator({}).grid(0)};
    CHECK(std::all_of(grids.begin(), grids.end(), is_valid));
    const auto round_trip = [&](auto there, auto back) { return back(Shape(3), there(grids[0])); };
    CHECK(round_trip(rank, unrank) == grids[0]);
}

TEST_CASE("streamed puzzles are the numbered ones, at any size", "[arrays]") {
    const std::pair<unsigned, std::uint64_t> size =
        GENERATE(std::pair{3U, 3000}, std::pair{16U, 2}, std::pair{39U, 2});
    const Shape shape(size.first);
    const PuzzleGenerator generator({shape, 1}, {.clues = Clues{40}, .any_solutions = true});
    std::uint64_t next = 5;
    generator.stream({5, size.second},
                     [&](const PuzzleBatch& batch) {
                         CHECK(batch.first == next);
                         next += batch.size();
                         CHECK((Grid(batch[batch.size() - 1]) == generator.puzzle(next - 1)));
                         CHECK((Grid(batch.solution(0)) == generator.solutions().grid(batch.first)));
                     },
                     {.threads = 1});
    CHECK(next == 5 + size.second);

    std::vector<std::uint16_t> wide(shape.cells());
    if (shape.side() == 9) {
        CHECK_ERROR(usage, "take 1 bytes", generator.fill_wide(0, wide));
    } else {
        generator.fill_wide(5, wide);
        CHECK(std::equal(wide.begin(), wide.end(), oracle::cells_of(generator.puzzle(5)).begin()));
    }
}
