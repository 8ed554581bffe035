#pragma once

#include "base/support/watch.hpp"
#include "storage/formats/block.hpp"

namespace sudokugen::detail {

/// What is asked of a puzzle, beyond agreeing with what its file says of it.
enum class Demand { any_solutions, one_solution, minimal };

/// Adds a fault for each puzzle of the block that has none yet and fails the demand.
/// If that takes solving them, the solutions replace the block's own.
void check_puzzles(Block& block, Demand demand, const Watch& watch);

}  // namespace sudokugen::detail
