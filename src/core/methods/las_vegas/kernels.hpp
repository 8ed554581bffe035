// The tuned forms of Algorithm 4.1. Those with `cells` make grids, and add their work to `tally`.
#pragma once

#include <array>
#include <cstdint>

#include "core/methods/sampler.hpp"

namespace sudokugen::detail {

namespace order3 {

/// Keeps the plain algorithm's law exactly.
void las_vegas_9x9(const Key& key, Range range, std::uint8_t* cells, Tally& tally);

/// One attempt: how many Σ matrices each layer could have been, with 0 from a dead end on.
std::array<unsigned, 9> survey_9x9(Stream stream);

}  // namespace order3

/// Draws the first 11 layers by the plain algorithm's law, then backtracks.
void las_vegas_16x16(Stream stream, std::uint8_t* cells, Tally& tally);

}  // namespace sudokugen::detail
