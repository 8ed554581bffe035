#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/random/stream.hpp"
#include "base/support/invariant.hpp"

namespace sudokugen::detail::coloring {

/// Takes rows that together have every digit equally often, and moves digits within the columns until the
/// upper rows do so by themselves. The lower ones then do too.
///
///     upper    0 0 2      0 is there once too often, and 1 once too seldom,        0 1 2
///     lower    2 1 1      so they change places in a column that has both          2 0 1
template <class Cell>
class Halver {
public:
    /// `tick` is called after each pass over a row's worth of cells.
    template <class Tick>
    void halve(std::span<Cell> upper, std::span<Cell> lower, std::size_t side, Stream& stream, Tick tick) {
        upper_ = upper;
        lower_ = lower;
        side_ = side;
        surplus_.assign(side, -static_cast<std::int32_t>(upper.size() / side));
        for (std::size_t first = 0; first < upper.size(); first += side) {
            for (const Cell digit : upper.subspan(first, side)) ++surplus_[digit];
            tick();
        }
        while (excess() > side / kDigitsForAWalk) {
            Cell* const above = any_row_of(upper, stream);
            even_out(above, any_row_of(lower, stream));
            tick();
        }
        for (std::size_t digit = 0; digit < side; ++digit) {
            for (; surplus_[digit] > 0; tick()) walk_from(static_cast<Cell>(digit), stream);
        }
        SUDOKUGEN_INVARIANT(excess() == 0);
    }

private:
    /// With less than one surplus for so many digits, passes gain too little, and each is followed by itself.
    static constexpr std::size_t kDigitsForAWalk = 32;

    std::size_t excess() const {
        std::uint32_t sum = 0;
        for (const std::int32_t surplus : surplus_) sum += static_cast<std::uint32_t>(std::max(surplus, 0));
        return sum;
    }

    Cell* any_row_of(std::span<Cell> rows, Stream& stream) const {
        return &rows[stream.below(rows.size() / side_) * side_];
    }

    void exchange(Cell& above, Cell& below) {
        --surplus_[above];
        ++surplus_[below];
        std::swap(above, below);
    }

    /// Makes each exchange that does no harm. One that gains nothing passes a surplus on to another digit.
    void even_out(Cell* above, Cell* below) {
        for (std::size_t column = 0; column < side_; ++column) {
            if (surplus_[above[column]] > surplus_[below[column]]) exchange(above[column], below[column]);
        }
    }

    /// The first upper cell with the digit, from a random one on and round the end.
    std::size_t find_upper(Cell digit, Stream& stream) const {
        // A block at a time, which compilers turn into vector code.
        constexpr std::size_t kBlock = 64;
        std::size_t at = stream.below(upper_.size());
        for (; at + kBlock < upper_.size(); at += kBlock) {
            Cell is_there = 0;
            for (std::size_t i = 0; i < kBlock; ++i) is_there |= static_cast<Cell>(upper_[at + i] == digit);
            if (is_there != 0) break;
        }
        while (upper_[at] != digit) at = at + 1 == upper_.size() ? 0 : at + 1;
        return at;
    }

    /// Passes one surplus on from digit to digit, until a column has one below that the upper rows are short
    /// of.
    void walk_from(Cell digit, Stream& stream) {
        do {
            const std::size_t above = find_upper(digit, stream);
            const std::size_t column = above % side_;
            std::size_t below = column;
            while (below < lower_.size() && surplus_[lower_[below]] >= 0) below += side_;
            exchange(upper_[above],
                     below < lower_.size() ? lower_[below] : any_row_of(lower_, stream)[column]);
            digit = upper_[above];
        } while (surplus_[digit] > 0);
    }

    std::span<Cell> upper_;
    std::span<Cell> lower_;
    std::size_t side_ = 0;
    std::vector<std::int32_t> surplus_;  ///< By digit: how much too often the upper rows have it.
};

}  // namespace sudokugen::detail::coloring
