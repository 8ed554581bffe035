// A puzzle is a Grid in which some cells are blank, which is 0.
#pragma once

#include <cstdint>
#include <string_view>

#include "sudokugen/grid.hpp"

namespace sudokugen {

/// The simplest set of rules that solves a puzzle, each set with those before it.
enum class Grade : std::uint8_t {
    easy,     ///< Hidden singles.
    medium,   ///< Naked singles.
    hard,     ///< Locked candidates; naked and hidden pairs and triples.
    expert,   ///< Trial: a candidate goes if placing it, and then singles, reach a contradiction.
    extreme,  ///< Any other puzzle with one solution.
};

std::string_view to_string(Grade grade);
Grade parse_grade(std::string_view name);

}  // namespace sudokugen
