// Calls that only the Python package offers, and so are no part of the C++ API. In messages, grids count
// from 0.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "sudokugen/paper_files.hpp"

namespace sudokugen::detail {

/// The side of a grid in the format `line`. Throws an invalid-data error if its cells make no square.
unsigned side_of_line(std::string_view line);
/// Only the shape's side counts. A line with no data at all, as for a null, gives blanks.
void read_lines(Shape shape, std::span<const std::string_view> lines, std::span<std::uint8_t> cells,
                const RunOptions& options);
/// In `line`, `grid` or `pretty`, each without its last line end.
std::vector<std::string> write_texts(const Batch& grids, Format format, const RunOptions& options);

/// As the command writes them, but with no number for the puzzle.
std::vector<std::string> explain_in_sentences(const Batch& puzzles, const RunOptions& options);

// In these arrays, an entry of a permutation takes four bytes, and one of a matrix takes one.

/// The objects from number `first` on.
void fill_samples(const Samples& samples, std::uint64_t first, std::span<std::uint8_t> entries,
                  const RunOptions& options);
void decompose_each(const Batch& grids, Object as, std::span<std::uint8_t> entries,
                    const RunOptions& options);
void compose_each(Shape shape, Object kind, std::span<const std::uint8_t> entries,
                  std::span<std::uint8_t> cells, const RunOptions& options);

}  // namespace sudokugen::detail
