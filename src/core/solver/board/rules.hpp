// The grades' rules on a Board.
#pragma once

#include "base/support/watch.hpp"
#include "core/solver/board/board.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen::detail {

/// For a board that has a solution and no single left. Returns once one of the grade's other rules has
/// erased something, or none can.
bool apply_slow_rules(Board& board, Grade rules, const Watch& watch);

/// Of a puzzle with one solution. One past `highest` counts as `extreme`.
Grade grade_on_board(Board& board, Grade highest, const Watch& watch);

}  // namespace sudokugen::detail
