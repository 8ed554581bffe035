// Algorithm 4.1 by pure rejection, for any n. It does not notice a dead end: n ≤ 2 has none, and from
// n = 5 on only a budget ends it. The first two forms give the same grid.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/methods/sampler.hpp"

namespace sudokugen::detail {

/// On the calling thread.
void las_vegas_alone(unsigned order, const Key& key, std::uint64_t index, std::uint8_t* cells, Tally& tally);

/// The run's threads share each layer's candidates, and the accepted one with the lowest number wins.
void las_vegas_together(unsigned order, const Key& key, std::uint64_t index, std::uint8_t* cells,
                        Supervisor& supervisor);

struct MeasuredAttempt {
    unsigned layers = 0;                    ///< Accepted.
    std::vector<std::uint64_t> candidates;  ///< Drawn for each, and for the one that was given up.
};

/// One attempt, which gives up on a layer after 2¹⁸ candidates or when `is_late` says so.
MeasuredAttempt measure_attempt(unsigned order, const Key& key, const std::function<bool()>& is_late);

}  // namespace sudokugen::detail
