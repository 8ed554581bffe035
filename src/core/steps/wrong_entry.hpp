#pragma once

#include <optional>

#include "base/support/watch.hpp"
#include "core/solver/board/board.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen::detail {

/// For a puzzle with no solution: the clue without which it would have one, if just one clue is such, and
/// that does not take too long to show. The board is for the work.
std::optional<SolvingStep::Candidate> find_wrong_entry(GridView puzzle, Board& board, const Watch& watch);

}  // namespace sudokugen::detail
