#pragma once

#include <cstdint>
#include <span>

#include "core/puzzles/way.hpp"

namespace sudokugen::detail {

/// Makes puzzles with random clues, balanced if that is asked for, and no other promise.
void scatter_clues(const Order& order);

/// One such puzzle as a bit a cell, lowest first.
void scatter_clue_bits(const Request& request, std::uint64_t index, std::span<std::uint8_t> bits,
                       Supervisor& supervisor);

}  // namespace sudokugen::detail
