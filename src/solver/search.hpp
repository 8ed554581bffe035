#pragma once

#include <vector>

#include "solver/lanes.hpp"
#include "support/watch.hpp"

namespace sudokugen::detail {

/// Past this side, clause learning answers a question on which the search gets nowhere. Up to it, it is only
/// asked whether there is any solution.
inline constexpr unsigned kLargestPatientSide = 9;

/// How many solutions a puzzle has, up to a limit.
struct Question {
    static constexpr std::uint16_t kNoCell = Sweep::kNoCell;

    std::uint64_t limit = 1;
    /// A grid whose digits are guessed first.
    const std::uint8_t* hint = nullptr;
    /// A cell that must differ from the hint.
    std::uint16_t differing_cell = kNoCell;
    /// Gets a solution: up to 9×9 the first in the order of the search, which is the same on every CPU.
    std::uint8_t* solution = nullptr;
};

/// Keeps the lanes supplied.
class Asker {
public:
    virtual ~Asker() = default;

    /// Leaves the next puzzle in the lane of `puzzles`, which still holds the lane's last one if that had a
    /// `differing_cell`. False if there is none.
    virtual bool ask(unsigned lane, LaneBoard& puzzles, Question& question) = 0;
    virtual void answer(unsigned lane, std::uint64_t solutions) = 0;
};

/// Answers every question, by depth-first search in each lane.
void search_lanes(Shape shape, Asker& asker, const Watch& watch);

}  // namespace sudokugen::detail
