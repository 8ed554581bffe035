// NumPy arrays as the library's batches. The Python layer has made them contiguous, of the right cell type.
#pragma once

#include <nanobind/ndarray.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>

#include <optional>
#include <span>
#include <utility>

#include "formats/boxes.hpp"
#include "model/shapes.hpp"
#include "support/fail.hpp"

namespace sudokugen::python {

namespace nb = nanobind;

/// (count, side, side)
using Cells = nb::ndarray<nb::ro, nb::ndim<3>, nb::c_contig, nb::device::cpu>;
/// Where results go.
using Room = nb::ndarray<nb::c_contig, nb::device::cpu>;
/// Rows and columns.
using Box = std::pair<unsigned, unsigned>;

inline Shape shape_of(Box box) {
    return {box.first, box.second};
}

template <class T = std::uint8_t>
std::span<T> span_of(const Room& room) {
    return {static_cast<T*>(room.data()), room.nbytes() / sizeof(T)};
}

/// With the given boxes, or else the most usual for the side.
inline Batch batch_of(const Cells& cells, std::optional<Box> box) {
    const std::size_t side = cells.shape(1);
    if (!detail::is_side(side)) detail::fail_usage("no Sudoku grid has side {}: a box is at least 2x2", side);
    const Shape shape = box ? shape_of(*box) : detail::shapes_with_side(static_cast<unsigned>(side)).front();
    if (shape.side() != side)
        detail::fail_usage("boxes of {} make grids of side {}, not {}", shape.name(), shape.side(), side);
    if (cells.nbytes() != cells.shape(0) * shape.grid_bytes())
        detail::fail_usage("the array is no batch of grids of side {}", side);
    return {shape, 0, {static_cast<const std::uint8_t*>(cells.data()), cells.nbytes()}};
}

/// With the given boxes, or else those that the first grids fit.
inline Batch fitted_batch_of(const Cells& cells, std::optional<Box> box) {
    Batch batch = batch_of(cells, box);
    if (box) return batch;
    const detail::BoxFit fit =
        detail::fit_boxes({batch.shape, 0, std::min<std::size_t>(batch.size(), 32), batch.bytes.data()});
    detail::require_no_rival(fit, "");
    batch.shape = fit.shape;
    return batch;
}

}  // namespace sudokugen::python
