#pragma once

#include <cstdint>

#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// How many different solutions, up to `limit`, follow from one by swapping digits between two rows of a
/// band, or two columns of a stack. The solution itself counts.
std::uint64_t count_by_swaps(const Board& board, GridView solution, std::uint64_t limit);

}  // namespace sudokugen::detail
