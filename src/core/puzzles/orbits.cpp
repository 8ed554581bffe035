#include "core/puzzles/orbits.hpp"

#include <algorithm>
#include <string_view>

#include "base/support/names.hpp"

namespace sudokugen {
namespace {

constexpr std::array<std::string_view, 6> kSymmetryNames = {"none",   "rotate180", "rotate90",
                                                            "mirror", "flip",      "diagonal"};

}  // namespace

std::string_view to_string(Symmetry symmetry) {
    return kSymmetryNames.at(static_cast<std::size_t>(symmetry));
}

Symmetry parse_symmetry(std::string_view name) {
    return detail::parse_name<Symmetry>(kSymmetryNames, name, "symmetry");
}

namespace detail {

Orbit orbit_from(Symmetry symmetry, unsigned side, unsigned row, unsigned column) {
    const unsigned last = side - 1;
    Orbit orbit{};
    do {
        const std::uint32_t cell = row * side + column;
        if (cell < orbit.cells[0]) return {};
        orbit.cells[orbit.size++] = cell;
        if (symmetry == Symmetry::rotate90 || symmetry == Symmetry::diagonal) std::swap(row, column);
        if (symmetry == Symmetry::rotate180 || symmetry == Symmetry::flip) row = last - row;
        if (symmetry == Symmetry::rotate180 || symmetry == Symmetry::rotate90 || symmetry == Symmetry::mirror)
            column = last - column;
    } while (row * side + column != orbit.cells[0]);
    return orbit;
}

OrbitCounts::OrbitCounts(Symmetry symmetry, unsigned side)
    : full_size(symmetry == Symmetry::rotate90 ? 4 : 2) {
    const std::uint64_t cells = std::uint64_t{side} * side;
    switch (symmetry) {
        case Symmetry::none: single = cells; break;
        case Symmetry::diagonal: single = side; break;
        case Symmetry::mirror:
        case Symmetry::flip: single = side % 2 * side; break;
        default: single = side % 2; break;
    }
    full = (cells - single) / full_size;
}

bool OrbitCounts::can_make(std::uint64_t clues) const {
    return clues - std::min(clues / full_size, full) * full_size <= single;
}

}  // namespace detail
}  // namespace sudokugen
