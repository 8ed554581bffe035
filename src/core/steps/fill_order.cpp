// All lanes take a step together, and each picks its own cell. A lane has 16 bits for each of these:
//
//     a cell's place     │         0         │   row   │ column │    4 bits each for the row and the column
//     a cell's key       │            its turn         │ column │    all ones once it is filled
//     a house's tally    │ blanks − 1 │ the sum of their places │    the place itself, if one blank is left
//
// In a full house the count wraps round to 15, so only a house with one blank has a tally below 4096.
// Turn 2s + 1 is the naked single that was placed before sweep s, and turn 2s + 2 the hidden singles of that
// sweep.
#include "core/steps/fill_order.hpp"

#include "base/support/invariant.hpp"
#include "sudokugen/explain.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/steps/fill_order.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/solver/lanes/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

/// One register's worth of lanes.
template <class Boxes>
class FillPicker {
public:
    HWY_INLINE FillPicker(Boxes boxes, const SweptPuzzles& swept, unsigned first_lane) : boxes_(boxes) {
        for (unsigned house = 0; house < 3 * side(); ++house) tallies_[house] = each(0U - kOneBlank);
        for (unsigned r = 0, cell = 0; r < side(); ++r) {
            for (unsigned c = 0; c < side(); ++c, ++cell) {
                const Sets was_blank = where_several(load_cell(&swept.at_start[0][first_lane], cell));
                const Sets stays_blank = where_several(load_cell(&swept.board.cells[0][first_lane], cell));
                const Sets sweeps = load_cell(&swept.log.sweeps_as_blank[0][first_lane], cell);
                const Sets turn =
                    hn::Add(hn::Add(sweeps, sweeps),
                            hn::IfThenElse(where_of(swept.naked_in[cell] >> first_lane), each(1), each(2)));
                keys_[cell] =
                    any_of(hn::Or(hn::ShiftLeft<4>(turn), each(c)), stays_blank, hn::Not(was_blank));
                const Sets blank = hn::And(was_blank, each(kOneBlank + 16 * r + c));
                for (const unsigned house : {r, side() + c, 2 * side() + r - r % boxes.rows + c / boxes.cols})
                    tallies_[house] = hn::Add(tallies_[house], blank);
            }
        }
    }

    HWY_INLINE void run(unsigned first_lane, FillOrder& order) {
        static_assert(static_cast<int>(SolvingStep::Rule::hidden_single) == 1 &&
                      static_cast<int>(SolvingStep::Rule::naked_single) == 2);
        Sets size = none();
        Sets row = each(kNothing);
        Sets column = each(kNothing);
        for (FillOrder::Step& step : order.steps) {
            Sets next_column = none();
            const Sets last_blank = fill_houses(row, column);
            const Sets turn_and_row = fill_keys(row, column, next_column);
            const Where has_last = miss(last_blank, each(0U - kOneBlank));
            const Where is_done =
                hn::AndNot(has_last, hn::Eq(hn::Or(turn_and_row, each(15)), each(kNothing)));
            if (hn::AllTrue(LaneTag(), is_done)) return store_cell(size, &order.size[first_lane], 0);

            // Each step fills a blank, and there is room for one more than the cells.
            SUDOKUGEN_INVARIANT(&step != &order.steps.back());
            size = hn::Add(size, hn::IfThenZeroElse(is_done, each(1)));
            row = hn::IfThenElse(has_last, hn::ShiftRight<4>(last_blank), hn::And(turn_and_row, each(15)));
            column = hn::IfThenElse(has_last, hn::And(last_blank, each(15)), next_column);
            const Sets is_naked =
                hn::IfThenZeroElse(has_last, hn::And(hn::ShiftRight<4>(turn_and_row), each(1)));
            const Sets cell = hn::Add(hn::Mul(row, each(side())), column);
            store_cell(hn::Or(row, hn::ShiftLeft<8>(column)), &step.row_and_column[first_lane], 0);
            store_cell(hn::Or(cell, hn::ShiftLeft<8>(hn::Add(is_naked, each(1)))),
                       &step.cell_and_rule[first_lane], 0);
            row = hn::IfThenElse(is_done, each(kNothing), row);
            column = hn::IfThenElse(is_done, each(kNothing), column);
        }
    }

private:
    static constexpr unsigned kOneBlank = 1U << 12;
    static constexpr unsigned kNothing = 0xFFFF;

    HWY_INLINE unsigned side() const { return boxes_.rows * boxes_.cols; }

    // These two give all ones or all zeros in a lane.
    static HWY_INLINE Sets where_several(Sets sets) {
        return hn::VecFromMask(LaneTag(), meet(sets, less_one(sets)));
    }
    static HWY_INLINE Sets where_equal(Sets numbers, unsigned number) {
        return hn::VecFromMask(LaneTag(), hn::Eq(numbers, each(number)));
    }

    /// Takes the cell out of its houses. Returns the least tally.
    HWY_INLINE Sets fill_houses(Sets row, Sets column) {
        const Sets blank = hn::Add(hn::Add(hn::ShiftLeft<4>(row), column), each(kOneBlank));
        // A division, by multiplying with the reciprocal. That is exact for such small numbers.
        const auto divide = [](Sets small, unsigned by) HWY_ATTR {
            return hn::ShiftRight<8>(hn::Mul(small, each((256 + by - 1) / by)));
        };
        const Sets box =
            hn::Or(hn::Add(hn::Mul(divide(row, boxes_.rows), each(boxes_.rows)), divide(column, boxes_.cols)),
                   where_equal(row, kNothing));
        const Sets houses[] = {row, column, box};
        Sets least = each(kNothing);
        for (unsigned kind = 0; kind < 3; ++kind) {
            for (unsigned i = 0; i < side(); ++i) {
                Sets& tally = tallies_[kind * side() + i];
                tally = hn::Sub(tally, hn::IfThenElseZero(hn::Eq(houses[kind], each(i)), blank));
                least = hn::Min(least, tally);
            }
        }
        return least;
    }

    /// Marks the cell as filled. Returns the key of the next by its turn, with its row in place of its
    /// column.
    HWY_INLINE Sets fill_keys(Sets row, Sets column, Sets& next_column) {
        Sets in_column[kLargestLaneSide];
        for (unsigned c = 0; c < side(); ++c) in_column[c] = where_equal(column, c);
        Sets next = each(kNothing);
        for (unsigned r = 0; r < side(); ++r) {
            const Sets in_row = where_equal(row, r);
            Sets least = each(kNothing);
            for (unsigned c = 0; c < side(); ++c) {
                Sets& key = keys_[r * side() + c];
                key = or_both(key, in_row, in_column[c]);
                least = hn::Min(least, key);
            }
            const Sets of_row = hn::Or(hn::AndNot(each(15), least), each(r));
            next = hn::Min(next, of_row);
            next_column = hn::IfThenElse(hn::Eq(next, of_row), hn::And(least, each(15)), next_column);
        }
        return next;
    }

    Boxes boxes_;
    Sets keys_[kLargestLaneSide * kLargestLaneSide];
    Sets tallies_[3 * kLargestLaneSide];  ///< Of the rows, the columns and the boxes.
};

}  // namespace

void find_fill_order_in_lanes(const SweptPuzzles& swept, LaneSet lanes, FillOrder& order) {
    const AnyBoxes boxes{swept.board.shape.box_rows(), swept.board.shape.box_cols()};
    for (unsigned first = 0; first < kLanes && lanes >> first != 0; first += kPartLanes) {
        if (boxes.rows == 3 && boxes.cols == 3) {
            FillPicker<SquareBoxes<3>>({}, swept, first).run(first, order);
        } else {
            FillPicker<AnyBoxes>(boxes, swept, first).run(first, order);
        }
    }
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(find_fill_order_in_lanes);

void find_fill_order(const SweptPuzzles& swept, LaneSet lanes, FillOrder& order) {
    SUDOKUGEN_DISPATCH(lanes, find_fill_order_in_lanes)(swept, lanes, order);
}

}  // namespace sudokugen::detail
#endif
