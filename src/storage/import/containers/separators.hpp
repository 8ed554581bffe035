#pragma once

#include <string_view>
#include <vector>

namespace sudokugen::detail {

/// Appends the pieces between a line's separators. Past `most` of them, the last has the rest of the line.
/// It reads up to a Buffer's slack past the line.
void split_at(char separator, std::string_view line, std::size_t most, std::vector<std::string_view>& fields);

}  // namespace sudokugen::detail
