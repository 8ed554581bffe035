// NumPy arrays as the library's batches. The Python layer has made them contiguous, of the right cell type.
#pragma once

#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "sudokugen/grid.hpp"

namespace sudokugen::python {

namespace nb = nanobind;

/// (count, side, side). For jigsaws, (count, 2, side, side).
using Cells = nb::ndarray<nb::ro, nb::c_contig, nb::device::cpu>;
/// Where results go.
using Room = nb::ndarray<nb::c_contig, nb::device::cpu>;
/// Rows and columns.
using Box = std::pair<unsigned, unsigned>;

/// What the keywords say of the shape. Python has made sure that at most one of the box and the side is
/// given.
struct ShapeChoices {
    std::optional<Box> box;
    std::optional<std::size_t> side;
    std::optional<Variant> variant;
    std::optional<Regions> regions;

    ShapeChoices(std::optional<Box> its_box, std::optional<std::size_t> its_side,
                 const std::optional<std::string>& its_variant, const std::optional<std::string>& its_regions)
        : box(std::move(its_box)), side(its_side) {
        if (its_variant) variant = parse_variant(*its_variant);
        if (its_regions) regions.emplace(*its_regions);
    }

    Variant usual_variant() const { return variant.value_or(regions ? Variant::jigsaw : Variant::classic); }
};

inline Shape usual_shape(std::size_t side, const ShapeChoices& choices) {
    return Shape::with_side(side, choices.usual_variant());
}

/// Nothing unless a size is given.
inline std::optional<Shape> shape_of(const ShapeChoices& choices) {
    if (!choices.box) return choices.side ? std::optional(usual_shape(*choices.side, choices)) : std::nullopt;
    const Variant variant = choices.usual_variant();
    // Every variant has the side 9.
    if (Shape().with_variant(variant).box_rows() == 1)
        throw Error(ErrorKind::usage,
                    "n and box give boxes, and the variant " + std::string(to_string(variant)) + " has none");
    return Shape(choices.box->first, choices.box->second).with_variant(variant);
}

/// By default its side is that of any regions, or else 9.
inline Shape shape_to_make(const ShapeChoices& choices) {
    if (const std::optional<Shape> given = shape_of(choices)) return *given;
    return usual_shape(choices.regions ? choices.regions->side() : Shape().side(), choices);
}

template <class T = std::uint8_t>
std::span<T> span_of(const Room& room) {
    return {static_cast<T*>(room.data()), room.nbytes() / sizeof(T)};
}

inline std::span<const std::uint8_t> bytes_of(const Cells& cells) {
    return {static_cast<const std::uint8_t*>(cells.data()), cells.nbytes()};
}

/// With the given boxes, or else the most usual for the side.
inline Batch batch_of(const Cells& cells, const ShapeChoices& choices) {
    const Shape usual = usual_shape(cells.shape(cells.ndim() - 1), choices);
    const Shape shape = shape_of(choices).value_or(usual);
    if (shape.side() != usual.side()) {
        throw Error(ErrorKind::usage, "boxes of " + shape.name() + " make grids of side " +
                                          std::to_string(shape.side()) + ", not " +
                                          std::to_string(usual.side()));
    }
    return {shape, 0, bytes_of(cells)};
}

/// With the given boxes, or else those that `find_boxes` works out.
inline Batch fitted_batch_of(const Cells& cells, const ShapeChoices& choices, bool by_validity = false) {
    Batch batch = batch_of(cells, choices);
    if (!shape_of(choices)) batch.shape = find_boxes(batch, by_validity);
    return batch;
}

}  // namespace sudokugen::python
