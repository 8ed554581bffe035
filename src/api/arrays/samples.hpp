// What drawing the paper's objects into a file and into an array have in common.
#pragma once

#include <cstdint>

#include "sudokugen/paper_files.hpp"

namespace sudokugen::detail {

/// The numbers in one object. Throws a usage error if there are none of that order.
std::uint64_t entries_of(const Samples& samples);

std::uint64_t samples_per_batch(const Samples& samples);

/// The Π_n matrix that is drawn, or that stands for the Σ matrix.
PiMatrix draw_layer(const Samples& samples, Random& random);

}  // namespace sudokugen::detail
