// A house is a set of cells that must hold each digit once. This is the one place that knows which houses a
// grid has.
//
// Code that asks Houses needs no other knowledge of boxes. A tuned kernel may instead rely on their bands and
// stacks, and then says so in its opening comment: "Serves rows, columns and boxes only."
//
// Such a kernel also serves Latin squares. Those are given boxes of 1×N, so each box is a row and adds no
// rule. Only what is shown to people, or costs much, has to leave them out.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

enum class House { row, column, box };

/// A cell. Both count from 0.
struct Coordinates {
    unsigned row;
    unsigned column;
};

/// A cell as one of its houses sees it. A house counts its cells row by row.
struct Seat {
    unsigned house;
    unsigned position;
};

/// Where a cell is, in every term that the tuned kernels use.
struct CellPlace {
    std::uint8_t row, column, box, in_box, band, stack, row_in_box, column_in_box;
};

/// Each house's cells, and each cell's houses. A kind has as many houses as the side, numbered in reading
/// order. It holds no table, so it is cheap to make at any size.
class Houses {
public:
    constexpr Houses(unsigned box_rows, unsigned box_cols) : box_rows_(box_rows), box_cols_(box_cols) {}
    explicit Houses(Shape shape)
        : box_rows_(shape.box_rows()),
          box_cols_(shape.box_cols()),
          has_boxes_(shape.variant() != Variant::latin) {}

    constexpr unsigned side() const { return box_rows_ * box_cols_; }
    constexpr bool has_boxes() const { return has_boxes_; }
    /// In the order that faults are looked for.
    constexpr std::span<const House> kinds() const { return std::span(kKinds).first(has_boxes_ ? 3 : 2); }

    // Rows can change places within a band, and columns within a stack. Without boxes, all of them can.
    constexpr unsigned band_height() const { return has_boxes_ ? box_rows_ : side(); }
    constexpr unsigned stack_width() const { return box_cols_; }

    /// The most cells that two houses share.
    constexpr unsigned largest_overlap() const { return has_boxes_ ? std::max(box_rows_, box_cols_) : 1; }

    constexpr Seat seat_of(House kind, Coordinates cell) const {
        const auto [row, column] = cell;
        if (kind == House::row) return {row, column};
        if (kind == House::column) return {column, row};
        return {row - row % box_rows_ + column / box_cols_, row % box_rows_ * box_cols_ + column % box_cols_};
    }

    constexpr Coordinates cell_at(House kind, Seat seat) const {
        const Area area = area_of(kind, seat.house);
        return {area.top + seat.position / area.width, area.left + seat.position % area.width};
    }

    /// In the order of their positions.
    template <class Visit>
    [[gnu::always_inline]] constexpr void for_each_cell(House kind, unsigned house, Visit visit) const {
        const Area area = area_of(kind, house);
        for (unsigned row = area.top; row < area.top + area.height; ++row) {
            for (unsigned i = 0; i < area.width; ++i) visit(Coordinates{row, area.left + i});
        }
    }

    // Whether the edge of a box or of the grid runs above a row, or left of a column. Each takes the side for
    // the far edge.
    constexpr bool has_edge_above(unsigned row) const { return row % band_height() == 0; }
    constexpr bool has_edge_left_of(unsigned column) const { return column % stack_width() == 0; }

    /// For each cell, row by row. The side must be at most 256.
    std::vector<CellPlace> list_places() const;

private:
    static constexpr std::array<House, 3> kKinds = {House::row, House::column, House::box};

    /// The rectangle that a house covers.
    struct Area {
        unsigned top, left, height, width;
    };

    constexpr Area area_of(House kind, unsigned house) const {
        if (kind == House::row) return {house, 0, 1, side()};
        if (kind == House::column) return {0, house, side(), 1};
        return {house / box_rows_ * box_rows_, house % box_rows_ * box_cols_, box_rows_, box_cols_};
    }

    unsigned box_rows_;
    unsigned box_cols_;
    bool has_boxes_ = true;
};

}  // namespace sudokugen::detail
