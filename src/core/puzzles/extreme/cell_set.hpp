#pragma once

#include <bit>
#include <cstdint>

#include "base/support/integers.hpp"
#include "core/model/houses.hpp"

namespace sudokugen::detail::extreme {

inline constexpr unsigned kSide = 9;
inline constexpr unsigned kCells = kSide * kSide;

/// A bit for each cell of a 9×9 grid. In this folder a puzzle is the set of its clues, since its grid is
/// known.
using CellSet = Uint128;

inline constexpr CellSet kAllCells = (CellSet{1} << kCells) - 1;

constexpr CellSet just(unsigned cell) {
    return CellSet{1} << cell;
}

/// The set must not be empty.
constexpr unsigned first_cell(CellSet cells) {
    const auto low = static_cast<std::uint64_t>(cells);
    return static_cast<unsigned>(low != 0 ? std::countr_zero(low)
                                          : 64 + std::countr_zero(static_cast<std::uint64_t>(cells >> 64)));
}

constexpr CellSet without_first(CellSet cells) {
    return cells & (cells - 1);
}

template <class Visit>
void for_each_cell(CellSet cells, Visit visit) {
    for (auto rest = static_cast<std::uint64_t>(cells); rest != 0; rest &= rest - 1)
        visit(static_cast<unsigned>(std::countr_zero(rest)));
    for (auto rest = static_cast<std::uint64_t>(cells >> 64); rest != 0; rest &= rest - 1)
        visit(64 + static_cast<unsigned>(std::countr_zero(rest)));
}

constexpr unsigned box_of_cell(unsigned cell) {
    return Houses(3, 3).seat_of(House::box, {cell / kSide, cell % kSide}).house;
}

}  // namespace sudokugen::detail::extreme
