#pragma once

#include <array>
#include <optional>

#include "core/solver/board/deductions.hpp"
#include "core/solver/lanes/slow_rules.hpp"

namespace sudokugen::detail {

/// Finds locked candidates, pairs and triples for the steps.
class Reservations {
public:
    explicit Reservations(const Board& board);

    /// The board must have no single left.
    std::optional<Reservation> find_simplest();

private:
    /// Most searches for pairs and triples find nothing, and the rules of the lanes show that far sooner.
    struct Screen {
        LaneBoard lanes;
        SlowRules subsets;
    };
    /// By the kind of choice: a bit for each house.
    using HouseSets = std::array<unsigned, kChoiceKinds.size()>;

    /// The houses of each cell that some pair or triple takes a candidate from. No other house can have one.
    HouseSets screen_subsets(Screen& screen) const;

    const Board& board_;
    std::optional<Screen> screen_;  ///< For rows, columns and boxes, if the side fits a lane.
};

}  // namespace sudokugen::detail
