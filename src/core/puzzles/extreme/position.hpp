#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/puzzles/extreme/cell_set.hpp"
#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail::extreme {

/// What is left of a puzzle when singles have filled all that they can.
struct Position {
    explicit Position(LaneCells cells);

    CellSet blanks = 0;
    std::array<std::uint16_t, kCells> candidates;  ///< Of the blanks: a bit for each digit.
    /// The cells with two candidates, and the digits with two places in a house. Trials run along these.
    unsigned pairs = 0;
};

/// Of each of the puzzles, which are filled side by side in the lanes.
std::vector<Position> find_positions(std::span<const CellSet> puzzles, const std::uint8_t* solution);

}  // namespace sudokugen::detail::extreme
