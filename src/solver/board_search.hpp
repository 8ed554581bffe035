#pragma once

#include "solver/board.hpp"
#include "support/watch.hpp"

namespace sudokugen::detail {

/// Counts up to `limit`, by plain search while that gets on, and else by clause learning. The first
/// solution, which does not depend on the limit, goes to `solution` unless that is null.
std::uint64_t count_on_board(Board& board, std::uint64_t limit, std::uint8_t* solution, const Watch& watch);

}  // namespace sudokugen::detail
