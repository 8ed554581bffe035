#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/support/integers.hpp"
#include "sudokugen/paper.hpp"

namespace sudokugen::detail {

inline std::size_t sigma_words(unsigned order) {
    return divide_up(Shape(order).cells(), 64);
}

/// The row and column, from 0, at which `pi` puts its digit in box (s, t).
inline std::pair<unsigned, unsigned> cell_in_box(const PiMatrix& pi, unsigned s, unsigned t) {
    const unsigned n = pi.order();
    return {s * n + pi(s, t) - 1, t * n + pi(n + t, s) - 1};
}

/// The inverse of `cell_in_box`: writes the two entries of a Π_n matrix that name a cell.
inline void record_cell(std::vector<unsigned>& entries, std::size_t n, unsigned row, unsigned column) {
    const std::size_t s = row / n;
    const std::size_t t = column / n;
    entries[s * n + t] = static_cast<unsigned>(row % n + 1);
    entries[(n + t) * n + s] = static_cast<unsigned>(column % n + 1);
}

/// A set of small numbers that allocates only when they go past 63.
class SeenSet {
public:
    explicit SeenSet(std::size_t bound) : high_(bound > 64 ? bound / 64 : 0) {}

    /// False if the value was there already.
    bool insert(std::size_t value) {
        std::uint64_t& word = value < 64 ? low_ : high_[value / 64 - 1];
        const std::uint64_t bit = std::uint64_t{1} << (value % 64);
        return (std::exchange(word, word | bit) & bit) == 0;
    }

private:
    std::uint64_t low_ = 0;
    std::vector<std::uint64_t> high_;
};

}  // namespace sudokugen::detail
