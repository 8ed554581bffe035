#pragma once

#include <cstdint>
#include <functional>

#include "base/support/watch.hpp"
#include "core/solver/board/board.hpp"
#include "core/solver/board/turns.hpp"

namespace sudokugen::detail {

/// Calls `take` with each solution on the board in turn, up to `limit` of them, and returns how many. Their
/// order depends on the board alone, and the memory does not grow with their number.
std::uint64_t list_on_board(Board& board, std::uint64_t limit, const Watch& watch,
                            const std::function<void(GridView)>& take,
                            PatienceRule patience = patience_before_turns);

}  // namespace sudokugen::detail
