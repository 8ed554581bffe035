// The move that mixes the rows of a large grid. Digits count from 0 here.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace sudokugen::detail::coloring {

/// Exchanges the cells of two rows in column `start`, and in the further columns that it takes to make both
/// rows whole again. Those columns are a cycle.
template <class Cell>
struct CycleSwap {
    Cell* a;
    Cell* b;
    std::size_t start;
};

// No two of the swaps may share a row. `scratch` has room for one row.
void swap_cycles(std::span<const CycleSwap<std::uint8_t>> swaps, std::size_t side, std::uint8_t* scratch);
void swap_cycles(std::span<const CycleSwap<std::uint16_t>> swaps, std::size_t side, std::uint16_t* scratch);

}  // namespace sudokugen::detail::coloring
