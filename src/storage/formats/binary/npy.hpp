// NumPy's .npy format.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "storage/formats/encoder.hpp"
#include "storage/formats/reader.hpp"

namespace sudokugen::detail {

/// For an array with axes of these sizes, whose numbers are as wide as the shape's cells.
void append_npy_header(Shape shape, const std::vector<std::uint64_t>& sizes, Buffer& out);

std::unique_ptr<Encoder> make_npy_encoder(const Contents& contents, const Spelling& spelling);

bool looks_like_npy(Input& input);

/// Takes integers and whole floats of any width and byte order, under the same rules as numbers in text.
std::unique_ptr<Reader> open_npy(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
