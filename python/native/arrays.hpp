// NumPy arrays as the library's batches. The Python layer has made them contiguous, of the right cell type.
#pragma once

#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <tuple>
#include <utility>

#include "sudokugen/grid.hpp"

namespace sudokugen::python {

namespace nb = nanobind;

/// (count, side, side)
using Cells = nb::ndarray<nb::ro, nb::ndim<3>, nb::c_contig, nb::device::cpu>;
/// Where results go.
using Room = nb::ndarray<nb::c_contig, nb::device::cpu>;
/// Rows and columns.
using Box = std::pair<unsigned, unsigned>;

/// What the keywords say of the shape. Python has made sure that at most one of the box and the side is
/// given.
using ShapeChoices = std::tuple<std::optional<Box>, std::optional<std::size_t>, std::optional<std::string>>;

inline std::optional<Variant> variant_of(const ShapeChoices& choices) {
    const auto& [box, side, variant] = choices;
    return variant ? std::optional(parse_variant(*variant)) : std::nullopt;
}

/// Nothing unless a size is given.
inline std::optional<Shape> shape_of(const ShapeChoices& choices) {
    const auto& [box, side, name] = choices;
    const Variant variant = variant_of(choices).value_or(Variant::classic);
    if (!box) return side ? std::optional(Shape::with_side(*side, variant)) : std::nullopt;
    if (variant == Variant::latin)
        throw Error(ErrorKind::usage, "n and box give boxes, and a Latin square has none");
    return Shape(box->first, box->second);
}

inline Shape usual_shape(std::size_t side, const ShapeChoices& choices) {
    return Shape::with_side(side, variant_of(choices).value_or(Variant::classic));
}

/// By default its side is 9.
inline Shape shape_to_make(const ShapeChoices& choices) {
    return shape_of(choices).value_or(usual_shape(Shape().side(), choices));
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
    const Shape usual = usual_shape(cells.shape(1), choices);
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
