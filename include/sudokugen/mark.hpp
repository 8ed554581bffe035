// Marking answers to puzzles, such as those of a model in training. docs/answers.md has the rules.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "sudokugen/grid.hpp"

namespace sudokugen {

/// Text that is not `readable` gets the counts of a grid with nothing in it.
struct Mark {
    /// It keeps the clues and obeys the rules, be the puzzle's solutions one or many. The counts are then 0.
    bool correct = false;
    bool readable = false;            ///< False only for text in which no grid was found.
    std::uint32_t clues_changed = 0;  ///< The clues that the answer has replaced or left out.
    std::uint32_t blanks = 0;         ///< The cells that have no digit from 1 to the side.
    std::uint32_t conflicts = 0;      ///< The cells that share a house with an equal digit.

    bool operator==(const Mark&) const = default;
};

/// The rules, and a jigsaw's regions, are the puzzle's. The answer need only have the same side.
Mark mark(GridView puzzle, GridView answer);
/// Takes the last stretch of the text that has as many cells as the puzzle: a line, rows with or without a
/// frame, or lists. Text without one is not `readable`, and throws nothing.
Mark mark(GridView puzzle, std::string_view answer);

/// The same for many. There is an answer, and a place in `marks`, for each puzzle.
Stats mark(const Batch& puzzles, const Batch& answers, std::span<Mark> marks, const RunOptions& options = {});
Stats mark(const Batch& puzzles, std::span<const std::string_view> answers, std::span<Mark> marks,
           const RunOptions& options = {});

}  // namespace sudokugen
