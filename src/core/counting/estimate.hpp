#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "core/methods/sampler.hpp"
#include "sudokugen/count.hpp"

namespace sudokugen::detail {

inline constexpr unsigned kLargestCountedSide = 256;
/// So that no count of steps or fits overflows.
inline constexpr std::uint64_t kMostRuns = std::uint64_t{1} << 40;
inline constexpr std::chrono::seconds kUsualTime{10};

/// Nothing if the time limit is too short for an honest error. One of the two limits must be set.
std::optional<GridCount> estimate_count(Shape shape, const CountOptions& what, Supervisor& supervisor,
                                        bool reports_progress);

}  // namespace sudokugen::detail
