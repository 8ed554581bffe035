// The houses of one grid, in the form that layers are drawn from. A layer is the cells of one digit.
#pragma once

#include <array>
#include <cstdint>

#include "core/model/houses.hpp"

namespace sudokugen::detail::redraw {

/// Its column in each row.
using Layer = std::array<std::uint8_t, kLargestVariantSide>;
/// By digit.
using Layers = std::array<Layer, kLargestVariantSide>;

/// A 16-bit word for each row, with a bit for each column.
struct CellSet {
    std::array<std::uint64_t, 4> words{};

    unsigned in_row(unsigned row) const { return words[row / 4] >> row % 4 * 16 & 0xFFFF; }
    void toggle(Coordinates cell) {
        words[cell.row / 4] ^= std::uint64_t{1} << (cell.row % 4 * 16 + cell.column);
    }
    bool meets(const CellSet& other) const {
        std::uint64_t shared = 0;
        for (std::size_t i = 0; i < words.size(); ++i) shared |= words[i] & other.words[i];
        return shared != 0;
    }
    void remove(const CellSet& other) {
        for (std::size_t i = 0; i < words.size(); ++i) words[i] &= ~other.words[i];
    }
};

/// All houses but the rows, in one numbering: the columns, the boxes or regions, the windows, the diagonals.
struct HouseTable {
    static constexpr unsigned kMostOfCell = 5;
    /// Stands for no house, where a cell is in fewer than others are.
    static constexpr std::uint8_t kNone = 3 * kLargestVariantSide + 2;
    static constexpr unsigned kDiagonals = 2;

    using HousesOfCell = std::array<std::uint8_t, kMostOfCell>;

    explicit HouseTable(const Houses& houses);

    unsigned side;
    unsigned count = 0;
    bool has_diagonals = false;  ///< They are the last houses.
    /// From this one on, a layer could miss a house and not notice until its last row.
    unsigned first_irregular = 0;
    unsigned most_of_cell = 0;
    std::array<std::array<HousesOfCell, kLargestVariantSide>, kLargestVariantSide> of_cell;
    std::array<CellSet, kNone + 1> cells{};
    std::array<unsigned, kNone> last_row_of{};

private:
    void add(unsigned house, unsigned slot, Coordinates cell);
    void add_windows(unsigned order);
};

}  // namespace sudokugen::detail::redraw
