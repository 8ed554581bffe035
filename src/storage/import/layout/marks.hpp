// Marks that are used unevenly may not mean what the notation takes them for. These look for that.
#pragma once

#include <cstdint>
#include <optional>

#include "storage/import/layout/score.hpp"

namespace sudokugen::detail {

/// Whether most blanks between the column's delimiters have a mark, so that an empty place is unusual.
bool has_marked_blanks(const SplitSample& sample, const Column& puzzles);

/// The line of the first puzzle whose 0 is read as a blank, though it has 0 as it would a digit, and never
/// has the highest digit. A solution beside it settles that.
std::optional<std::uint64_t> find_puzzle_from_zero(const SplitSample& sample, const Place& puzzles,
                                                   const std::optional<Place>& solutions);

/// Throws an invalid-data error if the puzzles are complete grids in which some cells have a mark, as in
/// "2!".
void refuse_marked_clues(const SplitSample& sample, const Column& puzzles);

}  // namespace sudokugen::detail
