#include "core/steps/openings.hpp"

#include <algorithm>
#include <numeric>

#include "base/support/invariant.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen::detail {

Openings::Openings(Shape shape)
    : board_(shape), places_(Houses(shape).list_places()), turns_(shape.cells()), fills_(shape.cells()) {}

void Openings::find(const Batch& puzzles) {
    SUDOKUGEN_INVARIANT(puzzles.size() >= 1 && puzzles.size() <= kLanes);
    LaneSet busy = ~LaneSet{0} >> (kLanes - puzzles.size());
    for_each_lane(busy, [&](unsigned lane) { load_puzzle(puzzles[lane].bytes().data(), lane, board_); });
    log_.sweeps_as_blank.assign(places_.size(), Lanes{});
    naked_in_.assign(places_.size(), 0);
    Sweep found{};
    for (sweeps_ = 0; busy != 0; ++sweeps_) {
        sweep_hidden_singles(board_, busy, sweeps_ == 0 ? busy : 0, found, log_);
        busy &= found.open;
        // One naked single at a time, since it may uncover a hidden one, which is simpler.
        for_each_lane(busy & ~found.changed, [&](unsigned lane) {
            const std::uint16_t cell = log_.naked_single[lane];
            if (cell == Sweep::kNoCell) {
                busy &= ~only(lane);
            } else {
                place_naked_single(lane, cell);
            }
        });
    }
}

/// The next sweep then counts it as filled.
void Openings::place_naked_single(unsigned lane, std::size_t cell) {
    const Shape shape = board_.shape;
    const std::size_t side = shape.side();
    const CellPlace at = places_[cell];
    const Candidates digit = board_.cells[cell][lane];
    const Houses houses(shape);
    const auto rule_out = [&](Coordinates peer) {
        board_.cells[peer.row * side + peer.column][lane] &= static_cast<Candidates>(~digit);
    };
    houses.for_each_cell(House::row, at.row, rule_out);
    houses.for_each_cell(House::column, at.column, rule_out);
    houses.for_each_cell(House::box, at.box, rule_out);
    board_.cells[cell][lane] = digit;
    naked_in_[cell] |= only(lane);
}

/// A counting sort by turn:
///
///     0         the clues
///     2s + 1    the naked single that was placed before sweep s
///     2s + 2    the hidden singles of sweep s
///     last      the cells that are still blank
std::span<const Fill<std::uint8_t>> Openings::fills_of(unsigned lane, const std::uint8_t* puzzle,
                                                       const std::uint8_t* solution) {
    const std::size_t cells = places_.size();
    const auto last_turn = static_cast<unsigned>(2 * sweeps_ + 3);
    starts_.assign(last_turn + 1, 0);
    for (std::size_t cell = 0; cell < cells; ++cell) {
        const unsigned if_filled = 2U * log_.sweeps_as_blank[cell][lane] + 2 - (naked_in_[cell] >> lane & 1);
        const unsigned if_no_clue = has_several(board_.cells[cell][lane]) ? last_turn : if_filled;
        // A product, since a branch would be hard to predict.
        turns_[cell] = static_cast<std::uint16_t>(if_no_clue * unsigned{puzzle[cell] == 0});
        ++starts_[turns_[cell]];
    }
    const std::size_t filled = cells - starts_[last_turn];
    std::exclusive_scan(starts_.begin(), starts_.end(), starts_.begin(), std::uint16_t{0});

    static_assert(static_cast<int>(SolvingStep::Rule::hidden_single) == 1 &&
                  static_cast<int>(SolvingStep::Rule::naked_single) == 2);
    const CellPlace* const places = places_.data();
    const std::uint16_t* const turns = turns_.data();
    std::uint16_t* const starts = starts_.data();
    Fill<std::uint8_t>* const fills = fills_.data();
    for (std::size_t cell = 0; cell < cells; ++cell) {
        const unsigned turn = turns[cell];
        const auto rule = static_cast<std::uint8_t>(unsigned{turn > 0} + turn % 2);
        fills[starts[turn]++] = {places[cell].row, places[cell].column, solution[cell], rule};
    }
    return {fills, filled};
}

}  // namespace sudokugen::detail
