// Slow, obvious versions of what the library does, sharing none of its code.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "sudokugen/generator.hpp"

namespace oracle {

/// Row-major digits, from 1.
using Cells = std::vector<unsigned>;

Cells cells_of(sudokugen::GridView grid);
sudokugen::Grid grid_of(sudokugen::Shape shape, const Cells& cells);

/// The generator's grids, through `stream`.
std::vector<Cells> grids_of(const sudokugen::Recipe& recipe, sudokugen::Range range, unsigned threads = 0);

bool is_sudoku(sudokugen::Shape shape, const Cells& cells);

/// Visits, in lexicographic order, every grid that starts with `prefix`.
void for_each_grid(sudokugen::Shape shape, Cells prefix, const std::function<void(const Cells&)>& visit);

/// A valid grid made by a formula.
Cells patterned_grid(sudokugen::Shape shape);

/// The 2×2 subsquares that lie within one band or one stack.
double near_subsquares(sudokugen::Shape shape, const Cells& cells);

/// FNV-1a over the digits, for golden values.
std::uint64_t fingerprint(const std::vector<Cells>& grids);

}  // namespace oracle
