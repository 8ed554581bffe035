#pragma once

#include <span>

#include "core/solver/solver.hpp"

namespace sudokugen::detail::rating {

/// Whether the shape is small, and has the same houses in every puzzle.
bool fits_lane_rounds(Shape shape);

/// Grades each that has one solution, and rates it unless it is `extreme`. It takes 32 at a time.
void rate_in_lanes(Shape shape, std::span<Task> tasks, const Watch& watch);

}  // namespace sudokugen::detail::rating
