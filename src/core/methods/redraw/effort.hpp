// How many digits a round frees, and how many rounds a grid gets. Both follow from a few trial rounds, since
// the ways to refill differ a thousandfold between variants, and between one jigsaw and the next. Any change
// here changes the grids.
#pragma once

#include "core/methods/redraw/refill.hpp"

namespace sudokugen::detail::redraw {

struct Effort {
    unsigned freed;
    unsigned rounds;
};

/// Up to this side all digits are freed at once, so the first grid is already uniform.
inline constexpr unsigned kLargestWhollyFreedSide = 6;

unsigned most_freed(unsigned side);

/// Redraws the grid `trials` times, and again with one more digit freed for as long as the rounds have few
/// ways.
Effort find_effort(const HouseTable& houses, Variant variant, unsigned least_freed, unsigned trials,
                   Refiller& refiller, Layers& grid, Stream& stream);

}  // namespace sudokugen::detail::redraw
