#include "core/puzzles/attempt.hpp"

namespace sudokugen::detail {

std::vector<Orbit> list_orbits(const Request& request) {
    std::vector<Orbit> orbits;
    const unsigned side = request.shape.side();
    for (unsigned row = 0; row < side; ++row) {
        for (unsigned column = 0; column < side; ++column) {
            if (const Orbit orbit = orbit_from(request.digging.symmetry, side, row, column); orbit.size > 0)
                orbits.push_back(orbit);
        }
    }
    return orbits;
}

/// Fisher–Yates from the inside out, with three draws to a word.
void draw_order(const Request& request, const Attempt& attempt, std::span<std::uint16_t> order) {
    Stream stream = request.stream_for(attempt.index, attempt.number);
    const auto size = static_cast<std::uint32_t>(order.size());
    for (std::uint32_t next = 0; next < size;) {
        std::uint64_t word = stream.word_for((next + 1ULL) * (next + 2ULL) * (next + 3ULL));
#pragma GCC unroll 3
        for (int i = 0; i < 3 && next < size; ++i, ++next) {
            std::uint16_t& other = order[Stream::take(word, next + 1)];
            order[next] = other;
            other = static_cast<std::uint16_t>(next);
        }
    }
}

}  // namespace sudokugen::detail
