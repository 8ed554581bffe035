#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>

#include "base/support/integers.hpp"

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

/// The place of distinct values in the lexicographic order of their permutations.
template <class Values>
constexpr unsigned permutation_number(const Values& values) {
    unsigned number = 0;
    for (auto value = values.begin(); value != values.end(); ++value) {
        const auto smaller = std::count_if(value, values.end(), [&](auto other) { return other < *value; });
        number = static_cast<unsigned>(number * (values.end() - value) + smaller);
    }
    return number;
}

}  // namespace sudokugen::detail
