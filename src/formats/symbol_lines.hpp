// Lines of one symbol a cell, to and from digits, in vector registers.
// Both functions may read and write Buffer::kSlack bytes past their data.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace sudokugen::detail {

/// Writes `lines` lines of `length` symbols, each followed by `last`, and returns the end.
std::uint8_t* encode_symbol_lines(const std::uint8_t* cells, std::size_t lines, std::size_t length,
                                  std::string_view symbols, char last, std::uint8_t* text);

/// Reads up to `lines` lines of `length` symbols and `ending`, and returns how many were just that.
/// It reads none unless the symbols are one or two runs of consecutive characters.
std::size_t decode_symbol_lines(const std::uint8_t* text, std::size_t lines, std::size_t length,
                                std::string_view ending, std::string_view symbols, std::uint8_t* cells);

}  // namespace sudokugen::detail
