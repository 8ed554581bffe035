#pragma once

#include <cstdint>

#include "base/support/watch.hpp"
#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// Counts the board's solutions up to `limit`. The first that it finds goes to `solution`, unless that is
/// null. Which one that is depends on the board alone. Throws Unfinished if the run stops.
std::uint64_t count_on_board(Board& board, std::uint64_t limit, std::uint8_t* solution, const Watch& watch);

}  // namespace sudokugen::detail
