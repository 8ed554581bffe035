#pragma once

#include <array>
#include <cstdint>

#include "core/puzzles/extreme/cell_set.hpp"

namespace sudokugen::detail::extreme {

/// What is left of a puzzle when singles have filled all that they can.
struct Position {
    Position(CellSet clues, const std::uint8_t* solution);

    CellSet blanks;
    std::array<std::uint16_t, kCells> candidates;  ///< Of the blanks: a bit for each digit.
    /// The cells with two candidates, and the digits with two places in a house. Trials run along these.
    unsigned pairs = 0;
};

}  // namespace sudokugen::detail::extreme
