// Two grids are equivalent if one becomes the other by relabelling the digits, by permuting the bands, the
// stacks and the lines within each, and, where boxes are square, by transposing. So are two puzzles.
#pragma once

#include <cstdint>
#include <span>

#include "sudokugen/grid.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen {

/// The same for two grids exactly if they are equivalent. A grid's form is minlex: the least of its
/// equivalents, row by row. A puzzle's is the least of its equivalents whose solution is minlex.
/// For boxes up to 3x3. Throws unless it is given a valid grid or a puzzle with one solution.
Grid canonical(GridView grid);
/// The same for many. `forms` is as long as the batch's bytes.
Stats canonical(const Batch& grids, std::span<std::uint8_t> forms, const RunOptions& options = {});

/// The transformations that leave a valid grid as it is, the identity among them. For boxes up to 3x3.
unsigned count_automorphisms(GridView grid);

/// Each copy comes from a transformation that is uniform over the whole group. It depends only on the seed,
/// the shape and the numbers of the grid and of the copy, so a puzzle and its solution can go separately.
struct Shuffling {
    std::uint64_t seed = 0;
    std::uint64_t copies = 1;
};

/// A random equivalent of a grid or puzzle of any size: the first copy of number 0.
Grid shuffle(GridView grid, std::uint64_t seed);
/// Fills `copies` with those of each grid in turn. The grids are numbered from `Batch::first`.
Stats shuffle(const Batch& grids, std::span<std::uint8_t> copies, const Shuffling& shuffling,
              const RunOptions& options = {});

}  // namespace sudokugen
