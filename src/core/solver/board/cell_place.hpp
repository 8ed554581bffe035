#pragma once

#include <cstdint>
#include <vector>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// Where a cell is, in every term that Gaps uses. A box counts its cells row by row.
struct CellPlace {
    std::uint8_t row, column, box, in_box, band, stack, row_in_box, column_in_box;
};

/// For each cell, row by row. The side must be at most 256.
inline std::vector<CellPlace> list_cell_places(Shape shape) {
    const unsigned rows = shape.box_rows();
    const unsigned cols = shape.box_cols();
    const auto byte = [](unsigned value) { return static_cast<std::uint8_t>(value); };
    std::vector<CellPlace> places;
    places.reserve(shape.cells());
    for (unsigned r = 0; r < shape.side(); ++r) {
        for (unsigned c = 0; c < shape.side(); ++c) {
            places.push_back({byte(r), byte(c), byte(r - r % rows + c / cols),
                              byte(r % rows * cols + c % cols), byte(r / rows), byte(c / cols),
                              byte(r % rows), byte(c % cols)});
        }
    }
    return places;
}

}  // namespace sudokugen::detail
