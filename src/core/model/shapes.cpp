#include "core/model/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"

namespace sudokugen::detail {
namespace {

bool has_boxes_with_side(std::size_t side) {
    for (std::size_t rows = 2; rows * rows <= side && side <= Shape::max_side; ++rows) {
        if (side % rows == 0) return true;
    }
    return side == 1;
}

std::string_view describe_sides(Variant variant) {
    if (is_jigsaw(variant)) return "4 to 12";
    if (variant == Variant::latin_diagonal) return "4 to 16";
    return variant == Variant::diagonal ? "4 to 16 that are no primes" : "4, 9 and 16";
}

}  // namespace

Shape without_regions(Shape shape) {
    return shape.has_regions() ? shape.with_variant(Variant::latin) : shape;
}

std::optional<Variant> find_variant(std::string_view name) {
    const auto place_of = [](std::string_view word) -> std::size_t {
        return std::ranges::find(kVariantNames, trimmed(word)) - kVariantNames.begin();
    };
    constexpr auto kDiagonal = static_cast<std::size_t>(Variant::diagonal);
    const std::size_t comma = name.find(',');
    std::size_t place = place_of(name.substr(0, comma));
    if (comma != std::string_view::npos) {
        const std::size_t second = place_of(name.substr(comma + 1));
        if (std::max(place, second) != kDiagonal || place == second) return std::nullopt;
        place += second;
    }
    return place < kVariantNames.size() ? std::optional(static_cast<Variant>(place)) : std::nullopt;
}

std::vector<Shape> shapes_with_side(unsigned side, Variant variant) {
    if (base_of(variant) == Variant::latin) return {Shape::with_side(side, variant)};
    if (side == 1) return {Shape(1)};
    std::vector<Shape> shapes;
    const bool needs_square_boxes = without_diagonals(variant) == Variant::windows;
    for (unsigned rows = 2; rows * rows <= side && side <= Shape::max_side; ++rows) {
        if (side % rows != 0 || (needs_square_boxes && rows * rows != side)) continue;
        if (rows * rows != side) shapes.push_back(Shape(side / rows, rows).with_variant(variant));
        shapes.push_back(Shape(rows, side / rows).with_variant(variant));
    }
    std::reverse(shapes.begin(), shapes.end());
    return shapes;
}

bool is_side(std::size_t side, Variant variant) {
    if (variant == Variant::classic) return has_boxes_with_side(side);
    if (variant == Variant::latin) return side >= 1 && side <= Shape::max_side;
    if (side < kLeastVariantSide || side > (is_jigsaw(variant) ? Regions::max_side : kLargestVariantSide))
        return false;
    if (without_diagonals(variant) == Variant::windows) return side == 4 || side == 9 || side == 16;
    return base_of(variant) == Variant::latin || has_boxes_with_side(side);
}

unsigned side_for_cells(std::size_t cells, Variant variant) {
    const auto side = static_cast<std::size_t>(std::llround(std::sqrt(static_cast<double>(cells))));
    return is_side(side, variant) && side * side == cells ? static_cast<unsigned>(side) : 0;
}

Message describe_wrong_side(std::size_t side, Variant variant) {
    if (variant == Variant::latin)
        return message("the side of a Latin square must be from 1 to {}, not {}", Shape::max_side, side);
    if (variant == Variant::classic && side > Shape::max_side)
        return message("no Sudoku grid here has side {}: the largest is {}", side, Shape::max_side);
    if (variant == Variant::classic)
        return message("no Sudoku grid has side {}: a box is at least 2x2{}", side, advice_for_side(side));
    const bool lacks_only_boxes = variant == Variant::diagonal && is_side(side, Variant::latin_diagonal);
    return message("the variant {} has the sides {}, not {}{}", to_string(variant), describe_sides(variant),
                   side, lacks_only_boxes ? "; latin,diagonal and jigsaw,diagonal need no boxes" : "");
}

std::string describe_houses(Shape shape) {
    const Variant variant = shape.variant();
    if (variant == Variant::latin) return fmt::format("side {} and no boxes", shape.side());
    const std::string size =
        base_of(variant) == Variant::latin ? fmt::format("side {}", shape.side()) : shape.name() + " boxes";
    return variant == Variant::classic ? size : fmt::format("{} in the variant {}", size, to_string(variant));
}

Message advice_for_side(std::size_t side) {
    return is_side(side, Variant::latin) ? message("; for Latin squares, use `Variant::latin`") : Message();
}

void require_classic(Shape shape, const Message& what) {
    if (shape.variant() == Variant::classic) return;
    fail_usage("{} for classic grids only, not for the variant {}", what, to_string(shape.variant()));
}

void require_classic_or_latin(Shape shape, const Message& what) {
    if (shape.variant() == base_of(shape.variant())) return;
    fail_usage("{} for classic grids and Latin squares only, not for the variant {}", what,
               to_string(shape.variant()));
}

}  // namespace sudokugen::detail
