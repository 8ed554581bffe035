#include "core/methods/redraw/effort.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "base/support/integers.hpp"

namespace sudokugen::detail::redraw {
namespace {

/// A round's freedom is the binary logarithm of its ways. It is counted in quarters, so that it is an
/// integer.
unsigned freedom_of(std::uint64_t ways) {
    // More do not take the bias away any sooner, since the digits that are not freed stay where they are.
    constexpr std::uint64_t kMostUsefulWays = 256;
    const std::uint64_t useful = std::min(ways, kMostUsefulWays);
    return static_cast<unsigned>(std::bit_width(useful * useful * useful * useful)) - 1;
}

/// Of an average round. With fewer ways, the rounds might only ever reach a few grids. Large grids make do
/// with less, since they have many more sets of digits to free, and freeing one more digit costs far more.
unsigned least_freedom(unsigned side) {
    constexpr unsigned kAboutSevenWays = 11;
    constexpr unsigned kAboutThreeWays = 7;
    return side <= 9 ? kAboutSevenWays : kAboutThreeWays;
}

/// For each cell of the grid, over all rounds. So much leaves a wide margin past any bias that
/// docs/randomness.md can show. Windows and regions make some grids much harder to leave than others.
unsigned freedom_for_cell(Variant variant, unsigned side) {
    constexpr unsigned kOneBit = 4;
    // Its bias was measured to fade about three times as slowly as that of its neighbours.
    if (variant == Variant::diagonal && side == 8) return 3 * kOneBit;
    const bool has_windows_or_regions = without_diagonals(variant) != base_of(variant);
    return has_windows_or_regions ? kOneBit * 3 / 2 : kOneBit;
}

}  // namespace

unsigned most_freed(unsigned side) {
    // More would take tens of milliseconds a round.
    constexpr unsigned kMostFreedCells = 96;
    return std::min({side, kMostFreed, kMostFreedCells / side});
}

Effort find_effort(const HouseTable& houses, Variant variant, unsigned least_freed, unsigned trials,
                   Refiller& refiller, Layers& grid, Stream& stream) {
    const unsigned side = houses.side;
    for (unsigned freed = least_freed;; ++freed) {
        if (freed == side) return {freed, 1};
        unsigned freedom = 0;
        for (unsigned trial = 0; trial < trials; ++trial)
            freedom += freedom_of(refiller.redraw(houses, freed, grid, stream));
        if (freedom < trials * least_freedom(side) && freed < most_freed(side)) continue;
        // Some maps have hardly any grids. They count as having two ways a round.
        freedom = std::max(freedom, trials * freedom_of(2));
        return {freed, static_cast<unsigned>(
                           divide_up(freedom_for_cell(variant, side) * side * side * trials, freedom))};
    }
}

}  // namespace sudokugen::detail::redraw
