// Serves rows, columns and boxes only.
#pragma once

#include <cstdint>
#include <vector>

#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail {

/// What the sweeps of singles have done to the puzzles in the lanes.
struct SweptPuzzles {
    explicit SweptPuzzles(Shape shape) : board(shape) {}

    std::vector<Lanes> at_start;  ///< By cell: its candidates before the first sweep.
    LaneBoard board;
    SinglesLog log{};
    std::vector<LaneSet> naked_in;  ///< By cell: the lanes in which it was filled as a naked single.
};

/// The cells that singles fill, one at a time, for each lane.
struct FillOrder {
    /// Two numbers share a lane: the row and the cell are low bytes, and the column and the rule high ones.
    struct Step {
        Lanes row_and_column;
        Lanes cell_and_rule;
    };

    explicit FillOrder(Shape shape) : steps(shape.cells() + 1) {}

    std::vector<Step> steps;
    Lanes size{};
};

/// The last blank of a house goes first whenever there is one. The other cells follow the sweeps, and within
/// a sweep they go row by row. The side must be 2 or more.
void find_fill_order(const SweptPuzzles& swept, LaneSet lanes, FillOrder& order);

}  // namespace sudokugen::detail
