#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "core/model/houses.hpp"

namespace sudokugen::detail {

/// The houses of each cell, as a table. Houses of all kinds share one numbering, that of `names`. The side
/// must be at most 256.
struct CellHouses {
    /// A row, a column, a box or a region, and two of the windows and diagonals.
    static constexpr unsigned kMostOfCell = 5;

    struct OfCell {
        /// Past `size`, they are `names.size()`, which stands for no house.
        std::array<std::uint16_t, kMostOfCell> houses;
        std::uint16_t size;

        std::span<const std::uint16_t> all() const { return {houses.data(), size}; }
    };

    explicit CellHouses(const Houses& houses);

    /// As in a classic grid.
    bool has_three_each() const { return most_of_cell == 3 && names.size() == std::size_t{3} * side; }

    unsigned side;
    std::vector<HouseName> names;  ///< In the order of `Houses::kinds`.
    std::vector<OfCell> of_cell;   ///< Row by row.
    unsigned most_of_cell = 0;
};

}  // namespace sudokugen::detail
