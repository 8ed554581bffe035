#pragma once

#include <functional>

#include "base/support/watch.hpp"
#include "core/solver/board/plain_search.hpp"

namespace sudokugen::detail {

/// Leads a search of `board` through the rest of its solutions, and calls `goes_on` with each on the board,
/// until that is false. The memory does not grow with their number.
void traverse(PlainSearch& search, Board& board, const Watch& watch, const std::function<bool()>& goes_on);

}  // namespace sudokugen::detail
