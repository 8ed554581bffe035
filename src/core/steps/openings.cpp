#include "core/steps/openings.hpp"

#include "base/support/invariant.hpp"

namespace sudokugen::detail {

Openings::Openings(Shape shape)
    : swept_(shape), order_(shape), places_(Houses(shape).list_places()), fills_(shape.cells()) {}

void Openings::find(const Batch& puzzles) {
    SUDOKUGEN_INVARIANT(puzzles.size() >= 1 && puzzles.size() <= kLanes);
    const LaneSet lanes = ~LaneSet{0} >> (kLanes - puzzles.size());
    for_each_lane(lanes,
                  [&](unsigned lane) { load_puzzle(puzzles[lane].bytes().data(), lane, swept_.board); });
    swept_.at_start = swept_.board.cells;
    swept_.log.sweeps_as_blank.assign(places_.size(), Lanes{});
    swept_.naked_in.assign(places_.size(), 0);
    Sweep found{};
    for (LaneSet busy = lanes, fresh = lanes; busy != 0; fresh = 0) {
        sweep_hidden_singles(swept_.board, busy, fresh, found, swept_.log);
        busy &= found.open;
        // One naked single at a time, since it may uncover a hidden one, which is simpler.
        for_each_lane(busy & ~found.changed, [&](unsigned lane) {
            const std::uint16_t cell = swept_.log.naked_single[lane];
            if (cell == Sweep::kNoCell) {
                busy &= ~only(lane);
            } else {
                place_naked_single(lane, cell);
            }
        });
    }
    find_fill_order(swept_, lanes, order_);
}

/// The next sweep then counts it as filled.
void Openings::place_naked_single(unsigned lane, std::size_t cell) {
    const Shape shape = swept_.board.shape;
    const std::size_t side = shape.side();
    const CellPlace at = places_[cell];
    const Candidates digit = swept_.board.cells[cell][lane];
    const Houses houses(shape);
    const auto rule_out = [&](Coordinates peer) {
        swept_.board.cells[peer.row * side + peer.column][lane] &= static_cast<Candidates>(~digit);
    };
    houses.for_each_cell(House::row, at.row, rule_out);
    houses.for_each_cell(House::column, at.column, rule_out);
    houses.for_each_cell(House::box, at.box, rule_out);
    swept_.board.cells[cell][lane] = digit;
    swept_.naked_in[cell] |= only(lane);
}

std::span<const Fill<std::uint8_t>> Openings::fills_of(unsigned lane, const std::uint8_t* puzzle,
                                                       const std::uint8_t* solution) {
    const auto low = [](std::uint16_t two) { return static_cast<std::uint8_t>(two); };
    const auto high = [](std::uint16_t two) { return static_cast<std::uint8_t>(two >> 8); };
    Fill<std::uint8_t>* next = fills_.data();
    for (const CellPlace& at : places_) {
        // A blank is written too, and then overwritten, since a branch would be hard to predict.
        const std::uint8_t clue = *puzzle++;
        *next = {at.row, at.column, clue, 0};
        next += clue != 0 ? 1 : 0;
    }
    for (const FillOrder::Step& step : std::span(order_.steps).first(order_.size[lane])) {
        const std::uint16_t place = step.row_and_column[lane];
        const std::uint16_t rest = step.cell_and_rule[lane];
        *next++ = {low(place), high(place), solution[low(rest)], high(rest)};
    }
    return {fills_.data(), next};
}

}  // namespace sudokugen::detail
