#pragma once

#include <string_view>

namespace sudokugen::cli {

/// Writes data to standard output. Throws an I/O error if that fails.
void print(std::string_view text);
void flush_output();

/// Writes text to standard error as it is.
void print_aside(std::string_view text) noexcept;

/// Writes a line for the user to standard error, after the program's name.
void tell(std::string_view message) noexcept;

}  // namespace sudokugen::cli
