// Serves rows, columns and boxes only.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/houses.hpp"
#include "core/solver/lanes/lanes.hpp"
#include "core/steps/fill.hpp"

namespace sudokugen::detail {

/// A puzzle's opening is all that singles fill before any other rule is needed. That is most of the steps of
/// most puzzles, so it is found in the lanes, for 32 puzzles at once. The side must fit a lane.
class Openings {
public:
    explicit Openings(Shape shape);

    /// For at most `kLanes` puzzles. They need not have a solution.
    void find(const Batch& puzzles);

    /// The clues of one of those, and then its opening. It lasts until the next call.
    std::span<const Fill<std::uint8_t>> fills_of(unsigned lane, const std::uint8_t* puzzle,
                                                 const std::uint8_t* solution);

private:
    void place_naked_single(unsigned lane, std::size_t cell);

    LaneBoard board_;
    SinglesLog log_{};
    std::vector<CellPlace> places_;
    std::vector<LaneSet> naked_in_;  ///< By cell: the lanes in which it was filled as a naked single.
    std::size_t sweeps_ = 0;
    std::vector<std::uint16_t> turns_;   ///< By cell.
    std::vector<std::uint16_t> starts_;  ///< By turn: where its cells go among the fills.
    std::vector<Fill<std::uint8_t>> fills_;
};

}  // namespace sudokugen::detail
