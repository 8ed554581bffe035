// Locked candidates between a jigsaw's regions and its lines, with other regions in each lane. A segment is
// what a region shares with a line. As for boxes, the work is on the square matrix of what each segment
// holds:
//
//                region 1   region 2   region 3
//     row 0    │ a | b    │ c | d    │ nothing  │      and another such matrix for the columns
//     row 1    │ e        │ nothing  │ f | g    │
//
// A digit takes one segment in each line and in each region. Together with the singles of the lines, this
// finds all that the singles of the regions would.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_REGIONS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_REGIONS_INL
#undef SUDOKUGEN_SOLVER_REGIONS_INL
#else
#define SUDOKUGEN_SOLVER_REGIONS_INL
#endif

#include <cstdint>

#include "core/solver/lanes/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

/// By line, then by region.
using Segments = Sets[Regions::max_side][Regions::max_side];

/// Leaves each segment the digits that it may keep. Returns what shows a contradiction.
HWY_INLINE Sets keep_unlocked_segments(Segments& segments, unsigned side) {
    Sets in_region[Regions::max_side];
    Sets twice_in_region[Regions::max_side];
    Sets taken_in_region[Regions::max_side];
    Sets twice_in_line[Regions::max_side];
    Sets taken_in_line[Regions::max_side];
    Sets faults = none();
    for (unsigned i = 0; i < side; ++i) in_region[i] = twice_in_region[i] = taken_in_region[i] = none();
    for (unsigned line = 0; line < side; ++line) {
        Sets once = none();
        Sets twice = none();
        for (unsigned region = 0; region < side; ++region) {
            tally(segments[line][region], once, twice);
            tally(segments[line][region], in_region[region], twice_in_region[region]);
        }
        twice_in_line[line] = twice;
    }
    // A segment takes the digits that its line or its region has nowhere else.
    const auto taken_by = [&](unsigned line, unsigned region) HWY_ATTR {
        return and_not_both(segments[line][region], twice_in_line[line], twice_in_region[region]);
    };
    for (unsigned line = 0; line < side; ++line) {
        Sets taken = none();
        for (unsigned region = 0; region < side; ++region) {
            tally(taken_by(line, region), taken, faults);
            tally(taken_by(line, region), taken_in_region[region], faults);
        }
        taken_in_line[line] = taken;
        faults = or_difference(faults, in_region[line], each((1U << side) - 1));
    }
    for (unsigned line = 0; line < side; ++line) {
        for (unsigned region = 0; region < side; ++region) {
            segments[line][region] =
                hn::Or(taken_by(line, region),
                       and_neither(segments[line][region], taken_in_line[line], taken_in_region[region]));
        }
    }
    return faults;
}

/// `kSide` is the side, or 0 if that is known only at run time.
template <unsigned kSide>
HWY_NOINLINE void sweep_regions_part(LaneBoard& board, unsigned first_lane, Sweep& found) {
    const unsigned side = kSide != 0 ? kSide : board.shape.side();
    std::uint16_t* const cells = &board.cells[0][first_lane];
    const std::uint16_t* const regions = board.regions->by_cell() + first_lane;
    Segments of_rows;
    Segments of_columns;
    Sets numbers[Regions::max_side];
    for (unsigned line = 0; line < side; ++line) {
        numbers[line] = each(line + 1);
        for (unsigned region = 0; region < side; ++region)
            of_rows[line][region] = of_columns[line][region] = none();
    }
    for (unsigned row = 0; row < side; ++row) {
        for (unsigned column = 0; column < side; ++column) {
            const Sets sets = load_cell(cells, row * side + column);
            const Sets its_region = load_cell(regions, row * side + column);
#pragma GCC unroll 9
            for (unsigned region = 0; region < side; ++region) {
                const Sets inside = hn::IfThenElseZero(hn::Eq(its_region, numbers[region]), sets);
                of_rows[row][region] = hn::Or(of_rows[row][region], inside);
                of_columns[column][region] = hn::Or(of_columns[column][region], inside);
            }
        }
    }
    const Sets faults =
        hn::Or(keep_unlocked_segments(of_rows, side), keep_unlocked_segments(of_columns, side));
    Sets changes = none();
    for (unsigned row = 0; row < side; ++row) {
        for (unsigned column = 0; column < side; ++column) {
            const Sets its_region = load_cell(regions, row * side + column);
            Sets kept = none();
#pragma GCC unroll 9
            for (unsigned region = 0; region < side; ++region) {
                const Sets in_both = hn::And(of_rows[row][region], of_columns[column][region]);
                kept = hn::Or(kept, hn::IfThenElseZero(hn::Eq(its_region, numbers[region]), in_both));
            }
            const Sets before = load_cell(cells, row * side + column);
            store_cell(hn::And(before, kept), cells, row * side + column);
            changes = hn::Or(changes, hn::AndNot(kept, before));
        }
    }
    found.dead |= nonempty(faults) << first_lane;
    found.changed |= nonempty(changes) << first_lane;
    found.moving |= nonempty(changes) << first_lane;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
