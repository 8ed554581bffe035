#pragma once

#include "formats/reader.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_raw_encoder();

/// Whether the input starts with a row of binary digits.
bool looks_raw(Input& input);

std::unique_ptr<Reader> open_raw(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
