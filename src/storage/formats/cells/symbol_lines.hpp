// Lines of one symbol a cell, to and from digits, in vector registers.
// Both functions may read and write Buffer::kSlack bytes past their data.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace sudokugen::detail {

/// Writes `lines` lines of `length` cells, `stride` bytes apart, each followed by `last`. Returns the end.
/// `characters` has the blank's, then each digit's.
std::uint8_t* encode_symbol_lines(const std::uint8_t* cells, std::size_t lines, std::size_t stride,
                                  std::size_t length, std::string_view characters, char last,
                                  std::uint8_t* text);

/// An alphabet that is at most two runs of consecutive characters, such as 1-9 and A-G, and two blanks.
struct SymbolRuns {
    std::array<std::uint8_t, 2> first;
    std::array<std::uint8_t, 2> size;
    std::array<std::uint8_t, 2> first_digit;
    std::array<std::uint8_t, 2> blanks;
};

/// Reads up to `lines` lines, `stride` bytes apart, and returns how many were `length` cells and `ending`.
std::size_t decode_symbol_lines(const std::uint8_t* text, std::size_t lines, std::size_t stride,
                                std::size_t length, std::string_view ending, const SymbolRuns& runs,
                                std::uint8_t* cells);

}  // namespace sudokugen::detail
