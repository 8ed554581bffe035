// A way to fill the freed cells is k layers that share no cell, one through each cell of row 0.
#include "core/methods/redraw/refill.hpp"

#include <algorithm>
#include <bit>
#include <cstddef>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/redraw/refill.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/methods/redraw/ways-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::redraw::HWY_NAMESPACE {
namespace {

template <std::size_t kWords>
std::uint64_t refill_in_words(const HouseTable& houses, std::span<Layer> freed, Stream& stream,
                              Refiller::Memory& memory) {
    LayerLister<kWords> lister(houses, freed, memory);
    const LayerGroups<kWords> groups = lister.list();
    find_fitting(groups, memory.fitting);
    std::array<std::size_t, kMostFreed> way{};
    const auto draw_with = [&](auto walk) HWY_ATTR {
        const std::uint64_t ways = walk.draw(groups.sizes[0], stream);
        way = walk.way;
        return ways;
    };
    const std::uint64_t ways = groups.room == kWordBits
                                   ? draw_with(WayWalk<1>(groups.count, groups.room, memory))
                                   : draw_with(WayWalk<0>(groups.count, groups.room, memory));
    if (ways == 0) return 0;

    Layers before;
    std::ranges::copy(freed, before.begin());
    typename LayerLister<kWords>::Cells left;
    left.fill(~std::uint64_t{0});
    for (std::size_t i = 0; i < freed.size(); ++i) {
        auto layer = left;
        for (std::size_t w = 0; w < kWords && i < groups.count; ++w) {
            layer[w] = groups.words[w][way[i]];
            SUDOKUGEN_INVARIANT((left[w] & layer[w]) == layer[w]);
            left[w] ^= layer[w];
        }
        for (unsigned row = 0; row < houses.side; ++row)
            freed[i][row] = before[lister.cell_in_row(layer, row)][row];
    }
    return ways;
}

}  // namespace

std::uint64_t refill_cells(const HouseTable& houses, std::span<Layer> freed, Stream& stream,
                           Refiller::Memory& memory) {
    return (freed.size() * houses.side <= kWordBits ? refill_in_words<1>
                                                    : refill_in_words<2>)(houses, freed, stream, memory);
}

}  // namespace sudokugen::detail::redraw::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::redraw {

HWY_EXPORT(refill_cells);

std::uint64_t Refiller::refill(const HouseTable& houses, std::span<Layer> freed, Stream& stream) {
    return SUDOKUGEN_DISPATCH(redraw, refill_cells)(houses, freed, stream, memory_);
}

std::uint64_t Refiller::redraw(const HouseTable& houses, unsigned freed, Layers& grid, Stream& stream) {
    // The digits are renamed in the end, so their order is free until then.
    for (unsigned i = 0; i < freed; ++i) std::swap(grid[i], grid[i + stream.below(houses.side - i)]);
    return refill(houses, std::span(grid).first(freed), stream);
}

}  // namespace sudokugen::detail::redraw
#endif
