#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/puzzles/attempt.hpp"
#include "core/puzzles/way.hpp"

namespace sudokugen::detail {

/// Up to this side an attempt takes microseconds, and a search is cheaper than trials.
inline constexpr unsigned kLargestQuickSide = 9;

using Grades = std::vector<std::optional<Grade>>;

/// Carries out the attempts. Returns the grade of each, or nothing for each if the request asks for none.
using Dig = Grades (*)(const Order&, std::span<Attempt>, const Report&);

/// Puzzle i is its first attempt that has the grade, the clues and the rating that are asked for.
void dig_in_rounds(const Order& order, Dig dig);

inline bool has_its_clues(const Request& request, const Attempt& attempt) {
    return !request.digging.clues || attempt.clues == attempt.wanted_clues;
}

}  // namespace sudokugen::detail
