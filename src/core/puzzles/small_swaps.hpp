#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/puzzles/clue_masks.hpp"

namespace sudokugen::detail {

/// Proves that a clue is needed, with no search, for about half of the clues that are. It looks for a few
/// blank cells whose digits can trade places in the solution, which gives a second solution. Such cells
/// are called an unavoidable set. For sides up to 16.
struct SmallSwaps {
    /// A map of the numbers below the side. It sends the others to themselves.
    struct alignas(16) Map : std::array<std::uint8_t, kLargestLaneSide> {};

    /// A row or a column.
    struct alignas(32) Line {
        Map digit_at;
        Map place_of;
    };

    struct alignas(64) Digit {
        Map column_by_row;
        Map box_by_row;
        Map row_by_column;
        Map row_by_box;
    };

    explicit SmallSwaps(Shape its_shape);

    /// `cells` is from `list_cell_masks`.
    void set_solution(const std::vector<CellMasks>& cells, const std::uint8_t* solution);

    /// Whether a swap among the blanks of `masks` changes this blank cell, whose digit counts from 0.
    bool can_change(const CellMasks& cell, unsigned digit, const ClueMasks& masks) const;

    Shape shape;
    std::array<Line, kLargestLaneSide> rows{};
    std::array<Line, kLargestLaneSide> columns{};
    std::array<Digit, kLargestLaneSide> digits{};
};

}  // namespace sudokugen::detail
