#pragma once

#include <span>
#include <vector>

#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// How a trial fails: these singles follow from the candidate, and leave a choice with none.
struct Refutation {
    Candidate tried;
    std::vector<Single> singles;
    Choice emptied;
};

/// Whether two different candidates cannot both be right, since they share a choice.
inline bool are_rivals(const Board& board, Candidate one, Candidate other) {
    const bool share_row = one.row == other.row;
    const bool share_column = one.column == other.column;
    if (one.digit != other.digit) return share_row && share_column;
    if (share_row || share_column) return share_row != share_column;
    bool share_a_house = board.choices_of(one)[Choice::box] == board.choices_of(other)[Choice::box];
    if (board.count_houses(Choice::other) > 0)
        board.for_each_choice_with(one, [&](Choice choice) { share_a_house |= board.is_in(choice, other); });
    return share_a_house;
}

/// The one from whose ruling out the most is likely to follow. There must be one.
Candidate most_promising(const Board& board, std::span<const Candidate> failing);

/// Runs a trial that fails, and keeps only the singles that lead to its contradiction. The board is left as
/// it was.
Refutation refute(Board& board, Candidate failing);

}  // namespace sudokugen::detail
