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

}  // namespace

void scatter_clues(const Request& request, std::uint64_t index, const std::uint8_t* solution,
                   std::uint8_t* puzzle, const Watch& watch) {
    const Shape shape = request.shape;
    const std::size_t width = shape.cell_bytes();
    if (puzzle != solution) std::memcpy(puzzle, solution, shape.grid_bytes());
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
            const std::uint8_t mask = stays ? 255 : 0;
            for (unsigned i = 0; i < orbit.size; ++i) {
                puzzle[orbit.cells[i] * width] &= mask;
                puzzle[orbit.cells[i] * width + width - 1] &= mask;
            }
        }
    }
}

}  // namespace sudokugen::detail
