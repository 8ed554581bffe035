#pragma once

#include <span>

#include "base/support/watch.hpp"
#include "core/puzzles/attempt.hpp"

namespace sudokugen::detail {

/// Carries out the attempts one by one, at any side.
void dig_on_board(const Request& request, Grade rules, std::span<Attempt> attempts, const Watch& watch,
                  const Report& report);

}  // namespace sudokugen::detail
