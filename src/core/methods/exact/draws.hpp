#pragma once

#include <cstdint>
#include <span>

#include "base/random/keyed_permutation.hpp"
#include "base/random/stream.hpp"

namespace sudokugen::detail {

/// For the grids from number `first` on: the two digits that each one's stream draws below `bounds`.
void draw_digits(const Key& key, std::uint64_t first, TwoDigits bounds, std::span<TwoDigits> digits);

}  // namespace sudokugen::detail
