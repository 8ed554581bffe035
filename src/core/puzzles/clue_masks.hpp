// Serves rows, columns and boxes only. A single among those is also one where there are further houses.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "core/model/houses.hpp"
#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail {

/// Where a cell is, in the terms of ClueMasks. A box counts its cells row by row.
struct alignas(32) CellMasks {
    std::uint8_t row, column, box, band, stack;
    /// The cell's own bit in each of its houses, in the high half.
    std::uint32_t in_row, in_column, in_box;
    /// The cells that its box shares with a line: in the line's terms, and below that in the box's.
    std::uint32_t with_row, with_column;
};

inline std::vector<CellMasks> list_cell_masks(Shape shape) {
    const unsigned rows = shape.box_rows();
    const unsigned cols = shape.box_cols();
    const auto bits = [](unsigned count, unsigned first, unsigned step = 1) {
        std::uint32_t set = 0;
        for (unsigned i = 0; i < count; ++i) set |= 1U << (first + i * step);
        return set;
    };
    std::vector<CellMasks> cells;
    for (const CellPlace at : Houses(shape).list_places()) {
        cells.push_back({at.row, at.column, at.box, at.band, at.stack, bits(1, 16 + at.column),
                         bits(1, 16 + at.row), bits(1, 16 + at.in_box),
                         bits(cols, 16 + at.stack * cols) | bits(cols, at.row_in_box * cols),
                         bits(rows, 16 + at.band * rows) | bits(rows, at.column_in_box, cols)});
    }
    return cells;
}

/// What a puzzle's blanks are, arranged so that one look tells whether a blank is a single. Half of all cells
/// are one as soon as they are emptied, and those need no lane. All zero for a complete grid.
///
///                                  high half                       low half
///     a house                      its blanks                      the digits that it lacks
///     a digit's rows, columns      those that lack it
///     a digit's band, stack        its boxes that lack it,         its lines that lack it,
///                                  as cells of a line              as cells of a box
class ClueMasks {
public:
    /// Empties a cell, or fills it again. Digits count from 0. Having emptied it, says whether it is a
    /// single.
    bool toggle(const CellMasks& cell, unsigned digit, bool takes_naked = false) {
        const std::uint32_t bit = 1U << digit;
        const std::uint32_t row = rows_[cell.row] ^= bit | cell.in_row;
        const std::uint32_t column = columns_[cell.column] ^= bit | cell.in_column;
        const std::uint32_t box = boxes_[cell.box] ^= bit | cell.in_box;
        const std::uint32_t columns = columns_lacking_[digit] ^= cell.in_row;
        const std::uint32_t rows = rows_lacking_[digit] ^= cell.in_column;
        const std::uint32_t band = bands_[cell.band][digit] ^= cell.with_row;
        const std::uint32_t stack = stacks_[cell.stack][digit] ^= cell.with_column;

        const std::uint32_t other_digits = takes_naked ? (row & column & box & 0xFFFF) ^ bit : 1;
        return std::min({other_digits, (row & columns & band) ^ cell.in_row,
                         (column & rows & stack) ^ cell.in_column,
                         (box & (band & stack) << 16) ^ cell.in_box}) == 0;
    }

    // Each gives a bit for each column, row or digit.
    unsigned blanks_in_row(unsigned row) const { return rows_[row] >> 16; }
    unsigned blanks_in_column(unsigned column) const { return columns_[column] >> 16; }
    unsigned rows_lacking(unsigned digit) const { return rows_lacking_[digit] >> 16; }
    unsigned candidates_of(const CellMasks& cell) const {
        return rows_[cell.row] & columns_[cell.column] & boxes_[cell.box] & 0xFFFF;
    }

private:
    /// One cache line, for all houses of a kind or for all digits.
    struct alignas(64) Masks : std::array<std::uint32_t, kLargestLaneSide> {};

    Masks rows_{};
    Masks columns_{};
    Masks boxes_{};
    Masks columns_lacking_{};
    Masks rows_lacking_{};
    std::array<Masks, kLargestLaneSide / 2> stacks_{};
    std::array<Masks, kLargestLaneSide> bands_{};
};

}  // namespace sudokugen::detail
