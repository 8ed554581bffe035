// What the two drivers of the lanes, `search_lanes` and `deduce_lanes`, are asked, and by whom.
#pragma once

#include <cstdint>
#include <optional>

#include "core/solver/lanes/lanes.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen::detail {

/// About the puzzle in one lane.
struct Question {
    static constexpr std::uint16_t kNoCell = Sweep::kNoCell;

    /// A solution that the asker already has. Deduction always needs it. It must not change during the run.
    const std::uint8_t* known = nullptr;
    /// If set, the puzzle had only the known solution until this cell was emptied. So a search need only look
    /// for a solution with another digit there, and the rules need only fill that cell.
    std::uint16_t emptied_cell = kNoCell;
    /// A search counts solutions up to this. With an emptied cell it must be 1.
    std::uint64_t limit = 1;
    /// If set, a search writes a solution here. Up to 9×9 it is the first in the order of the search.
    std::uint8_t* solution = nullptr;
    /// That solution need not be the first, so idle lanes may help to find it.
    bool takes_any_solution = false;
    /// On a small board it then takes so few guesses that choosing them with care does not pay.
    bool is_likely_easy = false;
};

struct Answer {
    /// From a search.
    std::uint64_t solutions = 0;
    /// From deduction: nothing if the rules got stuck. Else their grade, or `hard` if `expert` needed no
    /// trial.
    std::optional<Grade> grade{};
};

/// Keeps the lanes supplied with puzzles, and takes the answers.
class Asker {
public:
    virtual ~Asker() = default;

    /// Leaves the next puzzle in that lane of `puzzles`, or returns false if there is none. After a question
    /// with an emptied cell, the lane still holds its last puzzle.
    virtual bool ask(unsigned lane, LaneBoard& puzzles, Question& question) = 0;
    virtual void answer(unsigned lane, Answer answer) = 0;
};

}  // namespace sudokugen::detail
