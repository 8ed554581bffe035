#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace sudokugen::detail {

/// Writes a cell for each number, plus `shift`, if the text is `count` whole numbers that give at most `side`
/// among spaces, tabs, commas and square brackets. It goes up to a Buffer's slack past both kinds of data.
bool decode_numbers(std::string_view text, std::size_t count, unsigned shift, unsigned side,
                    std::uint8_t* cells);

}  // namespace sudokugen::detail
