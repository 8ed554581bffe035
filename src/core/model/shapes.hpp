// Which shapes each variant has, and how messages speak of them.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "sudokugen/grid.hpp"
#include "sudokugen/message.hpp"

namespace sudokugen::detail {

/// In the order of `Variant`.
inline constexpr std::array<std::string_view, 2> kVariantNames = {"classic", "latin"};

/// The shapes with this side, most usual first: square boxes, then wide ones, then tall ones.
std::vector<Shape> shapes_with_side(unsigned side, Variant variant);

/// Whether any shape has this side.
bool is_side(std::size_t side, Variant variant);

/// The side of a grid with this many cells, or 0.
unsigned side_for_cells(std::size_t cells, Variant variant);

/// What follows "grids with": such as "2x3 boxes", or "side 7 and no boxes".
std::string describe_houses(Shape shape);

/// The end of a message about grids that are no Sudoku: it points to Latin squares, if they can have this
/// side.
Message advice_for_side(std::size_t side);

/// Throws a usage error for any shape of another variant. `what` is the subject of "... for classic grids".
void require_classic(Shape shape, const Message& what);

}  // namespace sudokugen::detail
