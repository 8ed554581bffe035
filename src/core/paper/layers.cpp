// A grid as n² disjoint layers, one a digit: Proposition 3.3 of the paper.
#include <span>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/resources.hpp"
#include "core/model/houses.hpp"
#include "core/model/validity.hpp"
#include "core/paper/matrices.hpp"

namespace sudokugen {

Grid compose(std::span<const PiMatrix> layers) {
    if (layers.empty()) detail::fail_data("there are no layers to compose");
    const unsigned n = layers.front().order();
    if (layers.size() != std::size_t{n} * n) {
        detail::fail_data("a grid of order {} has {} layers, not {}", n, n * n, layers.size());
    }
    Grid grid{Shape(n)};
    unsigned digit = 0;
    for (const PiMatrix& layer : layers) {
        ++digit;
        if (layer.order() != n) detail::fail_data("layer {} has order {}, not {}", digit, layer.order(), n);
        for (unsigned box = 0; box < n * n; ++box) {
            const auto [row, column] = detail::cell_in_box(layer, box / n, box % n);
            if (const unsigned earlier = grid(row, column); earlier != 0) {
                detail::fail_data("layers {} and {} are not disjoint: both take row {}, column {}", earlier,
                                  digit, row + 1, column + 1);
            }
            grid.set(row, column, digit);
        }
    }
    return grid;
}

Grid compose(std::span<const SigmaMatrix> layers) {
    std::vector<PiMatrix> as_pi;
    as_pi.reserve(layers.size());
    for (const SigmaMatrix& layer : layers) as_pi.push_back(phi_inverse(layer));
    return compose(as_pi);
}

std::vector<PiMatrix> decompose_pi(GridView grid) {
    const Shape shape = grid.shape();
    if (!detail::Houses(shape).has_boxes())
        detail::fail_usage("Pi and Sigma matrices place a digit in each box, and the variant {} has none",
                           to_string(shape.variant()));
    if (!shape.is_square())
        detail::fail_usage("Pi and Sigma matrices need square boxes, not {}", shape.name());
    detail::require_valid(grid);
    detail::require_memory(2 * sizeof(unsigned) * shape.cells(), "the grid as Pi matrices");

    const unsigned side = shape.side();
    std::vector<std::vector<unsigned>> entries(side, std::vector<unsigned>(2 * std::size_t{side}));
    for (unsigned row = 0; row < side; ++row) {
        for (unsigned column = 0; column < side; ++column) {
            detail::record_cell(entries[grid(row, column) - 1], shape.box_rows(), row, column);
        }
    }
    std::vector<PiMatrix> layers;
    layers.reserve(side);
    for (std::vector<unsigned>& layer : entries) layers.emplace_back(shape.box_rows(), std::move(layer));
    return layers;
}

std::vector<SigmaMatrix> decompose_sigma(GridView grid) {
    detail::require_memory(grid.shape().cells() / 8 * grid.shape().side(), "the grid as Sigma matrices");
    std::vector<SigmaMatrix> layers;
    for (const PiMatrix& layer : decompose_pi(grid)) layers.push_back(phi(layer));
    return layers;
}

}  // namespace sudokugen
