#include "storage/formats/boxes.hpp"

#include <algorithm>
#include <vector>

#include "base/support/fail.hpp"
#include "core/model/clues.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {

BoxFit fit_boxes(const RecordSpan& records) {
    // The first boxes only, so that a huge grid costs little.
    const std::size_t count = std::min<std::size_t>(records.count, 256);
    const unsigned each = std::min(records.shape.side(), 64U);
    const std::vector<Shape> shapes = shapes_with_side(records.shape.side(), records.shape.variant());
    BoxFit fit{records.shape};
    if (shapes.size() == 1) return fit;
    std::size_t fewest = ~std::size_t{0};
    for (const Shape shape : shapes) {
        std::size_t repeats = 0;
        for (std::size_t i = 0; i < count && repeats <= fewest; ++i) {
            const Layer layer =
                records.puzzles == nullptr || records.has_solution(i) ? Layer::solution : Layer::puzzle;
            repeats += count_repeats({shape, records.view(layer, i).bytes()}, House::box, each);
        }
        if (repeats < fewest) {
            fewest = repeats;
            fit = {shape};
        } else if (repeats == fewest && fewest < count * each && !fit.rival) {
            fit.rival = shape;
        }
    }
    return fit;
}

Shape fit_valid_boxes(const Batch& grids) {
    constexpr std::size_t kEnoughValid = 16;
    const std::vector<Shape> shapes = shapes_with_side(grids.shape.side(), grids.shape.variant());
    std::vector<std::vector<std::size_t>> valid(shapes.size());
    const auto best = [&] {
        return std::max_element(valid.begin(), valid.end(),
                                [](const auto& a, const auto& b) { return a.size() < b.size(); });
    };
    for (std::size_t i = 0; i < grids.size() && shapes.size() > 1 && best()->size() < kEnoughValid; ++i) {
        for (std::size_t s = 0; s < shapes.size(); ++s) {
            if (is_valid({shapes[s], grids[i].bytes()})) valid[s].push_back(i);
        }
    }
    const Shape shape = shapes[best() - valid.begin()];
    for (std::size_t s = 0; s < shapes.size(); ++s) {
        if (valid[s].size() == best()->size() && valid[s] != *best())
            require_no_rival({shape, shapes[s]}, "");
    }
    return shape;
}

void require_no_rival(const BoxFit& fit, std::string_view whose) {
    if (fit.rival) {
        fail_usage(
            "{}the grids fit boxes of both {} and {}, so choose with `ReadOptions::shape = Shape(rows, "
            "columns)`",
            whose, fit.shape.name(), fit.rival->name());
    }
}

}  // namespace sudokugen::detail
