#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/solver/solver.hpp"
#include "core/solver/trials/all_trials.hpp"

namespace sudokugen::detail::rating {

/// Rates one puzzle at a time, of any side and with any houses.
class BoardRounds {
public:
    BoardRounds(Shape shape, const Watch& watch) : board_(shape), watch_(watch) {}

    /// The task must have one solution, and its grade.
    unsigned rate(const Task& task);

private:
    // Each makes one round, and returns its weight, or 0 if it has found nothing.
    unsigned place_singles();
    unsigned erase_reserved();
    unsigned erase_soonest_trials(GridView solution);

    unsigned count_survivors(GridView solution);
    bool survives(Candidate wrong);
    void erase_all(std::span<const Candidate> candidates);

    Board board_;
    const Watch& watch_;
    std::optional<CellHouses> houses_;
    AllTrials trials_;
    /// The singles that wait for a round of their rule: hidden in a block, hidden elsewhere, and naked.
    std::array<std::vector<Candidate>, 3> singles_;
    std::vector<Candidate> excluded_;
};

}  // namespace sudokugen::detail::rating
