#pragma once

#include <array>
#include <cstdint>

#include "sudokugen/puzzle.hpp"

namespace sudokugen::detail {

/// The cells that a symmetry takes into each other, which are all clues or all blanks.
struct Orbit {
    std::array<std::uint32_t, 4> cells;
    /// 0 if the cell that it was asked for is not its least.
    unsigned size;
};

Orbit orbit_from(Symmetry symmetry, unsigned side, unsigned row, unsigned column);

/// An orbit is a single cell, on an axis or in the centre, or it has the symmetry's full size.
struct OrbitCounts {
    std::uint64_t single;
    std::uint64_t full;
    unsigned full_size;

    OrbitCounts(Symmetry symmetry, unsigned side);

    /// Whether some orbits add up to that many clues.
    bool can_make(std::uint64_t clues) const;
};

}  // namespace sudokugen::detail
