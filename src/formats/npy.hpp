// NumPy's .npy format.
#pragma once

#include "formats/reader.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_npy_encoder(Shape shape);

bool looks_like_npy(Input& input);

/// Takes integer arrays of any width and byte order, shaped (count, N, N), (count, N²) or (N, N).
std::unique_ptr<Reader> open_npy(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
