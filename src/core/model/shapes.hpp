#pragma once

#include <vector>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// The box shapes with this side, most usual first: square, then wide, then tall.
std::vector<Shape> shapes_with_side(unsigned side);

/// Whether any shape has this side.
bool is_side(std::size_t side);

/// The side of a grid with this many cells, or 0.
unsigned side_for_cells(std::size_t cells);

}  // namespace sudokugen::detail
