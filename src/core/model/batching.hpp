#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// A batch and its text should stay in a core's second-level cache.
inline constexpr std::size_t kBatchBytes = 256 << 10;

/// Depends on the side alone, never on the threads, so that block-wise formats give the same bytes.
inline std::size_t grids_per_batch(Shape shape) {
    return std::clamp<std::size_t>(std::bit_floor(kBatchBytes / shape.grid_bytes()), 1, 8192);
}

/// A huge grid is the only one in memory, and is encoded and written in pieces.
inline bool is_huge(Shape shape) {
    return shape.grid_bytes() > 16 * kBatchBytes;
}

/// Rows in a piece of a huge grid. A multiple of 8, so that bit-packed pieces end on a byte.
inline unsigned rows_per_piece(Shape shape) {
    const std::size_t rows = kBatchBytes / (shape.side() * shape.cell_bytes());
    return static_cast<unsigned>(std::max<std::size_t>(8, rows / 8 * 8));
}

}  // namespace sudokugen::detail
