#include "sudokugen/grid.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "base/os/extras.hpp"
#include "base/support/fail.hpp"
#include "base/support/resources.hpp"
#include "core/model/regions.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen {

using detail::fail_usage;

namespace {

void require_side(std::size_t side, Variant variant) {
    if (static_cast<std::size_t>(variant) >= detail::kVariantNames.size())
        fail_usage("there is no variant number {}", static_cast<unsigned>(variant));
    if (!detail::is_side(side, variant)) fail_usage("{}", detail::describe_wrong_side(side, variant));
}

}  // namespace

std::string_view to_string(Variant variant) {
    return detail::kVariantNames.at(static_cast<std::size_t>(variant));
}

Variant parse_variant(std::string_view name) {
    if (const std::optional<Variant> variant = detail::find_variant(name)) return *variant;
    fail_usage(
        "unknown variant '{}': choose from classic, latin, jigsaw, windows and diagonal, or add diagonal to "
        "one "
        "of the others, as in jigsaw,diagonal",
        name);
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
    return with_side(side, Variant::classic);
}

Shape Shape::with_side(std::size_t side, Variant variant) {
    require_side(side, variant);
    if (detail::base_of(variant) == Variant::classic)
        return detail::shapes_with_side(static_cast<unsigned>(side), variant).front();
    Shape shape(1);
    shape.box_cols_ = static_cast<std::uint16_t>(side);
    shape.variant_ = variant;
    return shape;
}

Shape Shape::with_variant(Variant variant) const {
    if (detail::base_of(variant) == Variant::latin || detail::base_of(variant_) == Variant::latin)
        return with_side(side(), variant);
    require_side(side(), variant);
    if (detail::without_diagonals(variant) == Variant::windows && !is_square())
        fail_usage("the variant {} needs square boxes, not {}", to_string(variant), name());
    Shape shape = *this;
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

Grid::Grid(Shape shape, const Regions& regions) : Grid(shape) {
    detail::require_fitting_regions(shape, regions);
    std::ranges::copy(regions.bytes(), &bytes_[shape.cells()]);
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
