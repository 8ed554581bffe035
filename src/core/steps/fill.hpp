#pragma once

#include <cstddef>

namespace sudokugen::detail {

/// A cell in the order of filling, as arrays have it. The digit counts from 1, and the rule of a clue is 0.
template <class Number>
struct Fill {
    Number row;
    Number column;
    Number digit;
    Number rule;
};

inline constexpr std::size_t kNumbersOfAFill = sizeof(Fill<char>);

}  // namespace sudokugen::detail
