#include "core/model/shapes.hpp"

#include <algorithm>
#include <cmath>

namespace sudokugen::detail {

std::vector<Shape> shapes_with_side(unsigned side) {
    if (side == 1) return {Shape(1)};
    std::vector<Shape> shapes;
    for (unsigned rows = 2; rows * rows <= side && side <= Shape::max_side; ++rows) {
        if (side % rows != 0) continue;
        if (rows * rows != side) shapes.emplace_back(side / rows, rows);
        shapes.emplace_back(rows, side / rows);
    }
    std::reverse(shapes.begin(), shapes.end());
    return shapes;
}

bool is_side(std::size_t side) {
    for (std::size_t rows = 2; rows * rows <= side && side <= Shape::max_side; ++rows) {
        if (side % rows == 0) return true;
    }
    return side == 1;
}

unsigned side_for_cells(std::size_t cells) {
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(cells))));
    return is_side(side) && side * side == cells ? static_cast<unsigned>(side) : 0;
}

}  // namespace sudokugen::detail
