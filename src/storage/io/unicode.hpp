#pragma once

#include "storage/io/input.hpp"

namespace sudokugen::detail {

/// Text in UTF-8, with line feeds, and without terminal colours or characters of no width. The look-alikes
/// of digits, letters, spaces, dots and dashes become those of ASCII.
/// Knows UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. A code page is taken for Latin-1,
/// since all agree with ASCII on everything that a grid is made of.
Input as_plain_text(Input input);

}  // namespace sudokugen::detail
