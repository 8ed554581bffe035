#include "core/symmetry/shuffler.hpp"

#include <algorithm>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/parallel.hpp"
#include "core/model/validity.hpp"

namespace sudokugen::detail {
namespace {

/// A band of the image comes from one band or one stack, which the loops walk in the order of its memory.
template <class Cell>
void transform_band(const Transformation<Cell>& moves, std::size_t top, std::size_t height,
                    const std::uint8_t* from, std::uint8_t* to) {
    const std::size_t side = moves.rows.size();
    // The entry before the labels is the blank's.
    const Cell* const labels = moves.labels.data() - 1;
    const Cell* const rows = moves.rows.data();
    const Cell* const columns = moves.columns.data();
    const auto move = [=](std::size_t source, std::size_t target) {
        store(to + target * sizeof(Cell), labels[load<Cell>(from + source * sizeof(Cell))]);
    };
    if (moves.transposes) {
        for (std::size_t column = 0; column < side; ++column) {
            const std::size_t line = columns[column] * side;
            for (std::size_t row = top; row < top + height; ++row)
                move(line + rows[row], row * side + column);
        }
        return;
    }
    for (std::size_t row = top; row < top + height; ++row) {
        const std::size_t line = rows[row] * side;
#pragma GCC unroll 4
        for (std::size_t column = 0; column < side; ++column)
            move(line + columns[column], row * side + column);
    }
}

}  // namespace

Shuffler::Shuffler(Shape shape, const Shuffling& shuffling)
    : shape_(shape),
      key_(shuffling.seed, Purpose::shuffling, shape.box_rows(), shape.box_cols()),
      copies_(shuffling.copies) {
    require_classic_or_latin(shape, "moving rows and columns would break the other houses, so shuffling is");
    if (copies_ == 0) fail_usage("`Shuffling::copies` must be at least 1");
}

void Shuffler::copy(Copies copies, const std::uint8_t* from, std::uint8_t* to, const Watch& watch) const {
    watch.check();
    if (shape_.side() <= kLargestSmallShuffle) return copy_small(*this, copies, from, to);
    if (shape_.cell_bytes() == 1) return copy_large<std::uint8_t>(copies, from, to, watch);
    copy_large<std::uint16_t>(copies, from, to, watch);
}

template <class Cell>
void Shuffler::copy_large(Copies copies, const std::uint8_t* from, std::uint8_t* to,
                          const Watch& watch) const {
    const std::size_t side = shape_.side();
    // Without boxes, any strip of rows does as a thread's band.
    constexpr std::size_t kRowsInStrip = 256;
    const std::size_t height = Houses(shape_).has_boxes() ? shape_.box_rows() : kRowsInStrip;
    std::vector<Cell> lines(3 * side + 1);
    Transformation<Cell> moves{false, {&lines[0], side}, {&lines[side], side}, {&lines[2 * side + 1], side}};
    for (; copies.count > 0; to += shape_.grid_bytes()) {
        Stream stream = stream_of(copies);
        moves.draw(shape_, stream);
        if (side >= kParallelSide) {
            parallel_each(divide_up(side, height), [&](std::size_t band) {
                watch.check();
                transform_band(moves, band * height, std::min(height, side - band * height), from, to);
            });
        } else {
            transform_band(moves, 0, side, from, to);
        }
        if (advance(copies)) from += shape_.grid_bytes();
    }
}

}  // namespace sudokugen::detail
