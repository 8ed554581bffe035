// Singles alone, for the grades that allow nothing else.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_SINGLES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_SINGLES_INL
#undef SUDOKUGEN_SOLVER_SINGLES_INL
#else
#define SUDOKUGEN_SOLVER_SINGLES_INL
#endif

#include "solver/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

/// Something for each house. Only the first `side` of each kind count.
struct HouseSets {
    explicit HWY_INLINE HouseSets(unsigned side) {
        for (unsigned i = 0; i < side; ++i) row[i] = column[i] = box[i] = none();
    }

    Sets row[kLargestLaneSide];
    Sets column[kLargestLaneSide];
    Sets box[kLargestLaneSide];
};

/// One sweep over one register's worth of lanes: count each digit's places, place the singles, clear their
/// houses.
template <class Boxes>
HWY_INLINE void sweep_singles_part(Boxes boxes, std::uint16_t* cells, bool takes_naked, Where is_fresh,
                                   unsigned first_lane, Sweep& found) {
    const unsigned side = boxes.rows * boxes.cols;
    const Sets all = each((1U << side) - 1);
    HouseSets once(side);
    HouseSets twice(side);
    HouseSets taken(side);
    Sets placed[kLargestLaneSide * kLargestLaneSide];

#define SUDOKUGEN_FOR_EACH_CELL                                                                  \
    for (unsigned r = 0; r < side; ++r)                                                          \
    _Pragma("GCC unroll 3") for (unsigned stack = 0, b = r - r % boxes.rows; stack < boxes.rows; \
                                 ++stack, ++b)                                                   \
        _Pragma("GCC unroll 3") for (unsigned k = 0, c = stack * boxes.cols; k < boxes.cols; ++k, ++c)

    SUDOKUGEN_FOR_EACH_CELL {
        const Sets sets = load_cell(cells, r * side + c);
        tally(sets, once.row[r], twice.row[r]);
        tally(sets, once.column[c], twice.column[c]);
        tally(sets, once.box[b], twice.box[b]);
    }
    Sets faults = none();
    for (unsigned i = 0; i < side; ++i)
        faults = or_difference(faults, hn::And(once.row[i], hn::And(once.column[i], once.box[i])), all);

    // What earlier cells have taken in this very pass already makes naked singles. Without those, a cell with
    // one candidate is filled only in a lane's first sweep, when it is a clue.
    const Sets eager_digits = takes_naked ? all : none();
    const Sets naked_digits = hn::IfThenElse(is_fresh, all, eager_digits);
    SUDOKUGEN_FOR_EACH_CELL {
        const Sets sets = load_cell(cells, r * side + c);
        const Sets hidden = and_not_both(sets, hn::And(twice.row[r], twice.box[b]), twice.column[c]);
        const Sets gone = any_of(taken.row[r], taken.column[c], taken.box[b]);
        const Sets digit = or_both(hidden, if_single(and_not_both(sets, gone, eager_digits)), naked_digits);
        placed[r * side + c] = digit;
        // Two digits for one cell, or one digit for two cells of a house.
        faults = or_both(faults, digit, hn::Or(gone, less_one(digit)));
        taken.row[r] = hn::Or(taken.row[r], digit);
        taken.column[c] = hn::Or(taken.column[c], digit);
        taken.box[b] = hn::Or(taken.box[b], digit);
    }

    Sets changes = none();
    Sets spare = none();
    Sets least = all;
    SUDOKUGEN_FOR_EACH_CELL {
        const Sets before = load_cell(cells, r * side + c);
        const Sets digit = placed[r * side + c];
        const Sets after =
            hn::IfThenElse(miss(digit, digit),
                           and_neither(before, hn::Or(taken.row[r], taken.box[b]), taken.column[c]), digit);
        store_cell(after, cells, r * side + c);
        changes = or_difference(changes, before, after);
        spare = or_both(spare, after, less_one(after));
        least = hn::Min(least, after);
    }
#undef SUDOKUGEN_FOR_EACH_CELL

    found.dead |= (nonempty(faults) | (~nonempty(least) & kFirstPart)) << first_lane;
    found.changed |= nonempty(changes) << first_lane;
    found.moving = found.changed;
    found.open |= nonempty(spare) << first_lane;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
