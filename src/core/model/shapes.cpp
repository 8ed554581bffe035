#include "core/model/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/support/fail.hpp"

namespace sudokugen::detail {

std::vector<Shape> shapes_with_side(unsigned side, Variant variant) {
    if (variant == Variant::latin) return {Shape::with_side(side, variant)};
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

bool is_side(std::size_t side, Variant variant) {
    if (variant == Variant::latin) return side >= 1 && side <= Shape::max_side;
    for (std::size_t rows = 2; rows * rows <= side && side <= Shape::max_side; ++rows) {
        if (side % rows == 0) return true;
    }
    return side == 1;
}

unsigned side_for_cells(std::size_t cells, Variant variant) {
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(cells))));
    return is_side(side, variant) && side * side == cells ? static_cast<unsigned>(side) : 0;
}

std::string describe_houses(Shape shape) {
    if (shape.variant() == Variant::latin) return fmt::format("side {} and no boxes", shape.side());
    return shape.name() + " boxes";
}

Message advice_for_side(std::size_t side) {
    return is_side(side, Variant::latin) ? message("; for Latin squares, use `Variant::latin`") : Message();
}

void require_classic(Shape shape, const Message& what) {
    if (shape.variant() == Variant::classic) return;
    fail_usage("{} for classic grids only, not for the variant {}", what, to_string(shape.variant()));
}

}  // namespace sudokugen::detail
