#pragma once

#include "formats/reader.hpp"

namespace sudokugen::detail {

/// Reads every text layout: the formats that we write, and grids as people save, paste or type them.
std::unique_ptr<Reader> open_text(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
