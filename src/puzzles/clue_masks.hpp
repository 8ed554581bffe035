#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "solver/lanes.hpp"

namespace sudokugen::detail {

/// Where a cell is, in the terms of ClueMasks. A box counts its cells row by row.
struct CellMasks {
    std::uint8_t row, column, box, band, stack;
    std::uint16_t in_row, in_column, in_box;  ///< The cell's own bit in each.
    std::uint16_t box_in_row, box_in_column, row_in_box,
        column_in_box;  ///< The cells that two of its houses share.
};

inline std::vector<CellMasks> list_cell_masks(Shape shape) {
    const unsigned rows = shape.box_rows();
    const unsigned cols = shape.box_cols();
    const auto byte = [](unsigned value) { return static_cast<std::uint8_t>(value); };
    const auto bits = [](unsigned count, unsigned first, unsigned step = 1) {
        unsigned set = 0;
        for (unsigned i = 0; i < count; ++i) set |= 1U << (first + i * step);
        return static_cast<std::uint16_t>(set);
    };
    std::vector<CellMasks> cells;
    for (unsigned r = 0; r < shape.side(); ++r) {
        for (unsigned c = 0; c < shape.side(); ++c) {
            cells.push_back({byte(r), byte(c), byte(r - r % rows + c / cols), byte(r / rows), byte(c / cols),
                             bits(1, c), bits(1, r), bits(1, r % rows * cols + c % cols),
                             bits(cols, c - c % cols), bits(rows, r - r % rows), bits(cols, r % rows * cols),
                             bits(rows, c % cols, cols)});
        }
    }
    return cells;
}

/// What a puzzle's blanks are, arranged so that one look tells whether a blank is a single. Half of all cells
/// are one as soon as they are emptied, and those need no lane. All zero for a complete grid.
class ClueMasks {
public:
    /// Empties a cell, or fills it again. Digits count from 0.
    void toggle(const CellMasks& cell, unsigned digit) {
        const auto bit = static_cast<std::uint16_t>(1U << digit);
        rows_[cell.row].toggle(bit, cell.in_row);
        columns_[cell.column].toggle(bit, cell.in_column);
        boxes_[cell.box].toggle(bit, cell.in_box);
        Lacks& lacks = digits_[digit];
        lacks.columns ^= cell.in_row;
        lacks.rows ^= cell.in_column;
        lacks.bands[cell.band].toggle(cell.box_in_row, cell.row_in_box);
        lacks.stacks[cell.stack].toggle(cell.box_in_column, cell.column_in_box);
    }

    bool is_naked_single(const CellMasks& cell) const {
        return !has_several(rows_[cell.row].first & columns_[cell.column].first & boxes_[cell.box].first);
    }

    bool is_hidden_single(const CellMasks& cell, unsigned digit) const {
        const Lacks& lacks = digits_[digit];
        const unsigned in_row = rows_[cell.row].second & lacks.columns & lacks.bands[cell.band].first;
        const unsigned in_column = columns_[cell.column].second & lacks.rows & lacks.stacks[cell.stack].first;
        const unsigned in_box =
            boxes_[cell.box].second & lacks.bands[cell.band].second & lacks.stacks[cell.stack].second;
        return std::min({in_row & (in_row - 1), in_column & (in_column - 1), in_box & (in_box - 1)}) == 0;
    }

private:
    struct Pair {
        std::uint16_t first;
        std::uint16_t second;

        void toggle(std::uint16_t in_first, std::uint16_t in_second) {
            first ^= in_first;
            second ^= in_second;
        }
    };

    /// The houses that lack one digit.
    struct Lacks {
        std::uint16_t columns;
        std::uint16_t rows;
        /// Those boxes as cells of a line, and those lines as cells of a box.
        std::array<Pair, kLargestLaneSide / 2> bands;
        std::array<Pair, kLargestLaneSide / 2> stacks;
    };

    // The digits that a house lacks, and its blanks.
    std::array<Pair, kLargestLaneSide> rows_{};
    std::array<Pair, kLargestLaneSide> columns_{};
    std::array<Pair, kLargestLaneSide> boxes_{};
    std::array<Lacks, kLargestLaneSide> digits_{};
};

}  // namespace sudokugen::detail
