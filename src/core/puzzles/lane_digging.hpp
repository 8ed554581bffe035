#pragma once

#include <span>

#include "base/support/watch.hpp"
#include "core/puzzles/attempt.hpp"

namespace sudokugen::detail {

/// Carries out the attempts, one in each lane, for sides up to 16.
void dig_in_lanes(const Request& request, Test test, std::span<Attempt> attempts, const Watch& watch,
                  const Report& report);

}  // namespace sudokugen::detail
