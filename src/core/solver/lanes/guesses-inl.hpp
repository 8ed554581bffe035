// Where a search should guess, for one register's worth of lanes.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_GUESSES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_GUESSES_INL
#undef SUDOKUGEN_SOLVER_GUESSES_INL
#else
#define SUDOKUGEN_SOLVER_GUESSES_INL
#endif

#include <cstdint>

#include "core/solver/lanes/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

/// A cell with two candidates, in the box with the most open cells and pairs, where a guess sets off the
/// most.
template <class Boxes>
HWY_NOINLINE void find_best_pair_cells(Boxes boxes, const std::uint16_t* cells, std::uint16_t* found) {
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

/// The first cell with two candidates. It stops as soon as every lane that wants one has its cell.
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

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
