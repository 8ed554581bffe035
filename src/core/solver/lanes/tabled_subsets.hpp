#pragma once

#include <cstdint>
#include <span>

#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail {

/// Up to this side, the pairs and triples of digits fit the bits of one 16-byte register.
inline constexpr unsigned kLargestTabledSide = 9;

/// What SubsetRule::apply does, for all subsets of a house at once. The puzzle must have a solution, and no
/// single left.
bool apply_tabled_subsets(std::span<const std::uint16_t> houses, unsigned side, bool is_classic_9x9,
                          LaneCells cells);

}  // namespace sudokugen::detail
