#pragma once

#include <string_view>

namespace sudokugen::cli {

/// Fills the place of each closed standard stream with one that still fails, so that no file gets its number.
void reserve_standard_streams();

/// Writes data to standard output. Throws an I/O error if that fails.
void print(std::string_view text);
void flush_output();
/// Also learns of the errors that a file system keeps back until a file is closed.
void close_output();
/// Whether standard output is a pipe that nobody reads any more.
bool output_is_unread();

/// Writes text to standard error as it is.
void print_aside(std::string_view text) noexcept;

/// Writes a line for the user to standard error, after the program's name.
void tell(std::string_view message) noexcept;

}  // namespace sudokugen::cli
