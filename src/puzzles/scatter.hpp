#pragma once

#include "puzzles/request.hpp"
#include "support/watch.hpp"

namespace sudokugen::detail {

/// Writes a puzzle with random clues and no other promise. It needs no memory, and `puzzle` may be
/// `solution`.
void scatter_clues(const Request& request, std::uint64_t index, const std::uint8_t* solution,
                   std::uint8_t* puzzle, const Watch& watch);

}  // namespace sudokugen::detail
