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
#include <string_view>
#include <vector>

#include "core/model/regions.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {

/// In the order of `SolvingStep::House::Kind`.
enum class House { row, column, box, region, diagonal, window };

/// Such as "row".
std::string_view name_of(House kind);

/// One house. The number counts from 0 within its kind.
struct HouseName {
    House kind;
    unsigned number;

    bool operator==(const HouseName&) const = default;
};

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

/// Each house's cells, and each cell's houses. A kind's houses are numbered in reading order, and regions as
/// the grid numbers them. It holds no table, so it is cheap to make at any size.
class Houses {
public:
    /// Of a classic grid.
    constexpr Houses(unsigned box_rows, unsigned box_cols) : box_rows_(box_rows), box_cols_(box_cols) {}
    /// A jigsaw's regions must be sound, and outlast this. Without them, it must not be asked for theirs.
    explicit Houses(Shape shape, const std::uint8_t* regions = nullptr)
        : box_rows_(shape.box_rows()),
          box_cols_(shape.box_cols()),
          variant_(shape.variant()),
          regions_(regions) {}
    explicit Houses(GridView grid) : Houses(grid.shape(), regions_of(grid).data()) {}

    constexpr unsigned side() const { return box_rows_ * box_cols_; }
    constexpr bool has_boxes() const { return base_of(variant_) == Variant::classic; }
    /// Whether there are regions, diagonals or windows, which the tuned kernels do not know.
    constexpr bool has_others() const { return variant_ != base_of(variant_); }

    /// In the order that faults are looked for.
    constexpr std::span<const House> kinds() const {
        const Kinds& kinds = kKindsByVariant[static_cast<std::size_t>(variant_)];
        return std::span(kinds.list).first(kinds.size);
    }
    /// The rows, the columns and any boxes; and those that come after them.
    constexpr std::span<const House> usual_kinds() const { return kinds().first(has_boxes() ? 3 : 2); }
    constexpr std::span<const House> other_kinds() const { return kinds().subspan(usual_kinds().size()); }
    constexpr unsigned count(House kind) const {
        return kind == House::diagonal ? 2
               : kind == House::window ? (box_rows_ - 1) * (box_rows_ - 1)
                                       : side();
    }

    template <class Visit>
    constexpr void for_each_house(std::span<const House> of_kinds, Visit visit) const {
        for (const House kind : of_kinds) {
            for (unsigned number = 0; number < count(kind); ++number) visit(HouseName{kind, number});
        }
    }

    // Rows can change places within a band, and columns within a stack. Without boxes, all of them can.
    constexpr unsigned band_height() const { return has_boxes() ? box_rows_ : side(); }
    constexpr unsigned stack_width() const { return box_cols_; }

    // These two serve rows, columns and boxes only.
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

    constexpr bool holds(HouseName house, Coordinates cell) const {
        if (house.kind == House::region) return region_of(cell) == house.number;
        if (house.kind == House::diagonal) return cell.column == column_on_diagonal(house.number, cell.row);
        const Area area = area_of(house.kind, house.number);
        return cell.row - area.top < area.height && cell.column - area.left < area.width;
    }

    /// In the order of their positions.
    template <class Visit>
    [[gnu::always_inline]] constexpr void for_each_cell(House kind, unsigned house, Visit visit) const {
        const bool is_rectangle = kind != House::region && kind != House::diagonal;
        const Area area = is_rectangle ? area_of(kind, house) : Area{};
        for (unsigned row = area.top; row < area.top + area.height; ++row) {
            for (unsigned i = 0; i < area.width; ++i) visit(Coordinates{row, area.left + i});
        }
        for (unsigned row = 0; !is_rectangle && row < side(); ++row) {
            if (kind == House::diagonal) visit(Coordinates{row, column_on_diagonal(house, row)});
            for (unsigned column = 0; kind == House::region && column < side(); ++column) {
                if (region_of({row, column}) == house) visit(Coordinates{row, column});
            }
        }
    }

    /// The cells of each house of those kinds in turn, each as row · side + column. The side must be at most
    /// 256.
    std::vector<std::uint16_t> list_cells(std::span<const House> of_kinds) const;

    // Whether the edge of a box, a region or the grid runs above a cell, or left of it. For the far edge,
    // each takes the side as that cell's row or column.
    constexpr bool has_edge_above(Coordinates cell) const {
        if (cell.row % band_height() == 0) return true;
        return is_jigsaw(variant_) && region_of(cell) != region_of({cell.row - 1, cell.column});
    }
    constexpr bool has_edge_left_of(Coordinates cell) const {
        if (cell.column % stack_width() == 0) return true;
        return is_jigsaw(variant_) && region_of(cell) != region_of({cell.row, cell.column - 1});
    }

    /// For each cell, row by row. The side must be at most 256.
    std::vector<CellPlace> list_places() const;

private:
    struct Kinds {
        std::size_t size;
        std::array<House, 5> list;
    };

    static constexpr std::array<Kinds, kVariantNames.size()> kKindsByVariant = {{
        {3, {House::row, House::column, House::box}},
        {2, {House::row, House::column}},
        {3, {House::row, House::column, House::region}},
        {4, {House::row, House::column, House::box, House::window}},
        {4, {House::row, House::column, House::box, House::diagonal}},
        {3, {House::row, House::column, House::diagonal}},
        {4, {House::row, House::column, House::region, House::diagonal}},
        {5, {House::row, House::column, House::box, House::window, House::diagonal}},
    }};

    /// The rectangle that a house covers.
    struct Area {
        unsigned top, left, height, width;
    };

    constexpr Area area_of(House kind, unsigned house) const {
        if (kind == House::row) return {house, 0, 1, side()};
        if (kind == House::column) return {0, house, side(), 1};
        if (kind == House::box)
            return {house / box_rows_ * box_rows_, house % box_rows_ * box_cols_, box_rows_, box_cols_};
        // Windows are a cell apart, and a cell in from the frame.
        const unsigned across = box_rows_ - 1;
        return {1 + house / across * (box_rows_ + 1), 1 + house % across * (box_rows_ + 1), box_rows_,
                box_cols_};
    }

    constexpr unsigned region_of(Coordinates cell) const {
        return regions_[cell.row * side() + cell.column] - 1U;
    }

    constexpr unsigned column_on_diagonal(unsigned diagonal, unsigned row) const {
        return diagonal == 0 ? row : side() - 1 - row;
    }

    unsigned box_rows_;
    unsigned box_cols_;
    Variant variant_ = Variant::classic;
    const std::uint8_t* regions_ = nullptr;
};

}  // namespace sudokugen::detail
