#pragma once

#include "formats/reader.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_raw_encoder();

/// Whether the input starts with a permutation of 32 or more binary digits.
bool starts_with_raw_row(Input& input);

/// Whether the input starts with rows of binary digits, some perhaps damaged.
bool looks_raw(Input& input);

std::unique_ptr<Reader> open_raw(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
