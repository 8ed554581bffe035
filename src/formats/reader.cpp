#include "formats/reader.hpp"

#include <algorithm>

#include "model/batching.hpp"

namespace sudokugen::detail {
namespace {

/// Looks at the first grids and their first boxes only, so that a huge grid costs little.
std::size_t count_complete_boxes(const Batch& grids, Shape shape) {
    const unsigned side = shape.side();
    std::size_t complete = 0;
    for (std::size_t i = 0; i < std::min<std::size_t>(grids.size(), 256); ++i) {
        const GridView grid = grids[i];
        for (unsigned box = 0; box < std::min(side, 64U); ++box) {
            std::vector<bool> seen(side + 1);
            for (unsigned cell = 0; cell < side; ++cell) {
                const unsigned digit =
                    grid(box / shape.box_rows() * shape.box_rows() + cell / shape.box_cols(),
                         box % shape.box_rows() * shape.box_cols() + cell % shape.box_cols());
                if (digit <= side) seen[digit] = true;
            }
            complete += std::find(seen.begin() + 1, seen.end(), false) == seen.end() ? 1 : 0;
        }
    }
    return complete;
}

}  // namespace

std::vector<Shape> shapes_with_side(unsigned side) {
    if (side == 1) return {Shape(1)};
    std::vector<Shape> shapes;
    for (unsigned rows = 2; rows * rows <= side && side <= Shape::max_side; ++rows) {
        if (side % rows != 0) continue;
        if (rows * rows != side) shapes.emplace_back(side / rows, rows);
        shapes.emplace_back(rows, side / rows);
    }
    std::reverse(shapes.begin(), shapes.end());
    return shapes;
}

bool Reader::read(Block& block) {
    block.shape = contents_.shape;
    block.position = position_;
    block.cells.clear();
    block.lines.clear();
    block.damage.reset();
    if (broken_) return false;
    try {
        fill(block, grids_per_batch(block.shape));
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::invalid_data) throw;
        block.damage = Damage{error.what(), 0, 0};
        broken_ = true;
    }
    position_ += block.count() + (block.damage ? block.damage->grids : 0);

    if (!knows_boxes_ && block.count() > 0) {
        knows_boxes_ = true;
        std::size_t best = 0;
        for (const Shape shape : shapes_with_side(block.shape.side())) {
            const std::size_t score = count_complete_boxes(block.batch(), shape);
            if (score > best) {
                best = score;
                contents_.shape = shape;
                rival_shape_.reset();
            } else if (score == best && best != 0 && !contents_.shape.is_square()) {
                rival_shape_ = shape;
            }
        }
        block.shape = contents_.shape;
    }
    return block.count() > 0 || block.damage;
}

}  // namespace sudokugen::detail
