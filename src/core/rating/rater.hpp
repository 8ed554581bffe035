#pragma once

#include <span>

#include "core/solver/solver.hpp"

namespace sudokugen::detail {

/// Rates and grades each that has one solution.
void rate_tasks(Shape shape, std::span<Task> tasks, const Watch& watch);

}  // namespace sudokugen::detail
