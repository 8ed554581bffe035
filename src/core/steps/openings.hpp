// Serves rows, columns and boxes only.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/houses.hpp"
#include "core/steps/fill.hpp"
#include "core/steps/fill_order.hpp"

namespace sudokugen::detail {

/// A puzzle's opening is all that singles fill before any other rule is needed. That is most of the steps of
/// most puzzles, so it is found in the lanes, for 32 puzzles at once.
class Openings {
public:
    /// At side 1, a lane could not tell a blank from a clue.
    static bool serves(Shape shape) {
        return shape.side() > 1 && shape.side() <= kLargestLaneSide && !Houses(shape).has_others();
    }

    explicit Openings(Shape shape);

    /// For at most `kLanes` puzzles. They need not have a solution.
    void find(const Batch& puzzles);

    /// The clues of one of those, and then its opening. It lasts until the next call.
    std::span<const Fill<std::uint8_t>> fills_of(unsigned lane, const std::uint8_t* puzzle,
                                                 const std::uint8_t* solution);

private:
    void place_naked_single(unsigned lane, std::size_t cell);

    SweptPuzzles swept_;
    FillOrder order_;
    std::vector<CellPlace> places_;
    std::vector<Fill<std::uint8_t>> fills_;
};

}  // namespace sudokugen::detail
