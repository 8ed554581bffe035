#include "core/puzzles/scatter.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/support/buffer.hpp"
#include "base/support/resources.hpp"
#include "core/methods/share.hpp"

namespace sudokugen::detail {
namespace {

/// A number for the cells that a symmetry leaves alone, and one for the groups, or orbits, that it ties
/// together.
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
void draw_free_clues(const Request& request, std::uint64_t index, const Watch& watch, Decide decide) {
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

/// Balanced clues are an idea of Ansótegui, Béjar, Fernández, Gomes and Mateu. In a second grid,
/// each digit has one cell in every row, column and box. So the clues are all the cells of its first few
/// digits, and some of the next one's.
template <class Decide>
void draw_balanced_clues(const Request& request, std::uint64_t index, Supervisor& supervisor, Decide decide) {
    const Shape shape = request.shape;
    require_memory(shape.grid_bytes(), "the second grid of balanced clues");
    Buffer cells;
    Share unseen(supervisor, 0);
    request.patterns().sample({index, 1}, cells.extend(shape.grid_bytes()), unseen);
    const GridView pattern(shape, cells.bytes());

    Stream stream = request.stream_for(index, 0);
    const std::uint64_t clues = request.clues_for(index);
    const std::uint64_t whole_digits = clues / shape.side();
    std::uint64_t wanted = clues % shape.side();
    for (unsigned row = 0; row < shape.side(); ++row) {
        if (row % 64 == 63) supervisor.check();
        const bool has_one_more = stream.below(shape.side() - row) < wanted;
        wanted -= has_one_more ? 1 : 0;
        for (unsigned column = 0; column < shape.side(); ++column)
            decide(std::size_t{row} * shape.side() + column,
                   pattern(row, column) <= whole_digits + (has_one_more ? 1 : 0));
    }
}

template <class Decide>
void draw_clues(const Request& request, std::uint64_t index, Supervisor& supervisor, Decide decide) {
    if (request.digging.balanced) return draw_balanced_clues(request, index, supervisor, decide);
    draw_free_clues(request, index, supervisor, decide);
}

}  // namespace

void scatter_clues(const Order& order) {
    const Shape shape = order.request.shape;
    const std::size_t width = shape.cell_bytes();
    for (std::size_t i = 0; i < order.range.count; ++i) {
        std::uint8_t* const puzzle = order.puzzle(i);
        std::memcpy(puzzle, order.solution(i), shape.grid_bytes());
        draw_clues(order.request, order.range.first + i, order.supervisor,
                   [&](std::size_t cell, bool is_clue) {
                       const std::uint8_t mask = is_clue ? 255 : 0;
                       puzzle[cell * width] &= mask;
                       puzzle[cell * width + width - 1] &= mask;
                   });
    }
    std::ranges::fill(order.is_done, 1);
    order.supervisor.advance(static_cast<double>(order.range.count));
}

void scatter_clue_bits(const Request& request, std::uint64_t index, std::span<std::uint8_t> bits,
                       Supervisor& supervisor) {
    std::memset(bits.data(), 0, bits.size());
    draw_clues(request, index, supervisor, [&](std::size_t cell, bool is_clue) {
        bits[cell / 8] |= static_cast<std::uint8_t>((is_clue ? 1 : 0) << cell % 8);
    });
}

}  // namespace sudokugen::detail
