#include "core/solver/lanes/lanes.hpp"

#include "core/model/houses.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/solver/lanes/lanes.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/solver/lanes/guesses-inl.hpp"
#include "core/solver/lanes/listed-inl.hpp"
#include "core/solver/lanes/locked-inl.hpp"
#include "core/solver/lanes/regions-inl.hpp"
#include "core/solver/lanes/singles-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

/// Calls `work(first lane)` for each register's worth of lanes that has any of `lanes`.
template <class Work>
HWY_INLINE void for_each_part(LaneSet lanes, Work work) {
    for (unsigned first = 0; first < kLanes; first += kPartLanes) {
        if ((lanes >> first & kFirstPart) != 0) work(first);
    }
}

/// Calls `work(boxes, first lane)` likewise. Only 9×9 and 16×16 have their boxes at compile time.
template <class Work>
HWY_INLINE void for_each_part(const LaneBoard& board, LaneSet lanes, Work work) {
    for_each_part(lanes, [&](unsigned first) HWY_ATTR {
        if (board.shape.box_rows() == 3 && board.shape.box_cols() == 3) return work(SquareBoxes<3>(), first);
        if (board.shape.box_rows() == 4 && board.shape.box_cols() == 4) return work(SquareBoxes<4>(), first);
        work(AnyBoxes{board.shape.box_rows(), board.shape.box_cols()}, first);
    });
}

}  // namespace

void sweep_locked_lanes(LaneBoard& board, LaneSet busy, Sweep& found) {
    for_each_part(board, busy, [&]<class Boxes>(Boxes boxes, unsigned first) HWY_ATTR {
        Lanes transposed[kLargestLaneSide * kLargestLaneSide];
        std::uint16_t* const cells = &board.cells[0][first];
        const auto bands = LockedPass<Boxes>::run(boxes, cells, transposed[0].data());
        const auto stacks = LockedPass<Boxes>::run(boxes.transposed(), transposed[0].data(), cells);
        found.dead |= (bands.dead | stacks.dead) << first;
        found.changed |= (bands.changed | stacks.changed) << first;
        found.moving |= stacks.changed << first;
        found.open |= stacks.open << first;
    });
}

void sweep_singles_lanes(LaneBoard& board, LaneSet busy, bool takes_naked, LaneSet fresh, Sweep& found) {
    for_each_part(board, busy, [&](auto boxes, unsigned first) HWY_ATTR {
        sweep_singles_part<false>(boxes, &board.cells[0][first], takes_naked, fresh >> first, first, found);
    });
}

void sweep_logged_lanes(LaneBoard& board, LaneSet busy, LaneSet fresh, Sweep& found, SinglesLog& log) {
    for_each_part(board, busy, [&](auto boxes, unsigned first) HWY_ATTR {
        sweep_singles_part<false, true>(boxes, &board.cells[0][first], false, fresh >> first, first, found,
                                        &log);
    });
}

void sweep_trial_lanes(LaneBoard& board, LaneSet busy, Sweep& found) {
    for_each_part(board, busy, [&](auto boxes, unsigned first) HWY_ATTR {
        sweep_singles_part<true>(boxes, &board.cells[0][first], true, 0, first, found);
    });
}

void sweep_listed_lanes(LaneBoard& board, std::span<const std::uint16_t> houses, bool takes_locked,
                        LaneSet busy, Sweep& found) {
    for_each_part(busy, [&](unsigned first) HWY_ATTR {
        if (takes_locked && board.regions)
            (board.shape.side() == 9 ? sweep_regions_part<9> : sweep_regions_part<0>)(board, first, found);
        sweep_listed_part(board, houses, takes_locked ? nullptr : board.regions.get(), first, found);
    });
}

void sweep_listed_hidden_lanes(LaneBoard& board, LaneSet busy, LaneSet fresh, Sweep& found) {
    for_each_part(busy,
                  [&](unsigned first) HWY_ATTR { sweep_listed_hidden_part(board, fresh, first, found); });
}

void choose_guess_lanes(const LaneBoard& board, LaneSet lanes, Guessing guessing, Sweep& found) {
    for_each_part(board, lanes, [&](auto boxes, unsigned first) HWY_ATTR {
        const std::uint16_t* const cells = &board.cells[0][first];
        if (guessing == Guessing::carefully)
            return BestPairs<decltype(boxes)>::find(boxes, cells, &found.guess_cell[first]);
        find_first_pair_cells(boxes, cells, lanes >> first, &found.guess_cell[first]);
    });
}

void blend_lanes(const LaneBoard& from, LaneSet lanes, LaneBoard& to) {
    const std::size_t cells = from.cells.size();
    for_each_part(lanes, [&](unsigned first) HWY_ATTR {
        const Where is_copied = where_of(lanes >> first);
        const std::uint16_t* const source = &from.cells[0][first];
        std::uint16_t* const target = &to.cells[0][first];
#pragma GCC unroll 4
        for (std::size_t cell = 0; cell < cells; ++cell)
            store_cell(hn::IfThenElse(is_copied, load_cell(source, cell), load_cell(target, cell)), target,
                       cell);
    });
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(sweep_locked_lanes);
HWY_EXPORT(sweep_singles_lanes);
HWY_EXPORT(sweep_logged_lanes);
HWY_EXPORT(sweep_trial_lanes);
HWY_EXPORT(blend_lanes);
HWY_EXPORT(choose_guess_lanes);
HWY_EXPORT(sweep_listed_lanes);
HWY_EXPORT(sweep_listed_hidden_lanes);

namespace {

/// Runs a sweep of the rows, columns and boxes, and then singles in any other houses. Where there are others
/// and no boxes, singles in all houses are quicker than both.
template <class Usual>
void sweep_all_houses(LaneBoard& board, LaneSet busy, bool takes_locked, Sweep& found, Usual sweep_usual) {
    found.cleared();
    if (board.houses.empty()) return sweep_usual();
    std::span<const std::uint16_t> others = board.houses;
    if (const Houses houses(board.shape); houses.has_boxes()) {
        sweep_usual();
        others = others.subspan(houses.usual_kinds().size() * board.cells.size());
    }
    SUDOKUGEN_DISPATCH(lanes, sweep_listed_lanes)(board, others, takes_locked, busy, found);
}

}  // namespace

void sweep_locked(LaneBoard& board, LaneSet busy, Sweep& found) {
    sweep_all_houses(board, busy, true, found, [&] {
        SUDOKUGEN_DISPATCH(lanes, sweep_locked_lanes)(board, busy, found);
    });
}

void sweep_singles(LaneBoard& board, LaneSet busy, bool takes_naked, LaneSet fresh, Sweep& found) {
    if (!takes_naked && !board.houses.empty())
        return SUDOKUGEN_DISPATCH(lanes, sweep_listed_hidden_lanes)(board, busy, fresh, found.cleared());
    sweep_all_houses(board, busy, false, found, [&] {
        SUDOKUGEN_DISPATCH(lanes, sweep_singles_lanes)(board, busy, takes_naked, fresh, found);
    });
}

void sweep_hidden_singles(LaneBoard& board, LaneSet busy, LaneSet fresh, Sweep& found, SinglesLog& log) {
    SUDOKUGEN_DISPATCH(lanes, sweep_logged_lanes)(board, busy, fresh, found.cleared(), log);
}

void sweep_trials(LaneBoard& board, LaneSet busy, Sweep& found) {
    sweep_all_houses(board, busy, false, found, [&] {
        SUDOKUGEN_DISPATCH(lanes, sweep_trial_lanes)(board, busy, found);
    });
}

void choose_guesses(const LaneBoard& board, LaneSet lanes, Guessing guessing, Sweep& found) {
    SUDOKUGEN_DISPATCH(lanes, choose_guess_lanes)(board, lanes, guessing, found);
}

void copy_lanes(const LaneBoard& from, LaneSet lanes, LaneBoard& to) {
    SUDOKUGEN_DISPATCH(lanes, blend_lanes)(from, lanes, to);
}

void load_puzzle(const std::uint8_t* puzzle, unsigned lane, LaneBoard& board) {
    // By side, and then by a cell's byte.
    static constexpr auto kCandidatesOf = [] {
        std::array<std::array<Candidates, 256>, kLargestLaneSide + 1> sets{};
        for (unsigned side = 1; side <= kLargestLaneSide; ++side) {
            for (unsigned digit = 1; digit <= side; ++digit)
                sets[side][0] |= sets[side][digit] = candidate_of(digit);
        }
        return sets;
    }();
    const std::array<Candidates, 256>& candidates_of = kCandidatesOf[board.shape.side()];
#pragma GCC unroll 9
    for (Lanes& cell : board.cells) cell[lane] = candidates_of[*puzzle++];
    if (board.regions) board.regions->set(only(lane), puzzle);
}

}  // namespace sudokugen::detail
#endif
