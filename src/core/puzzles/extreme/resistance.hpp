#pragma once

#include <cstdint>

#include "core/puzzles/extreme/position.hpp"

namespace sudokugen::detail::extreme {

/// How long a puzzle holds out against the rule of `expert`.
struct Resistance {
    std::uint32_t score = 0;
    bool holds = false;  ///< Trials get no further, so it is extreme unless pairs or triples help them.
};

Resistance measure_resistance(const Position& position, const std::uint8_t* solution);

}  // namespace sudokugen::detail::extreme
