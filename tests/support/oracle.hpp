// Slow, obvious versions of what the library does, sharing none of its code.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <random>
#include <string_view>
#include <vector>

#include "sudokugen/generator.hpp"

namespace oracle {

/// Row-major digits, from 1. In a jigsaw, each cell's region follows them.
using Cells = std::vector<unsigned>;

Cells cells_of(sudokugen::GridView grid);
sudokugen::Grid grid_of(sudokugen::Shape shape, const Cells& cells);

/// The generator's grids, through `stream`.
std::vector<Cells> grids_of(const sudokugen::Recipe& recipe, sudokugen::Range range, unsigned threads = 0);

/// The numbers of each house's cells. `kinds` picks among rows, columns, boxes, jigsaw regions, diagonals
/// and windows, by their first letters.
std::vector<Cells> houses_of(sudokugen::Shape shape, const Cells& grid, std::string_view kinds = "rcbjdw");

bool is_sudoku(sudokugen::Shape shape, const Cells& cells);

/// Visits, in lexicographic order, every grid that starts with `prefix`.
void for_each_grid(sudokugen::Shape shape, Cells prefix, const std::function<void(const Cells&)>& visit);

/// A valid grid made by a formula.
Cells patterned_grid(sudokugen::Shape shape);

/// The 2×2 subsquares that lie within one band or one stack.
double near_subsquares(sudokugen::Shape shape, const Cells& cells);

inline sudokugen::Shape latin(unsigned side) {
    return sudokugen::Shape::with_side(side, sudokugen::Variant::latin);
}

/// Such as shape_of("jigsaw,diagonal", 7).
inline sudokugen::Shape shape_of(std::string_view variant, unsigned side) {
    return sudokugen::Shape::with_side(side, sudokugen::parse_variant(variant));
}

/// The published numbers of Latin squares, by side: in full up to side 7.
inline constexpr std::array<double, 11> kLatinSquares = {
    1, 1, 2, 12, 576, 161'280, 812'851'200, 61'479'419'904'000, 1.0878e20, 5.5248e27, 9.9824e36};

/// The 2×2 Latin squares inside a square.
double count_subsquares(const Cells& square);

/// The cycles of columns between a square's last two rows.
double count_last_cycles(const Cells& square);

/// Algorithm 4.1 for a Latin square: each row is uniform among those that fit, and it never starts again.
Cells square_without_restarts(unsigned side, std::mt19937_64& random);

/// FNV-1a over the digits, for golden values.
std::uint64_t fingerprint(const std::vector<Cells>& grids);

}  // namespace oracle
