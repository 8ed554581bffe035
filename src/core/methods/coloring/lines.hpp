// The small kernel works on several grids at once. A line is the same row of each, padded to a width of
// 16, 32 or 64; padding bytes stay below the width, and never reach the real ones.
//
//     width 16:  | grid 0 | grid 1 | grid 2 | grid 3 |
//     width 32:  |     grid 0      |     grid 1      |
#pragma once

#include <array>
#include <cstdint>

namespace sudokugen::detail::coloring {

inline constexpr std::size_t kLineBytes = 64;

struct alignas(kLineBytes) Line : std::array<std::uint8_t, kLineBytes> {};

template <std::size_t kWidth>
using Lines = std::array<Line, kWidth>;

}  // namespace sudokugen::detail::coloring
