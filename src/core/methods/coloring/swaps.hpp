// The moves that mix a grid, in scalar code. Each undoes itself when made again with the same choices,
// and the choices ignore the grid, so each keeps the uniform law. Digits count from 0 here.
#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail::coloring {

/// Turns a permutation into its inverse.
template <class Cell>
void invert(Cell* row, std::size_t side, Cell* scratch) {
    for (std::size_t i = 0; i < side; ++i) scratch[row[i]] = static_cast<Cell>(i);
    std::copy_n(scratch, side, row);
}

/// Exchanges two rows' cells in the cycle of columns through `start`, unless that is past the side, and turns
/// both rows into their inverses. The rows lead from columns to digits and the inverses back, so those alone
/// can follow the cycle. It is followed both ways at once, since each step waits for the one before.
template <class Cell>
void swap_cycle_and_invert(Cell* __restrict a, Cell* __restrict b, std::size_t start, std::size_t side,
                           Cell* __restrict column_in_a, Cell* __restrict column_in_b) {
#pragma GCC unroll 4
    for (std::size_t column = 0; column < side; ++column)
        column_in_a[a[column]] = column_in_b[b[column]] = static_cast<Cell>(column);
    const auto step = [](std::size_t column, const Cell* row, Cell* own, Cell* other) -> std::size_t {
        const std::size_t digit = row[column];
        return own[digit] = std::exchange(other[digit], static_cast<Cell>(column));
    };
    if (start < side) {
        for (std::size_t ahead = start, behind = start;;) {
            ahead = step(ahead, a, column_in_a, column_in_b);
            if (ahead == behind) break;
            behind = step(behind, b, column_in_b, column_in_a);
            if (behind == ahead) break;
        }
    }
    std::copy_n(column_in_a, side, a);
    std::copy_n(column_in_b, side, b);
}

/// Exchanges two digits on one set of their cells that rows, columns and boxes link.
class DigitSwapper {
public:
    explicit DigitSwapper(Shape shape)
        : side_(shape.side()),
          band_box_(side_),
          stack_(side_),
          by_column_(side_),
          by_box_(side_),
          reached_(side_),
          queue_(side_ + 1) {
        for (unsigned i = 0; i < side_; ++i) {
            band_box_[i] = static_cast<std::uint16_t>(i - i % shape.box_rows());
            stack_[i] = static_cast<std::uint16_t>(i / shape.box_cols());
        }
    }

    /// `a` and `b` give each digit's column in every row. The set is the one that row `start` is in.
    template <class Cell>
    void swap(Cell* __restrict a, Cell* __restrict b, std::size_t start) {
        for (std::size_t row = 0; row < side_; ++row) {
            by_column_[a[row]] = by_box_[band_box_[row] + stack_[a[row]]] = static_cast<std::uint16_t>(row);
            reached_[row] = 0;
        }
        queue_[0] = static_cast<std::uint16_t>(start);
        reached_[start] = 1;
        for (std::size_t next = 0, end = 1; next < end; ++next) {
            const std::size_t row = queue_[next];
            for (const std::uint16_t linked :
                 {by_column_[b[row]], by_box_[band_box_[row] + stack_[b[row]]]}) {
                queue_[end] = linked;
                end += 1U - reached_[linked];
                reached_[linked] = 1;
            }
            std::swap(a[row], b[row]);
        }
    }

private:
    using Table = std::vector<std::uint16_t>;

    std::size_t side_;
    Table band_box_;   ///< By row: the first box of its band.
    Table stack_;      ///< By column.
    Table by_column_;  ///< The row in which the first digit has a column, or a box.
    Table by_box_;
    Table reached_;
    Table queue_;
};

}  // namespace sudokugen::detail::coloring
