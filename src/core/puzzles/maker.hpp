#pragma once

#include <optional>
#include <vector>

#include "core/puzzles/way.hpp"

namespace sudokugen::detail {

/// Throws a budget error if a puzzle is not to be found.
void make_puzzles(const Order& order);

/// Of the first `count` puzzles, which must be done.
std::vector<std::optional<Grade>> grade_puzzles(const Order& order, std::size_t count, const Watch& watch);

}  // namespace sudokugen::detail
