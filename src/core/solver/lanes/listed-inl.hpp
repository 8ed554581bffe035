// Singles in houses that are given as lists of cells: diagonals, windows and regions. Each lane has its own
// regions, so a region's list has the cells of all the lanes, and a mask says in which lanes a cell counts:
//
//                           lane 0   lane 1   lane 2
//     cell 3, its region   │   1    │   2    │   1    │
//     its mask in region 1 │ 111…1  │ 000…0  │ 111…1  │

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_LISTED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_LISTED_INL
#undef SUDOKUGEN_SOLVER_LISTED_INL
#else
#define SUDOKUGEN_SOLVER_LISTED_INL
#endif

#include <cstdint>
#include <span>

#include "core/solver/lanes/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

/// Calls `visit(cells, mask_of)` for each of `houses`, and then for each of any `regions`.
template <class Visit>
HWY_INLINE void for_each_listed_house(const LaneBoard& board, std::span<const std::uint16_t> houses,
                                      LaneRegions* regions, unsigned first_lane, Visit visit) {
    const unsigned side = board.shape.side();
    for (; !houses.empty(); houses = houses.subspan(side))
        visit(houses.first(side), [](std::size_t /*cell*/) HWY_ATTR { return each(0xFFFF); });
    for (unsigned region = 1; regions != nullptr && region <= side; ++region) {
        const std::uint16_t* const by_cell = regions->by_cell() + first_lane;
        visit(regions->cells_of(region), [&](std::size_t cell) HWY_ATTR {
            return hn::VecFromMask(LaneTag(), hn::Eq(load_cell(by_cell, cell), each(region)));
        });
    }
}

/// Applies both kinds of single to one house after another, so that each sees what the earlier ones have
/// found.
HWY_NOINLINE inline void sweep_listed_part(LaneBoard& board, std::span<const std::uint16_t> houses,
                                           LaneRegions* regions, unsigned first_lane, Sweep& found) {
    std::uint16_t* const cells = &board.cells[0][first_lane];
    const Sets all = each(board.all_digits());
    Sets faults = none();
    Sets least = all;
    Sets changes = none();
    Sets unplaced = none();
    for_each_listed_house(
        board, houses, regions, first_lane, [&](std::span<const std::uint16_t> house, auto mask_of) HWY_ATTR {
            Sets once = none();
            Sets twice = none();
            Sets placed = none();
            for (const std::size_t cell : house) {
                const Sets sets = hn::And(load_cell(cells, cell), mask_of(cell));
                tally(sets, once, twice);
                tally(if_single(sets), placed, faults);
            }
            faults = or_difference(faults, once, all);
            unplaced = or_difference(unplaced, once, placed);
            const Sets hidden = hn::AndNot(twice, once);
            for (const std::size_t cell : house) {
                const Sets before = load_cell(cells, cell);
                const Sets mask = mask_of(cell);
                const Sets must = hn::And(hn::And(hidden, mask), before);
                // Two digits have no other place than this cell.
                faults = or_both(faults, must, less_one(must));
                const Sets kept = hn::Or(and_not_both(before, placed, mask), if_single(before));
                const Sets after = hn::IfThenElse(miss(must, must), kept, must);
                store_cell(after, cells, cell);
                least = hn::Min(least, after);
                changes = or_difference(changes, before, after);
            }
        });
    found.dead |= (nonempty(faults) | (~nonempty(least) & kFirstPart)) << first_lane;
    found.changed |= nonempty(changes) << first_lane;
    found.moving |= nonempty(changes) << first_lane;
    found.open |= nonempty(unplaced) << first_lane;
}

/// Hidden singles alone, in all houses. A cell with one candidate counts as filled only if it is such a
/// single, or in a lane's first sweep, when it is a clue.
HWY_NOINLINE inline void sweep_listed_hidden_part(LaneBoard& board, LaneSet fresh, unsigned first_lane,
                                                  Sweep& found) {
    std::uint16_t* const cells = &board.cells[0][first_lane];
    const std::size_t count = board.cells.size();
    Sets digits[kLargestLaneSide * kLargestLaneSide];
    Sets gone[kLargestLaneSide * kLargestLaneSide];
    const Where is_fresh = where_of(fresh >> first_lane);
    for (std::size_t cell = 0; cell < count; ++cell) {
        digits[cell] = hn::IfThenElseZero(is_fresh, if_single(load_cell(cells, cell)));
        gone[cell] = none();
    }
    for_each_listed_house(board, board.houses, board.regions.get(), first_lane,
                          [&](std::span<const std::uint16_t> house, auto mask_of) HWY_ATTR {
                              Sets once = none();
                              Sets twice = none();
                              for (const std::size_t cell : house)
                                  tally(hn::And(load_cell(cells, cell), mask_of(cell)), once, twice);
                              for (const std::size_t cell : house)
                                  digits[cell] = or_both(
                                      digits[cell], hn::AndNot(twice, load_cell(cells, cell)), mask_of(cell));
                          });
    for_each_listed_house(board, board.houses, board.regions.get(), first_lane,
                          [&](std::span<const std::uint16_t> house, auto mask_of) HWY_ATTR {
                              Sets taken = none();
                              for (const std::size_t cell : house)
                                  taken = or_both(taken, digits[cell], mask_of(cell));
                              for (const std::size_t cell : house)
                                  gone[cell] = or_both(gone[cell], taken, mask_of(cell));
                          });
    Sets changes = none();
    Sets spare = none();
    for (std::size_t cell = 0; cell < count; ++cell) {
        const Sets before = load_cell(cells, cell);
        const Sets after =
            hn::IfThenElse(miss(digits[cell], digits[cell]), hn::AndNot(gone[cell], before), digits[cell]);
        store_cell(after, cells, cell);
        changes = or_difference(changes, before, after);
        spare = or_both(spare, after, less_one(after));
    }
    found.changed |= nonempty(changes) << first_lane;
    found.open |= nonempty(spare) << first_lane;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
