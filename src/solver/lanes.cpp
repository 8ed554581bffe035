#include "solver/lanes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "solver/locked-inl.hpp"
#include "solver/singles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

bool has_lanes(LaneSet lanes, unsigned first) {
    return (lanes >> first & kFirstPart) != 0;
}

/// Stops as soon as every lane that wants one has its cell.
HWY_INLINE void find_first_pair_cells(const std::uint16_t* cells, unsigned side, LaneSet wanted,
                                      std::uint16_t* found) {
    Sets first_pair = each(Sweep::kNoCell);
    Sets number = none();
    for (unsigned row = 0; row < side && (lanes_of(hn::Eq(first_pair, each(Sweep::kNoCell))) & wanted) != 0;
         ++row) {
#pragma GCC unroll 3
        for (unsigned column = 0; column < side; ++column, number = hn::Add(number, each(1))) {
            const Sets sets = load_cell(cells, row * side + column);
            const Sets spare = hn::And(sets, less_one(sets));
            const Where is_pair = miss_where(meet(spare, spare), spare, less_one(spare));
            first_pair = hn::IfThenElse(is_pair, hn::Min(first_pair, number), first_pair);
        }
    }
    hn::Store(first_pair, LaneTag(), found);
}

/// In the box with the most open cells and pairs, where a guess sets off the most.
template <class Boxes>
HWY_INLINE void find_best_pair_cells(Boxes boxes, const std::uint16_t* cells, std::uint16_t* found) {
    const unsigned side = boxes.rows * boxes.cols;
    // The low byte is a cell, and the high byte its box's score.
    Sets best = none();
    for (unsigned box = 0; box < side; ++box) {
        const unsigned corner = box / boxes.rows * boxes.rows * side + box % boxes.rows * boxes.cols;
        Sets score = each(corner);
        Sets pair = each(Sweep::kNoCell);
#pragma GCC unroll 3
        for (unsigned row = 0; row < boxes.rows; ++row) {
#pragma GCC unroll 3
            for (unsigned column = 0; column < boxes.cols; ++column) {
                const Sets sets = load_cell(cells, corner + row * side + column);
                const Sets spare = hn::And(sets, less_one(sets));
                const Where is_open = meet(spare, spare);
                score = hn::IfThenElse(is_open, hn::Add(score, each(2 << 8)), score);
                const Where is_pair = miss_where(is_open, spare, less_one(spare));
                score = hn::IfThenElse(is_pair, hn::Add(score, each(3 << 8)), score);
                pair = hn::IfThenElse(is_pair, each(row * side + column), pair);
            }
        }
        best = hn::IfThenElse(hn::Eq(pair, each(Sweep::kNoCell)), best, hn::Max(best, hn::Add(score, pair)));
    }
    hn::Store(hn::IfThenElse(miss(best, best), each(Sweep::kNoCell), hn::And(best, each(255))), LaneTag(),
              found);
}

template <class Boxes>
HWY_INLINE void sweep_locked_with(Boxes boxes, LaneBoard& board, LaneSet busy, Guessing guessing,
                                  Sweep& found) {
    Lanes transposed[kLargestLaneSide * kLargestLaneSide];
    for (unsigned first = 0; first < kLanes; first += kPartLanes) {
        if (!has_lanes(busy, first)) continue;
        std::uint16_t* const cells = &board.cells[0][first];
        const auto bands = LockedPass<Boxes>::run(boxes, cells, transposed[0].data());
        const auto stacks = LockedPass<Boxes>::run(boxes.transposed(), transposed[0].data(), cells);
        const LaneSet dead = bands.dead | stacks.dead;
        found.dead |= dead << first;
        found.changed |= (bands.changed | stacks.changed) << first;
        found.moving |= stacks.changed << first;
        found.open |= stacks.open << first;
        const LaneSet stuck = busy >> first & stacks.open & ~stacks.changed & ~dead;
        if (stuck == 0 || guessing == Guessing::never) continue;
        if (guessing == Guessing::quickly) {
            find_first_pair_cells(cells, boxes.rows * boxes.cols, stuck, &found.pair_cell[first]);
        } else {
            find_best_pair_cells(boxes, cells, &found.pair_cell[first]);
        }
    }
}

template <bool kIsTrial, class Boxes>
HWY_NOINLINE void sweep_singles_with(Boxes boxes, LaneBoard& board, LaneSet busy, bool takes_naked,
                                     LaneSet fresh, Sweep& found) {
    for (unsigned first = 0; first < kLanes; first += kPartLanes) {
        if (has_lanes(busy, first))
            sweep_singles_part<kIsTrial>(boxes, &board.cells[0][first], takes_naked, where_of(fresh >> first),
                                         first, found);
    }
}

}  // namespace

void sweep_locked_lanes(LaneBoard& board, LaneSet busy, Guessing guessing, Sweep& found) {
    if (board.shape.side() == 9) return sweep_locked_with(SquareBoxes<3>(), board, busy, guessing, found);
    sweep_locked_with(AnyBoxes{board.shape.box_rows(), board.shape.box_cols()}, board, busy, guessing, found);
}

void sweep_singles_lanes(LaneBoard& board, LaneSet busy, bool takes_naked, LaneSet fresh, Sweep& found) {
    if (board.shape.side() == 9)
        return sweep_singles_with<false>(SquareBoxes<3>(), board, busy, takes_naked, fresh, found);
    if (board.shape.side() == 16 && board.shape.is_square())
        return sweep_singles_with<false>(SquareBoxes<4>(), board, busy, takes_naked, fresh, found);
    sweep_singles_with<false>(AnyBoxes{board.shape.box_rows(), board.shape.box_cols()}, board, busy,
                              takes_naked, fresh, found);
}

void sweep_trial_lanes(LaneBoard& board, LaneSet busy, Sweep& found) {
    if (board.shape.side() == 9)
        return sweep_singles_with<true>(SquareBoxes<3>(), board, busy, true, 0, found);
    sweep_singles_with<true>(AnyBoxes{board.shape.box_rows(), board.shape.box_cols()}, board, busy, true, 0,
                             found);
}

void blend_lanes(const LaneBoard& from, LaneSet lanes, LaneBoard& to) {
    const std::size_t cells = from.cells.size();
    for (unsigned first = 0; first < kLanes; first += kPartLanes) {
        if (!has_lanes(lanes, first)) continue;
        const Where is_copied = where_of(lanes >> first);
        const std::uint16_t* const source = &from.cells[0][first];
        std::uint16_t* const target = &to.cells[0][first];
#pragma GCC unroll 4
        for (std::size_t cell = 0; cell < cells; ++cell)
            store_cell(hn::IfThenElse(is_copied, load_cell(source, cell), load_cell(target, cell)), target,
                       cell);
    }
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sudokugen::detail {

HWY_EXPORT(sweep_locked_lanes);
HWY_EXPORT(sweep_singles_lanes);
HWY_EXPORT(sweep_trial_lanes);
HWY_EXPORT(blend_lanes);

void sweep_locked(LaneBoard& board, LaneSet busy, Guessing guessing, Sweep& found) {
    found.dead = found.changed = found.moving = found.open = 0;
    HWY_DYNAMIC_DISPATCH(sweep_locked_lanes)(board, busy, guessing, found);
}

void sweep_singles(LaneBoard& board, LaneSet busy, bool takes_naked, LaneSet fresh, Sweep& found) {
    found.dead = found.changed = found.moving = found.open = 0;
    HWY_DYNAMIC_DISPATCH(sweep_singles_lanes)(board, busy, takes_naked, fresh, found);
}

void sweep_trials(LaneBoard& board, LaneSet busy, Sweep& found) {
    found.dead = found.changed = found.moving = found.open = 0;
    HWY_DYNAMIC_DISPATCH(sweep_trial_lanes)(board, busy, found);
}

void copy_lanes(const LaneBoard& from, LaneSet lanes, LaneBoard& to) {
    HWY_DYNAMIC_DISPATCH(blend_lanes)(from, lanes, to);
}

void load_puzzle(const std::uint8_t* puzzle, unsigned lane, LaneBoard& board) {
    static constexpr auto kCandidatesOf = [] {
        std::array<Candidates, 256> sets{0xFFFF};
        for (unsigned digit = 1; digit <= kLargestLaneSide; ++digit) sets[digit] = candidate_of(digit);
        return sets;
    }();
    const Candidates all = board.all_digits();
#pragma GCC unroll 4
    for (Lanes& cell : board.cells) cell[lane] = kCandidatesOf[*puzzle++] & all;
}

}  // namespace sudokugen::detail
#endif
