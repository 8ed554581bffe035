#pragma once

#include <cstdint>

#include "base/support/watch.hpp"
#include "core/solver/lanes/question.hpp"

namespace sudokugen::detail {

/// Answers a question about the puzzle in one lane by clause learning.
std::uint64_t count_by_clause_learning(const LaneBoard& puzzles, unsigned lane, const Question& question,
                                       const Watch& watch);

}  // namespace sudokugen::detail
