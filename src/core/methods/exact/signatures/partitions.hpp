// Throughout this folder a box has r = 2 or 3 rows and c >= r columns. So there are c bands and r stacks.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/support/integers.hpp"

namespace sudokugen::detail::signatures {

inline constexpr unsigned kMostRows = 3;
inline constexpr unsigned kMostColumns = 5;
inline constexpr unsigned kMostDigits = 12;

struct Box {
    unsigned rows;
    unsigned columns;

    unsigned digits() const { return rows * columns; }
};

/// A byte for each digit, from 0. It fills one vector register.
using ByDigit = std::array<std::uint8_t, 16>;

/// All permutations of 0 to `size` − 1, in lexicographic order.
std::vector<ByDigit> permutations_of(unsigned size);

/// Numbers the ways to split the digits among a box's columns, whatever the order of those columns.
/// A way is given as each digit's column.
class Partitions {
public:
    explicit Partitions(Box box);

    /// Number 0 has digit d in column d / r.
    const std::vector<ByDigit>& all() const { return all_; }

    /// Bytes past the last digit may hold anything.
    std::size_t number_of(const ByDigit& columns) const { return numbers_[place_of(columns)]; }

private:
    static constexpr unsigned kHalf = kMostDigits / 2;

    /// Up to six bytes as one number in base c. The multiplication adds up three pairs of them.
    std::size_t value_of(const std::uint8_t* bytes, std::uint64_t mask) const {
        constexpr std::uint64_t kEvenBytes = 0x00FF'00FF'00FF;
        const std::uint64_t word = load<std::uint64_t>(bytes) & mask;
        const std::uint64_t pairs = (word & kEvenBytes) + columns_ * (word >> 8 & kEvenBytes);
        return pairs * pair_weights_ >> 32 & 0xFFFF;
    }

    /// Among all the ways, where the order of the columns counts.
    std::size_t place_of(const ByDigit& columns) const {
        return starts_[value_of(columns.data(), front_mask_)] +
               ranks_[value_of(columns.data() + kHalf, back_mask_)];
    }

    void index_halves(Box box);

    std::uint64_t columns_;
    std::uint64_t pair_weights_;
    std::uint64_t front_mask_;
    std::uint64_t back_mask_;
    std::vector<ByDigit> all_;
    std::vector<std::uint32_t>
        starts_;  ///< By the first six digits: the place of the first way that starts so.
    std::vector<std::uint16_t> ranks_;  ///< By the others: their rank among those that fill the same columns.
    std::vector<std::uint16_t> numbers_;  ///< By place.
};

}  // namespace sudokugen::detail::signatures
