// Singles alone, for the grades that allow nothing else. Serves rows, columns and boxes only.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_SINGLES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_SINGLES_INL
#undef SUDOKUGEN_SOLVER_SINGLES_INL
#else
#define SUDOKUGEN_SOLVER_SINGLES_INL
#endif

#include <cstdint>

#include "core/solver/lanes/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

/// The digits that some cells have at least once, and at least twice.
struct Count {
    // An implicit one would lack the target's attribute.
    HWY_INLINE Count() {}  // NOLINT(modernize-use-equals-default)
    HWY_INLINE Count(Sets its_once, Sets its_twice) : once(its_once), twice(its_twice) {}

    Sets once;
    Sets twice;

    HWY_INLINE void add(const Count& other) {
        twice = hn::Or(twice, other.twice);
        tally(other.once, once, twice);
    }
};

HWY_INLINE Count count_cells(const std::uint16_t* cells, std::size_t first, std::size_t step, unsigned size) {
    const auto at = [&](unsigned i) HWY_ATTR { return load_cell(cells, first + i * step); };
    if (size == 3) return {any_of(at(0), at(1), at(2)), two_of(at(0), at(1), at(2))};
    Count count{at(0), none()};
    for (unsigned i = 1; i < size; ++i) tally(at(i), count.once, count.twice);
    return count;
}

/// Only the first `side` of each kind count.
template <class Value>
struct ByHouse {
    HWY_INLINE ByHouse(unsigned side, const Value& start) {
        for (unsigned i = 0; i < side; ++i) row[i] = column[i] = box[i] = start;
    }

    Value row[kLargestLaneSide];
    Value column[kLargestLaneSide];
    Value box[kLargestLaneSide];
};

/// A box at a time, since its segments serve both it and their lines.
template <class Boxes>
HWY_INLINE void count_houses(Boxes boxes, const std::uint16_t* cells, ByHouse<Count>& counts) {
    const unsigned side = boxes.rows * boxes.cols;
    for (unsigned top = 0; top < side; top += boxes.rows) {
#pragma GCC unroll 4
        for (unsigned stack = 0; stack < boxes.rows; ++stack) {
            const unsigned left = stack * boxes.cols;
            Count box{none(), none()};
#pragma GCC unroll 4
            for (unsigned i = 0; i < boxes.rows; ++i) {
                const Count segment = count_cells(cells, (top + i) * side + left, 1, boxes.cols);
                counts.row[top + i].add(segment);
                box.add(segment);
            }
            counts.box[top + stack] = box;
#pragma GCC unroll 4
            for (unsigned k = 0; k < boxes.cols; ++k)
                counts.column[left + k].add(count_cells(cells, top * side + left + k, side, boxes.rows));
        }
    }
}

/// After a sweep. `placed` has the digit of each cell that is filled.
HWY_INLINE void log_blanks(const std::uint16_t* cells, const Sets* placed, unsigned first_lane,
                           SinglesLog& log) {
    std::uint16_t* const sweeps = &log.sweeps_as_blank[0][first_lane];
    Sets naked_single = each(Sweep::kNoCell);
    for (std::size_t cell = log.sweeps_as_blank.size(); cell-- > 0;) {
        const Where is_blank = miss(placed[cell], placed[cell]);
        const Sets sets = load_cell(cells, cell);
        store_cell(hn::Add(load_cell(sweeps, cell), hn::IfThenElseZero(is_blank, each(1))), sweeps, cell);
        naked_single = hn::IfThenElse(hn::And(miss_where(is_blank, sets, less_one(sets)), meet(sets, sets)),
                                      each(static_cast<unsigned>(cell)), naked_single);
    }
    store_cell(naked_single, &log.naked_single[first_lane], 0);
}

/// One sweep over one register's worth of lanes: count each digit's places, place the singles, clear their
/// houses. Only a trial can die, and only the others need to know whether they are solved. With
/// `kIsObserved`, `log` learns which cells are filled.
template <bool kIsTrial, bool kIsObserved = false, class Boxes>
HWY_NOINLINE void sweep_singles_part(Boxes boxes, std::uint16_t* cells, bool takes_naked, LaneSet fresh,
                                     unsigned first_lane, Sweep& found, SinglesLog* log = nullptr) {
    const unsigned side = boxes.rows * boxes.cols;
    const Sets all = each((1U << side) - 1);
    ByHouse<Count> counts(side, {none(), none()});
    count_houses(boxes, cells, counts);
    Sets faults = none();
    for (unsigned i = 0; kIsTrial && i < side; ++i)
        faults = or_difference(
            faults, hn::And(counts.row[i].once, hn::And(counts.column[i].once, counts.box[i].once)), all);

#define SUDOKUGEN_FOR_EACH_CELL                                                                  \
    for (unsigned r = 0; r < side; ++r)                                                          \
    _Pragma("GCC unroll 4") for (unsigned stack = 0, b = r - r % boxes.rows; stack < boxes.rows; \
                                 ++stack, ++b)                                                   \
        _Pragma("GCC unroll 4") for (unsigned k = 0, c = stack * boxes.cols; k < boxes.cols; ++k, ++c)

    // What earlier cells have taken in this very pass already makes naked singles. Without those, a cell with
    // one candidate is filled only in a lane's first sweep, when it is a clue.
    const Sets eager_digits = takes_naked ? all : none();
    const Sets naked_digits = hn::IfThenElse(where_of(fresh), all, eager_digits);
    ByHouse<Sets> taken(side, none());
    Sets placed[kLargestLaneSide * kLargestLaneSide];
    SUDOKUGEN_FOR_EACH_CELL {
        const Sets sets = load_cell(cells, r * side + c);
        const Sets hidden =
            and_not_both(sets, hn::And(counts.row[r].twice, counts.box[b].twice), counts.column[c].twice);
        const Sets gone = any_of(taken.row[r], taken.column[c], taken.box[b]);
        const Sets digit = or_both(hidden, if_single(and_not_both(sets, gone, eager_digits)), naked_digits);
        placed[r * side + c] = digit;
        // Two digits for one cell, or one digit for two cells of a house.
        if constexpr (kIsTrial) faults = or_both(faults, digit, hn::Or(gone, less_one(digit)));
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
        if constexpr (kIsTrial) {
            least = hn::Min(least, after);
        } else {
            spare = or_both(spare, after, less_one(after));
        }
    }
#undef SUDOKUGEN_FOR_EACH_CELL
    if constexpr (kIsObserved) log_blanks(cells, placed, first_lane, *log);

    found.dead |= (nonempty(faults) | (~nonempty(least) & kFirstPart)) << first_lane;
    found.changed |= nonempty(changes) << first_lane;
    found.open |= nonempty(spare) << first_lane;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
