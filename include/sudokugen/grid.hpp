#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sudokugen/run.hpp"

namespace sudokugen {

/// Which sets of cells, or houses, must hold each digit once. Rows and columns always must. Packed files
/// store these values.
enum class Variant : std::uint32_t {
    classic,  ///< The boxes too.
    latin,    ///< Nothing else: a Latin square.
    jigsaw,   ///< Connected regions of any form, in place of the boxes. For sides 4 to 12.
    windows,  ///< The boxes, and those that lie one cell in from them. For sides 4, 9 and 16.
    // The same four with the two diagonals too, for sides 4 to 16 at most.
    diagonal,
    latin_diagonal,
    jigsaw_diagonal,
    windows_diagonal,
};

/// The command's spelling, such as "latin" or "jigsaw,diagonal".
std::string_view to_string(Variant variant);
/// The two words of a list may come in any order.
Variant parse_variant(std::string_view name);

/// A grid's size and its rules. The side is the number of cells in a box. A Latin square or a jigsaw has no
/// boxes, so its rows stand in for them: they are 1×side.
class Shape {
public:
    static constexpr unsigned max_order = 255;
    static constexpr unsigned max_side = max_order * max_order;

    /// The usual 9×9 grid.
    Shape() = default;
    /// Square boxes: `order` is the paper's n, from 1 to 255, and the side is n².
    explicit Shape(unsigned order);
    /// Boxes of 1×1, or of at least 2×2 and at most `max_side` cells.
    Shape(unsigned box_rows, unsigned box_cols);
    /// The usual boxes for a grid of `side` × `side` cells: as near to square as can be, and wider than tall.
    /// So `Shape::with_side(9)` is 9×9, while `Shape(9)` is 81×81. Throws if the side is a prime.
    static Shape with_side(std::size_t side);
    /// The same for any variant. Throws unless it has that side; a Latin square can have every one.
    static Shape with_side(std::size_t side, Variant variant);
    /// The same side under other rules, and the same boxes if both variants have any.
    Shape with_variant(Variant variant) const;

    Variant variant() const noexcept { return variant_; }
    /// Whether it is a jigsaw. Each grid then carries its own regions; see GridView.
    bool has_regions() const noexcept {
        return variant_ == Variant::jigsaw || variant_ == Variant::jigsaw_diagonal;
    }

    unsigned box_rows() const noexcept { return box_rows_; }
    unsigned box_cols() const noexcept { return box_cols_; }
    bool is_square() const noexcept { return box_rows_ == box_cols_; }
    unsigned side() const noexcept { return unsigned{box_rows_} * box_cols_; }
    std::size_t cells() const noexcept { return std::size_t{side()} * side(); }
    /// One byte up to side 255, else two.
    std::size_t cell_bytes() const noexcept { return side() <= 255 ? 1 : 2; }
    /// Those of its cells and, in a jigsaw, as many again for its regions.
    std::size_t grid_bytes() const noexcept { return cells() * (has_regions() ? 2 : cell_bytes()); }
    /// Such as "2x3".
    std::string name() const;

    bool operator==(const Shape&) const = default;

private:
    std::uint16_t box_rows_ = 3;
    std::uint16_t box_cols_ = 3;
    Variant variant_ = Variant::classic;
};

/// A jigsaw's map: as many regions as the side, each of that many cells that are joined by their edges.
class Regions {
public:
    static constexpr unsigned max_side = 12;

    /// From a symbol for each cell, row by row. A symbol is a character or, between spaces or commas, a word.
    /// Throws a usage error, with the reason, if that is no such map.
    explicit Regions(std::string_view map);

    unsigned side() const noexcept { return side_; }
    /// For each cell, its region. They count from 1, in the order of their first cells.
    std::span<const std::uint8_t> bytes() const noexcept {
        return {numbers_.data(), std::size_t{side_} * side_};
    }

    bool operator==(const Regions&) const = default;

private:
    std::array<std::uint8_t, std::size_t{max_side} * max_side> numbers_{};
    std::uint8_t side_ = 0;
};

/// Spelled like a grid in the format `line`.
std::string to_string(const Regions& regions);

/// A view of a grid whose cells are stored elsewhere, row by row. Digits count from 1, and 0 is a blank. A
/// cell takes `Shape::cell_bytes()` bytes, the low byte first. In a jigsaw, be it complete or a puzzle, the
/// cells are followed by the region of each, from 1 to the side.
class GridView {
public:
    /// `bytes` must be `shape.grid_bytes()` long.
    GridView(Shape shape, std::span<const std::uint8_t> bytes);

    Shape shape() const noexcept { return shape_; }
    std::span<const std::uint8_t> bytes() const noexcept { return {bytes_, shape_.grid_bytes()}; }

    /// The digit in a cell. Rows and columns count from 0 and are not checked.
    unsigned operator()(unsigned row, unsigned column) const noexcept {
        const std::size_t cell = std::size_t{row} * shape_.side() + column;
        return shape_.cell_bytes() == 1 ? bytes_[cell] : bytes_[2 * cell] + 256U * bytes_[2 * cell + 1];
    }

private:
    Shape shape_;
    const std::uint8_t* bytes_;
};

/// A grid that owns its cells, laid out as in GridView.
class Grid {
public:
    /// All cells are blank.
    explicit Grid(Shape shape);
    /// The same for a jigsaw, with these regions.
    Grid(Shape shape, const Regions& regions);
    explicit Grid(GridView view);

    Shape shape() const noexcept { return shape_; }
    std::span<const std::uint8_t> bytes() const noexcept { return bytes_; }
    std::span<std::uint8_t> bytes() noexcept { return bytes_; }

    /// The view lasts only as long as this grid, so do not keep the view of a temporary grid.
    operator GridView() const { return {shape_, bytes_}; }
    unsigned operator()(unsigned row, unsigned column) const { return GridView(*this)(row, column); }
    /// Throws if the cell is outside the grid or the digit is above the side.
    void set(unsigned row, unsigned column, unsigned digit);

    bool operator==(const Grid&) const = default;

private:
    Shape shape_;
    std::vector<std::uint8_t> bytes_;
};

/// Consecutive grids, back to back. A batch passed to a callback lasts only for that call.
struct Batch {
    Shape shape;
    std::uint64_t first = 0;  ///< The number of the first grid.
    std::span<const std::uint8_t> bytes;

    std::size_t size() const noexcept { return bytes.size() / shape.grid_bytes(); }
    GridView operator[](std::size_t i) const {
        return {shape, bytes.subspan(i * shape.grid_bytes(), shape.grid_bytes())};
    }
};

/// Returns nothing for a complete grid that obeys the rules. Otherwise it describes the first broken rule,
/// such as "column 2 repeats 5 (rows 1 and 4)".
std::optional<std::string> find_fault(GridView grid);

/// Whether the grid is complete and obeys the rules.
bool is_valid(GridView grid);
/// The same for many. `flags` has one place for each grid.
Stats are_valid(const Batch& grids, std::span<bool> flags, const RunOptions& options = {});

/// Works out the boxes when only the side is known. It picks those in which the first 32 grids or puzzles
/// repeat the fewest digits. With `by_validity` it picks those that make the most grids valid; use that
/// for complete grids when most may be invalid. Throws a usage error if other boxes fit equally well.
Shape find_boxes(const Batch& grids, bool by_validity = false);

}  // namespace sudokugen
