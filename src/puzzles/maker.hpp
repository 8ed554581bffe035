#pragma once

#include "methods/sampler.hpp"
#include "puzzles/request.hpp"

namespace sudokugen::detail {

/// Writes a puzzle for each of the solutions, and its grade unless `grades` is empty. Puzzle i is its first
/// attempt that has the grade and the clues that are asked for. Throws a budget error if none does.
void make_puzzles(const Request& request, const Batch& solutions, std::uint8_t* puzzles,
                  std::span<std::optional<Grade>> grades, Supervisor& supervisor);

}  // namespace sudokugen::detail
