// The terms in this folder are those of docs/ranks.md. Digits and columns count from 0.
#pragma once

#include <array>
#include <cstdint>

namespace sudokugen::detail::ranks {

inline constexpr unsigned kPartitions = 280;
inline constexpr unsigned kSplits = 6 * kPartitions;
/// The splits that can stand under a given one.
inline constexpr unsigned kChoices = 56;

/// A map of the nine digits or the nine columns, padded to a vector register.
using Map = std::array<std::uint8_t, 16>;

/// result[i] = outer[inner[i]].
inline Map chain(const Map& outer, const Map& inner) {
    Map result{};
    for (std::size_t i = 0; i < 9; ++i) result[i] = outer[inner[i]];
    return result;
}

inline Map inverse(const Map& map) {
    Map result{};
    for (std::uint8_t i = 0; i < 9; ++i) result[map[i]] = i;
    return result;
}

/// A split deals the nine digits to the three columns of a box: split = 6 · partition + column order.
struct Splits {
    /// The digits of each column in turn, ascending. As a map, it takes split 0 to this split.
    alignas(64) std::array<Map, kSplits> digits{};
    /// By the order number of two boxes, 6 · second + third: the column of order 0 that each column shows.
    std::array<Map, 36> column_orders{};

    Splits();

    /// The split whose columns hold `columns[0…2]`, `columns[3…5]` and the rest, in any order.
    unsigned find(const std::uint8_t* columns) const {
        return by_triples_[triple_of(columns[0], columns[1], columns[2])]
                          [triple_of(columns[3], columns[4], columns[5])];
    }
    /// The split after each digit d is renamed to `map[d]`.
    unsigned relabel(unsigned split, const Map& map) const {
        const Map& from = digits[split];
        return by_triples_[triple_of(map[from[0]], map[from[1]], map[from[2]])]
                          [triple_of(map[from[3]], map[from[4]], map[from[5]])];
    }

private:
    unsigned triple_of(unsigned a, unsigned b, unsigned c) const {
        return triple_numbers_[1U << a | 1U << b | 1U << c];
    }

    std::array<std::uint8_t, 512> triple_numbers_{};
    std::array<std::array<std::uint16_t, 84>, 84> by_triples_{};
};

}  // namespace sudokugen::detail::ranks
