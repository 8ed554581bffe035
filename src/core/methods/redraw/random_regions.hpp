#pragma once

#include <cstdint>

#include "base/random/stream.hpp"

namespace sudokugen::detail::redraw {

/// Writes a random map of connected regions, numbered from 1 in the order of their first cells. It may have
/// no grid. Maps are not equally likely: compact ones are favoured.
void draw_regions(unsigned side, Stream& stream, std::uint8_t* regions);

}  // namespace sudokugen::detail::redraw
