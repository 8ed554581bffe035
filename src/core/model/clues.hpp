// What can be said of a puzzle without solving it.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "core/model/houses.hpp"

namespace sudokugen::detail {

std::size_t count_clues(GridView puzzle);

inline bool has_blanks(GridView grid) {
    return count_clues(grid) != grid.shape().cells();
}

/// How many clues, in the first `houses` houses of a kind, repeat an earlier one there or are no digit.
std::size_t count_repeats(GridView puzzle, House kind, unsigned houses);

/// Nothing if every clue is a digit and no house repeats one; else the first that does.
std::optional<std::string> find_clash(GridView puzzle);

/// Throws an invalid-data error if a cell is above the side.
void require_digits(const Batch& grids);

/// A quick test that the solution has every clue, on the bytes of a grid or a row. With two bytes a cell it
/// can miss a mismatch.
inline bool agrees_with(std::span<const std::uint8_t> solution, const std::uint8_t* puzzle) {
    std::uint8_t differs = 0;  // With no early exit, vector code can look.
    for (std::size_t i = 0; i < solution.size(); ++i)
        differs |= static_cast<std::uint8_t>(int{puzzle[i] != 0} & int{puzzle[i] != solution[i]});
    return differs == 0;
}

/// The clues that the solution does not have, and the first of them.
std::size_t count_mismatches(GridView solution, GridView puzzle);
std::optional<std::string> find_mismatch(GridView solution, GridView puzzle);

}  // namespace sudokugen::detail
