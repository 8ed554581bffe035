#pragma once

#include "storage/formats/block.hpp"

namespace sudokugen::detail {

/// Replaces each entry that has no fault by its canonical form. Puzzles must have their solutions.
void make_canonical(Block& block);

}  // namespace sudokugen::detail
