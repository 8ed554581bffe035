// One round of the rating on a LaneBoard, in which a filled cell has no candidates here. Unlike the solver's
// sweeps, a round uses nothing that it has itself found, so the order of cells and houses cannot matter.
#pragma once

#include <cstdint>
#include <vector>

#include "core/model/cell_houses.hpp"
#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail::rating {

/// A sweep tries every three cells of a house, which past this side takes longer than a Board does.
inline constexpr unsigned kLargestSweptSide = 9;

/// A shape's houses, as the lists that the sweeps walk.
struct SweepPlan {
    explicit SweepPlan(Shape shape);

    CellHouses houses;
    std::vector<std::uint16_t> cells;  ///< Of each house in turn.
    /// For each two houses that share several cells:
    ///
    ///     how many they share │ those cells │ the rest of one house │ the rest of the other
    std::vector<std::uint16_t> crossings;
};

struct PlacedSingles {
    Lanes blanks_left;
    // Each lane is in at most one of these three, and a fresh one is in none.
    LaneSet in_blocks;
    LaneSet in_other_houses;
    LaneSet naked;
    LaneSet solved;
};

/// Each of the lanes places all its singles of the simplest kind that it has. The `fresh` ones, which are as
/// `load_puzzle` leaves them, place their clues instead.
void sweep_round_of_singles(const SweepPlan& plan, LaneBoard& board, LaneSet lanes, LaneSet fresh,
                            PlacedSingles& placed);

/// Applies locked candidates if `size` is 1, pairs if it is 2, and triples if it is 3. The simpler rules must
/// have nothing left to find. Returns the lanes that lost a candidate.
LaneSet sweep_round_of_erasing(const SweepPlan& plan, LaneBoard& board, LaneSet lanes, unsigned size);

}  // namespace sudokugen::detail::rating
