#pragma once

#include "base/support/watch.hpp"
#include "core/solver/lanes/question.hpp"

namespace sudokugen::detail {

/// Up to this side, the solution that a search gives is the first in its order. Past it, clause learning may
/// take over a long search, so which solution comes depends on the puzzles in the other lanes.
inline constexpr unsigned kLargestOrderedSide = 9;

/// Counts solutions, by depth-first search in each lane. Throws Unfinished if the run stops.
void search_lanes(Shape shape, Asker& asker, const Watch& watch);

}  // namespace sudokugen::detail
