#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>

#include "support/integers.hpp"

namespace sudokugen::detail {

/// The permutations of 0 to N − 1 in lexicographic order.
template <unsigned N>
inline constexpr auto kPermutations = [] {
    std::array<std::array<std::uint8_t, N>, factorial(N)> all{};
    std::array<std::uint8_t, N> current{};
    std::iota(current.begin(), current.end(), 0);
    for (auto& permutation : all) {
        permutation = current;
        std::next_permutation(current.begin(), current.end());
    }
    return all;
}();

}  // namespace sudokugen::detail
