#pragma once

#include "puzzles/request.hpp"
#include "support/watch.hpp"

namespace sudokugen::detail {

/// Writes a puzzle with random clues and no other promise.
void scatter_clues(const Request& request, std::uint64_t index, const std::uint8_t* solution,
                   std::uint8_t* puzzle, const Watch& watch);

/// The same puzzle as a bit a cell, lowest first.
void scatter_clue_bits(const Request& request, std::uint64_t index, std::span<std::uint8_t> bits,
                       const Watch& watch);

}  // namespace sudokugen::detail
