#pragma once

#include <cstddef>
#include <cstdint>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// Grids with a side from here on are worked on by several threads at once.
inline constexpr unsigned kParallelSide = 256;

/// How many of the batch's grids, from its start, are valid.
std::size_t count_leading_valid(const Batch& batch);

/// The same for 9×9 grids, in vector registers.
std::size_t count_leading_valid_9x9(const std::uint8_t* cells, std::size_t count);

/// Throws an invalid-data error that names the fault.
void require_valid(GridView grid);

}  // namespace sudokugen::detail
