// What all the tries at a square of one side have in common. docs/latin-squares.md explains the method.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/methods/exact/latin/normal_form.hpp"

namespace sudokugen::detail::latin {

inline constexpr unsigned kLeastTriedSide = 4;
/// The rows before this one never fail.
inline constexpr unsigned kFirstRiskyRow = 3;

/// A bit for each digit. While row r is filled, bit 0 is digit r + 1 and the others follow in a circle. So
/// the top bit is digit r, which that row's first cell has taken, and the bits below it are all in play.
using DigitBits = std::uint16_t;

/// The same digits, as the next row has them.
constexpr DigitBits for_next_row(unsigned digits, unsigned side) {
    return static_cast<DigitBits>(digits >> 1 | (digits & 1) << (side - 1));
}

/// The first two rows.
struct Beginning {
    SecondRow second;
    /// For each column after the first: the digits that it lacks, as the third row has them.
    std::array<DigitBits, kLargestExactSide - 1> lacking{};
    /// For each set of s digits: the ways to put them into columns 1 to s of the third row.
    std::vector<std::uint16_t> ways{};
    std::uint64_t weight_end = 0;  ///< Of the third rows of this beginning and of those before it.

    std::uint16_t third_rows() const { return ways.back(); }
};

/// All that decides a try.
struct TryNumbers {
    const Beginning* beginning;
    /// By row, from the third to the last but one: which of the ways to fill it is taken, if it has so many.
    std::array<std::uint16_t, kLargestExactSide> ways;
};

struct TryPlan {
    explicit TryPlan(unsigned its_side);

    TryNumbers draw_numbers(Stream& stream) const {
        const std::uint64_t number = stream.below(beginnings.back().weight_end);
        TryNumbers numbers{beginnings.data(), {}};
        for (const Beginning& beginning : beginnings)
            numbers.beginning += beginning.weight_end <= number ? 1 : 0;
        numbers.ways[2] = static_cast<std::uint16_t>(stream.below(numbers.beginning->third_rows()));
        std::uint64_t word = stream.word_for(product_of_bounds);
        for (unsigned row = kFirstRiskyRow; row + 1 < side; ++row)
            numbers.ways[row] = static_cast<std::uint16_t>(Stream::take(word, bounds[row]));
        return numbers;
    }

    unsigned side;
    std::vector<Beginning> beginnings;
    /// By risky row: no try leaves more ways to fill it.
    std::array<std::uint16_t, kLargestExactSide> bounds{};
    std::uint64_t product_of_bounds = 1;
};

}  // namespace sudokugen::detail::latin
