// Both exact ways to a Latin square draw one in normal form, and then shuffle its rows, columns and digits.
// In that form the first row and the first column count up, and the second row is made of rotated runs:
//
//     0 1 2 3 4
//     1 2 0 4 3      the runs are 0 1 2 and 3 4
//     2 . . . .
//
// docs/latin-squares.md has the proof. Digits count from 0 here.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/random/stream.hpp"

namespace sudokugen::detail::latin {

inline constexpr unsigned kLargestExactSide = 10;

using Row = std::array<std::uint8_t, kLargestExactSide>;
using Square = std::array<Row, kLargestExactSide>;

inline constexpr Row kFirstRow = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};

struct SecondRow {
    Row digits;
    /// How many second rows it stands for: the permutations whose cycles are as long as its runs.
    std::uint64_t weight;
};

/// One for each way to cut the side into runs of at least two, the longest run first.
std::vector<SecondRow> list_second_rows(unsigned side);

/// Writes the square with its rows, columns and digits each in a uniformly random order, and digits from 1.
void write_shuffled(const Square& square, unsigned side, Stream& stream, std::uint8_t* cells);

}  // namespace sudokugen::detail::latin
