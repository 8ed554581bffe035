#pragma once

#include "io/input.hpp"

namespace sudokugen::detail {

/// The input, unpacked if it is zstd or gzip. Reading then throws an invalid-data error at damage or a cut.
/// Throws one at once, with advice, if the input is some other well-known kind of archive or document.
Input decompressed(Input input);

}  // namespace sudokugen::detail
