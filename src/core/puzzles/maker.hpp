#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/methods/sampler.hpp"
#include "core/puzzles/request.hpp"

namespace sudokugen::detail {

/// Writes a puzzle for each of the solutions, and its grade unless `grades` is empty. Throws a budget error
/// if one is not to be found.
void make_puzzles(const Request& request, const Batch& solutions, std::uint8_t* puzzles,
                  std::span<std::optional<Grade>> grades, Supervisor& supervisor);

}  // namespace sudokugen::detail
