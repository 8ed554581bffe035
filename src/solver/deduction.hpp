#pragma once

#include <optional>

#include "solver/search.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen::detail {

/// Whether a grade's rules solve a puzzle that has a solution.
struct Deduction {
    const std::uint8_t* solution = nullptr;
    /// If set, filling this cell is known to be enough.
    std::uint16_t deciding_cell = Question::kNoCell;
};

/// As Asker.
class Deducer {
public:
    virtual ~Deducer() = default;

    virtual bool pose(unsigned lane, LaneBoard& puzzles, Deduction& deduction) = 0;
    /// Nothing if the rules got stuck. Else their grade, or `hard` if those of `expert` needed no trial.
    virtual void conclude(unsigned lane, std::optional<Grade> grade) = 0;
};

/// Applies the rules of a grade, up to `expert`, to every puzzle until nothing changes.
void deduce_lanes(Shape shape, Grade rules, Deducer& deducer, const Watch& watch);

}  // namespace sudokugen::detail
