#include "puzzles/scatter.hpp"

#include <cstring>

namespace sudokugen::detail {
namespace {

/// By whether an orbit is a full one.
using PerKind = std::array<std::uint64_t, 2>;

/// How many orbits of each kind to keep: as many as come first in a random order.
PerKind draw_orbit_counts(const OrbitCounts& orbits, std::uint64_t clues, Stream& stream) {
    if (orbits.single == 0 || orbits.full == 0)
        return orbits.full == 0 ? PerKind{clues, 0} : PerKind{0, clues / orbits.full_size};
    PerKind left = {orbits.single, orbits.full};
    std::uint64_t missing = clues;
    while (missing >= orbits.full_size) {
        const bool is_full = stream.below(left[0] + left[1]) >= left[0];
        --left[is_full ? 1 : 0];
        missing -= is_full ? orbits.full_size : 1;
    }
    if (missing <= left[0]) return {orbits.single - left[0] + missing, orbits.full - left[1]};
    // The single cells have run out, so some of them make way for one more full orbit.
    return {orbits.single - left[0] - (orbits.full_size - missing), orbits.full - left[1] + 1};
}

/// Calls `decide(cell, is_clue)` once for each cell.
template <class Decide>
void draw_clues(const Request& request, std::uint64_t index, const Watch& watch, Decide decide) {
    const Shape shape = request.shape;
    Stream stream = request.stream_for(index, 0);
    PerKind wanted = draw_orbit_counts(request.orbits, request.clues_for(index), stream);
    PerKind left = {request.orbits.single, request.orbits.full};
    // Selection sampling (Fan, Muller and Rezucha): each orbit stays with the chance that still gives the
    // count.
    for (unsigned row = 0; row < shape.side(); ++row) {
        if (row % 64 == 63) watch.check();
        for (unsigned column = 0; column < shape.side(); ++column) {
            const Orbit orbit = orbit_from(request.digging.symmetry, shape.side(), row, column);
            if (orbit.size == 0) continue;
            const std::size_t kind = orbit.size > 1 ? 1 : 0;
            const bool stays = stream.below(left[kind]--) < wanted[kind];
            wanted[kind] -= stays ? 1 : 0;
            for (unsigned i = 0; i < orbit.size; ++i) decide(std::size_t{orbit.cells[i]}, stays);
        }
    }
}

}  // namespace

void scatter_clues(const Request& request, std::uint64_t index, const std::uint8_t* solution,
                   std::uint8_t* puzzle, const Watch& watch) {
    const std::size_t width = request.shape.cell_bytes();
    std::memcpy(puzzle, solution, request.shape.grid_bytes());
    draw_clues(request, index, watch, [&](std::size_t cell, bool is_clue) {
        const std::uint8_t mask = is_clue ? 255 : 0;
        puzzle[cell * width] &= mask;
        puzzle[cell * width + width - 1] &= mask;
    });
}

void scatter_clue_bits(const Request& request, std::uint64_t index, std::span<std::uint8_t> bits,
                       const Watch& watch) {
    std::memset(bits.data(), 0, bits.size());
    draw_clues(request, index, watch, [&](std::size_t cell, bool is_clue) {
        bits[cell / 8] |= static_cast<std::uint8_t>((is_clue ? 1 : 0) << cell % 8);
    });
}

}  // namespace sudokugen::detail
