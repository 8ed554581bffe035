#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "sudokugen/generator.hpp"

namespace testing {

using CellBytes = std::vector<std::uint8_t>;

inline CellBytes cells_from(const sudokugen::Recipe& recipe, std::size_t count) {
    CellBytes cells(count * recipe.shape.grid_bytes());
    sudokugen::Generator(recipe).fill(0, cells);
    return cells;
}

inline void append_to(CellBytes& all, std::span<const std::uint8_t> more) {
    all.insert(all.end(), more.begin(), more.end());
}

}  // namespace testing
