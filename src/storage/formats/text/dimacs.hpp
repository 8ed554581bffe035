// One puzzle as a formula for SAT solvers. docs/formats.md has the numbering of its variables.
#pragma once

#include <memory>

#include "storage/formats/encoder.hpp"
#include "storage/formats/reader.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_dimacs_encoder(const Contents& contents, const Spelling& spelling);

bool looks_like_dimacs(Input& input);
/// Reads the puzzle in the comments, and checks that the formula is the one that we write for it.
std::unique_ptr<Reader> open_dimacs(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
