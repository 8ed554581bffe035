#pragma once

#include <optional>

#include "base/support/watch.hpp"
#include "storage/formats/block.hpp"

namespace sudokugen::detail {

/// What is asked of a puzzle, beyond agreeing with what its file says of it.
enum class Demand { nothing, some_solution, one_solution, minimal };

/// Adds a fault for each puzzle of the block that has none yet and fails the demand.
/// If that is for one solution, those that are found replace the block's own.
/// It returns advice if the file's solutions point to another variant.
std::optional<Message> check_puzzles(Block& block, Demand demand, const Watch& watch);

}  // namespace sudokugen::detail
