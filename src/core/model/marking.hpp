#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "sudokugen/mark.hpp"

namespace sudokugen::detail {

/// The answers' cells lie `stride` bytes apart. Any regions must be sound.
void mark_cells(const Batch& puzzles, const std::uint8_t* answers, std::size_t stride, std::span<Mark> marks);

/// The same for classic 9×9 grids that lie back to back, in vector registers.
void mark_9x9(const std::uint8_t* puzzles, const std::uint8_t* answers, std::span<Mark> marks);

inline Mark mark_of(std::uint32_t clues_changed, std::uint32_t blanks, std::uint32_t conflicts) {
    return {(clues_changed | blanks | conflicts) == 0, true, clues_changed, blanks, conflicts};
}

}  // namespace sudokugen::detail
