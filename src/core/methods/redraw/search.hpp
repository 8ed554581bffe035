// Finds any grid, for `redraw` to start from. This alone is biased.
#pragma once

#include <cstdint>
#include <optional>

#include "core/methods/redraw/refill.hpp"

namespace sudokugen::detail::redraw {

/// Adds random layers until `freed` digits are left, and has the refiller finish the grid. At a dead end it
/// takes some layers away again. False if it has met so many dead ends.
bool search_grid(const HouseTable& houses, unsigned freed, unsigned dead_ends, Refiller& refiller,
                 Stream& stream, Layers& grid);

/// A cell that no layer has, if a short search can show one. The houses then have no grid.
std::optional<Coordinates> find_cell_without_layer(const HouseTable& houses);

}  // namespace sudokugen::detail::redraw
