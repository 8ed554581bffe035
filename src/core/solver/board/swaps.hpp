#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// The solutions that follow from one by swapping digits between two rows of a band, or two columns of a
/// stack. The solution itself is among them.
class SwapFamily {
public:
    /// The cells of a swap, two by two: each two trade their digits.
    using Cycle = std::vector<unsigned>;

    SwapFamily(const Board& board, GridView solution);

    /// At most the largest number that the type has.
    std::uint64_t size() const {
        return cycles_.size() < kMostCycles ? std::uint64_t{1} << cycles_.size() : UINT64_MAX;
    }
    bool has(GridView grid) const;
    /// Until `goes_on` is false.
    void for_each_member(const std::function<bool(GridView)>& goes_on) const;

private:
    /// 64 swaps give 2⁶⁴ solutions, which is more than any limit.
    static constexpr std::size_t kMostCycles = 64;

    Grid first_;
    std::vector<Cycle> cycles_;
};

}  // namespace sudokugen::detail
