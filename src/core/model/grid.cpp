#include "sudokugen/grid.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "base/os/extras.hpp"
#include "base/support/fail.hpp"
#include "base/support/names.hpp"
#include "base/support/resources.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen {

using detail::fail_usage;

std::string_view to_string(Variant variant) {
    return detail::kVariantNames.at(static_cast<std::size_t>(variant));
}

Variant parse_variant(std::string_view name) {
    return detail::parse_name<Variant>(detail::kVariantNames, name, "variant");
}

Shape::Shape(unsigned order) : box_rows_(static_cast<std::uint16_t>(order)), box_cols_(box_rows_) {
    if (order < 1 || order > max_order)
        fail_usage("the order must be from 1 to {}, not {}", max_order, order);
}

Shape::Shape(unsigned box_rows, unsigned box_cols)
    : box_rows_(static_cast<std::uint16_t>(box_rows)), box_cols_(static_cast<std::uint16_t>(box_cols)) {
    const bool single_cell = box_rows == 1 && box_cols == 1;
    if (!single_cell && (box_rows < 2 || box_cols < 2 || std::uint64_t{box_rows} * box_cols > max_side)) {
        fail_usage("a box must be 1x1, or at least 2x2 with at most {} cells, not {}x{}", max_side, box_rows,
                   box_cols);
    }
}

Shape Shape::with_side(std::size_t side) {
    if (side > max_side) fail_usage("no Sudoku grid here has side {}: the largest is {}", side, max_side);
    if (!detail::is_side(side, Variant::classic))
        fail_usage("no Sudoku grid has side {}: a box is at least 2x2{}", side,
                   detail::advice_for_side(side));
    return detail::shapes_with_side(static_cast<unsigned>(side), Variant::classic).front();
}

Shape Shape::with_side(std::size_t side, Variant variant) {
    if (variant == Variant::classic) return with_side(side);
    if (variant != Variant::latin)
        fail_usage("there is no variant number {}", static_cast<unsigned>(variant));
    if (!detail::is_side(side, variant))
        fail_usage("the side of a Latin square must be from 1 to {}, not {}", max_side, side);
    Shape shape(1);
    shape.box_cols_ = static_cast<std::uint16_t>(side);
    shape.variant_ = variant;
    return shape;
}

std::string Shape::name() const {
    return fmt::format("{}x{}", box_rows_, box_cols_);
}

GridView::GridView(Shape shape, std::span<const std::uint8_t> bytes) : shape_(shape), bytes_(bytes.data()) {
    if (bytes.size() != shape.grid_bytes()) {
        fail_usage("a grid with {} takes {} bytes, not {}", detail::describe_houses(shape),
                   shape.grid_bytes(), bytes.size());
    }
}

Grid::Grid(Shape shape) : shape_(shape) {
    detail::require_memory(shape.grid_bytes(), "the grid");
    bytes_.reserve(shape.grid_bytes());
    detail::os::prefer_huge_pages(bytes_.data(), shape.grid_bytes());
    bytes_.resize(shape.grid_bytes());
}

Grid::Grid(GridView view) : shape_(view.shape()), bytes_(view.bytes().begin(), view.bytes().end()) {}

void Grid::set(unsigned row, unsigned column, unsigned digit) {
    const unsigned side = shape_.side();
    if (row >= side || column >= side || digit > side) {
        fail_usage("cannot put {} at ({}, {}) in a grid of side {}", digit, row, column, side);
    }
    const std::size_t at = (std::size_t{row} * side + column) * shape_.cell_bytes();
    bytes_[at] = static_cast<std::uint8_t>(digit);
    if (shape_.cell_bytes() == 2) bytes_[at + 1] = static_cast<std::uint8_t>(digit >> 8);
}

}  // namespace sudokugen
