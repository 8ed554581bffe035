#pragma once

#include <vector>

#include "core/puzzles/way.hpp"
#include "core/solver/solver.hpp"

namespace sudokugen::detail {

/// Throws a budget error if a puzzle is not to be found.
void make_puzzles(const Order& order);

/// Grades the first `count` puzzles, which must be done, and perhaps rates them.
std::vector<Task> judge_puzzles(const Order& order, std::size_t count, bool rates, const Watch& watch);

}  // namespace sudokugen::detail
