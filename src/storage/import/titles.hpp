// What text is that is no grid: titles, labels, headers and names.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "storage/import/layout/place.hpp"

namespace sudokugen::detail {

/// What a line is that does not fit the place: nothing for a frame, and a gap for a title. docs/reading.md
/// states the rule.
std::optional<Note::Kind> classify_misfit(std::string_view line, const PlaceReader& place, const Fit& fit);

/// Whether the text has more cells in a row than any seed or date: no title does.
bool has_grid_in_it(std::string_view text, const CellParser& parser);

/// Whether a field is about as long as a grid and made of its symbols, with any two other characters.
bool resembles_grid(std::string_view field, const CellParser& parser);

/// Whether the line only counts up, as the headings of columns do.
bool numbers_the_columns(std::string_view line, const CellParser& parser);

/// A token such as 9.58348E+80: what a spreadsheet makes of a grid.
std::optional<std::string_view> find_rounded_grid(std::string_view text);
inline constexpr auto kRounded = "looks like a grid that a spreadsheet rounded; save that column as text";

/// The row above record number `grid` that names a table's fields, if there is one.
const TextRecord* find_header(std::span<const TextRecord> records, std::size_t grid, const Place& place);

bool names_puzzle(std::string_view name);
bool names_solution(std::string_view name);

}  // namespace sudokugen::detail
