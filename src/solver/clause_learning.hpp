#pragma once

#include "solver/board.hpp"
#include "support/watch.hpp"

namespace sudokugen::detail {

/// As count_on_board, by Biere's CaDiCaL alone.
std::uint64_t count_by_clause_learning(Board& board, std::uint64_t limit, std::uint8_t* solution,
                                       const Watch& watch);

}  // namespace sudokugen::detail
