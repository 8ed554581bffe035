// Which shapes each variant has, and how messages speak of them.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sudokugen/grid.hpp"
#include "sudokugen/message.hpp"

namespace sudokugen::detail {

/// In the order of `Variant`.
inline constexpr std::array<std::string_view, 8> kVariantNames = {
    "classic",  "latin",          "jigsaw",          "windows",
    "diagonal", "latin,diagonal", "jigsaw,diagonal", "windows,diagonal"};

/// Of the variants with diagonals, windows or regions.
inline constexpr unsigned kLeastVariantSide = 4;
inline constexpr unsigned kLargestVariantSide = 16;

constexpr bool has_diagonals(Variant variant) {
    return variant >= Variant::diagonal;
}

constexpr Variant without_diagonals(Variant variant) {
    return static_cast<Variant>(static_cast<unsigned>(variant) % static_cast<unsigned>(Variant::diagonal));
}

constexpr bool is_jigsaw(Variant variant) {
    return without_diagonals(variant) == Variant::jigsaw;
}

/// `classic` or `latin`: the variant's rules for rows, columns and any boxes, and no others.
constexpr Variant base_of(Variant variant) {
    return is_jigsaw(variant) || without_diagonals(variant) == Variant::latin ? Variant::latin
                                                                              : Variant::classic;
}

/// A jigsaw's cells alone are a Latin square. Any other shape is returned as it is.
Shape without_regions(Shape shape);

/// Nothing for a name that is no variant's.
std::optional<Variant> find_variant(std::string_view name);

/// The shapes with this side, most usual first: square boxes, then wide ones, then tall ones.
std::vector<Shape> shapes_with_side(unsigned side, Variant variant);

/// Whether any shape has this side.
bool is_side(std::size_t side, Variant variant);

/// The side of a grid with this many cells, or 0.
unsigned side_for_cells(std::size_t cells, Variant variant);

/// Why `is_side` is false.
Message describe_wrong_side(std::size_t side, Variant variant);

/// What follows "grids with": such as "2x3 boxes", or "side 7 and no boxes".
std::string describe_houses(Shape shape);

/// The end of a message about grids that are no Sudoku: it points to Latin squares, if they can have this
/// side.
Message advice_for_side(std::size_t side);

/// Throws a usage error for any shape of another variant. `what` is the subject of "... for classic grids".
void require_classic(Shape shape, const Message& what);
/// The same, where Latin squares are served too.
void require_classic_or_latin(Shape shape, const Message& what);

}  // namespace sudokugen::detail
