#pragma once

#include <optional>
#include <string>
#include <utility>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

enum class House { row, column, box };

/// The rectangle of cells that a house covers.
struct Area {
    unsigned top;
    unsigned left = 0;
    unsigned height = 1;
    unsigned width;

    Area(Shape shape, House kind, unsigned index) : top(index), width(shape.side()) {
        if (kind == House::column) {
            std::swap(top, left);
            std::swap(height, width);
        } else if (kind == House::box) {
            height = shape.box_rows();
            width = shape.box_cols();
            top = index / height * height;
            left = index % height * width;
        }
    }
};

/// The first rule that a house breaks, such as "column 2 repeats 5 (rows 1 and 4)".
std::optional<std::string> describe_fault(GridView grid, House kind, unsigned house, bool allows_blanks);

}  // namespace sudokugen::detail
