// The tuned forms of Algorithm 4.1. Each makes one grid and adds its work to `tally`.
#pragma once

#include <cstdint>

#include "methods/sampler.hpp"

namespace sudokugen::detail {

/// Keeps the plain algorithm's law exactly.
void las_vegas_9x9(Stream stream, std::uint8_t* cells, Tally& tally);

/// Draws the first 11 layers by the plain algorithm's law, then backtracks.
void las_vegas_16x16(Stream stream, std::uint8_t* cells, Tally& tally);

}  // namespace sudokugen::detail
