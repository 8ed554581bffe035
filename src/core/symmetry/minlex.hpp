#pragma once

#include <cstddef>
#include <cstdint>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// Throws a usage error if the shape has no canonical forms.
void require_canonical_forms(Shape shape);

/// Replaces a valid grid by its minlex form, and `puzzle`, unless that is null, by the least of its images
/// under the transformations that do so. Returns how many of those there are: the grid's automorphisms.
unsigned make_minlex(Shape shape, std::uint8_t* grid, std::uint8_t* puzzle);

}  // namespace sudokugen::detail
