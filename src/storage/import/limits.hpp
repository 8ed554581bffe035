// The thresholds by which text is read, each with its reason. docs/reading.md states the rules.
#pragma once

#include <algorithm>
#include <string_view>

#include "base/support/characters.hpp"

namespace sudokugen::detail {

inline constexpr std::size_t kNone = std::string_view::npos;

/// So many wrong cells are a typing error, and say nothing against a reading.
inline constexpr int kTypo = 1;
/// A grid that is this many cells short or over is a damaged grid, and not something else.
inline constexpr std::size_t kSlip = 2;
/// A rare mark, or any among complete grids, is likelier a typing error than a blank if there are fewer.
inline constexpr std::size_t kFewestMarks = 4;
/// Below this side there are no boxes. Side 1 is looked for only when nothing else is found.
inline constexpr unsigned kLeastSide = 4;
inline constexpr std::size_t kLeastCells = std::size_t{kLeastSide} * kLeastSide;
/// 1 to 9. Past that side, digits are letters or longer numbers.
inline constexpr unsigned kNumeralDigits = 9;
/// Cells, indexes and counts have fewer digits. With this many, a number may be a row of cells.
inline constexpr std::size_t kLongNumber = 8;
/// The digits of a 64-bit number. No index, seed or date has more cells without a break.
inline constexpr std::size_t kLongestNumber = 20;
/// Rows are named A to Z, then AA as in a spreadsheet. More letters are a word.
inline constexpr std::ptrdiff_t kLongestRowName = 2;
/// NumPy's savetxt spells a cell in 24 characters.
inline constexpr std::size_t kLongestDecimal = 32;
/// The most numbers beside the cells that could pass for cells: an index, a rating, a count of clues.
inline constexpr unsigned kMostExtras = 4;
/// Longer than any row in symbols, with its frame, and any title.
inline constexpr std::size_t kLongLine = 4 << 10;
/// Enough of a text to tell which characters it uses, at a cost that does not grow with a huge grid.
inline constexpr std::size_t kGlance = 64 << 10;
/// Any record may be this long. A longer one must have the many different numbers of a large grid.
inline constexpr std::size_t kLongRecord = 16 << 20;

/// A longer number could be a grid of this side.
constexpr std::size_t longest_index(unsigned side) {
    return side == kLeastSide ? kLeastCells - kLeastSide : kLongestNumber;
}

/// Whether `count` cells are `wanted`, or near enough to be a damaged grid.
constexpr bool is_near(std::size_t count, std::size_t wanted, std::size_t slip = kSlip) {
    return count + slip >= wanted && count <= wanted + slip;
}

/// Whether `part` is over half of `whole`, so that nothing else can be as common.
constexpr bool is_most(std::size_t part, std::size_t whole) {
    return 2 * part > whole;
}

/// What is left of `cells` after the worst damage that is still taken for damage: the loss of a quarter.
constexpr std::size_t least_of(std::size_t cells) {
    return cells - cells / 4;
}

constexpr bool has_run_of(std::string_view text, int length, bool (*is_of_kind)(char)) {
    return std::search_n(text.begin(), text.end(), length, 0, [&](char c, int) { return is_of_kind(c); }) !=
           text.end();
}

/// Without the ".0" of a grid that was taken for a number.
constexpr std::string_view without_fraction(std::string_view text) {
    const std::string_view whole = text.substr(0, text.size() - 2);
    return text.ends_with(".0") && is_decimal(whole) ? whole : text;
}

/// If the number is a puzzle without its leading zeros. Hardly any starts with over half of its cells blank.
constexpr std::size_t count_lost_zeros(std::string_view number, std::size_t cells) {
    const bool is_short = number.size() < cells && 2 * number.size() >= cells;
    return is_short && is_decimal(number) && number[0] != '0' ? cells - number.size() : 0;
}

/// The one rule for whether a column or a list holds puzzles, from how many of its grids are partly filled
/// and how many are complete. A grid with no digit counts as neither, since it may stand for a missing
/// solution.
constexpr bool holds_puzzles(std::size_t partial, std::size_t complete) {
    return complete == 0 || partial > complete;
}

}  // namespace sudokugen::detail
