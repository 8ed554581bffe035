#pragma once

#include "io/input.hpp"

namespace sudokugen::detail {

/// Text as the tokenizer wants it: ASCII, with any other character as a byte that only separates.
/// Knows UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Code pages need no decoding,
/// since they agree with ASCII on everything that a grid is made of.
Input as_ascii(Input input);

}  // namespace sudokugen::detail
