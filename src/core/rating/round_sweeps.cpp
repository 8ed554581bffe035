#include "core/rating/round_sweeps.hpp"

#include <span>

#include "base/support/invariant.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/rating/round_sweeps.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/solver/lanes/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

/// The lanes of one register. `kIsUsual` makes the loops constants, for 9×9 with three houses for each cell.
template <bool kIsUsual>
class RoundSweeps {
public:
    RoundSweeps(const rating::SweepPlan& plan, LaneBoard& board, unsigned first_lane)
        : plan_(plan), cells_(&board.cells[0][first_lane]), first_lane_(first_lane) {
        SUDOKUGEN_INVARIANT(side() <= kMostSide && plan.houses.names.size() < kMostHouses);
    }

    void place_singles(LaneSet lanes, LaneSet fresh, rating::PlacedSingles& found) const {
        const std::size_t houses = plan_.houses.names.size();
        Sets of_house[kMostHouses];
        of_house[houses] = none();
        Sets in_blocks = none();
        Sets in_others = none();
        for (std::size_t house = 0; house < houses; ++house) {
            Sets once = none();
            Sets twice = none();
            for (unsigned i = 0; i < side(); ++i) tally(cell_of(house, i), once, twice);
            of_house[house] = hn::AndNot(twice, once);
            Sets& of_kind = is_block(house) ? in_blocks : in_others;
            of_kind = hn::Or(of_kind, of_house[house]);
        }
        const LaneSet by_blocks = lanes_with(in_blocks) & lanes & ~fresh;
        const LaneSet by_others = lanes_with(in_others) & lanes & ~fresh & ~by_blocks;
        const Sets takes_blocks = all_in(by_blocks);
        const Sets takes_others = all_in(by_others);
        const Sets takes_naked = all_in(lanes & ~by_blocks & ~by_others);
        for (std::size_t house = 0; house < houses; ++house)
            of_house[house] = hn::And(of_house[house], is_block(house) ? takes_blocks : takes_others);

        Sets placed[kMostCells];
        Sets any_placed = none();
        for (unsigned cell = 0; cell < side() * side(); ++cell) {
            const Sets sets = load_cell(cells_, cell);
            placed[cell] = or_both(hn::And(if_single(sets), takes_naked), sets, in_houses_of(cell, of_house));
            any_placed = hn::Or(any_placed, placed[cell]);
        }
        for (std::size_t house = 0; house < houses; ++house) {
            Sets taken = none();
            for (unsigned i = 0; i < side(); ++i)
                taken = hn::Or(taken, placed[plan_.cells[house * side() + i]]);
            of_house[house] = taken;
        }
        Sets blanks = none();
        for (unsigned cell = 0; cell < side() * side(); ++cell) {
            const Sets left =
                hn::IfThenElseZero(miss(placed[cell], placed[cell]),
                                   hn::AndNot(in_houses_of(cell, of_house), load_cell(cells_, cell)));
            store_cell(left, cells_, cell);
            blanks = hn::Add(blanks, hn::Min(left, each(1)));
        }
        hn::Store(blanks, LaneTag(), &found.blanks_left[first_lane_]);
        found.in_blocks |= by_blocks;
        found.in_other_houses |= by_others;
        found.naked |= lanes_with(hn::And(any_placed, takes_naked)) & ~fresh;
        found.solved |= lanes_of(miss(blanks, blanks)) << first_lane_;
    }

    LaneSet erase(LaneSet lanes, unsigned size) const {
        Sets gone[kMostCells];
        for (unsigned cell = 0; cell < side() * side(); ++cell) gone[cell] = none();
        if (size == 1) find_locked(gone);
        for (std::size_t house = 0; size > 1 && house < plan_.houses.names.size(); ++house)
            size == 2 ? find_subsets<2>(house, gone) : find_subsets<3>(house, gone);
        const Sets is_asked = all_in(lanes);
        Sets changed = none();
        for (unsigned cell = 0; cell < side() * side(); ++cell) {
            const Sets lost = hn::And(hn::And(load_cell(cells_, cell), gone[cell]), is_asked);
            store_cell(hn::Xor(load_cell(cells_, cell), lost), cells_, cell);
            changed = hn::Or(changed, lost);
        }
        return lanes_with(changed);
    }

private:
    static constexpr unsigned kMostSide = rating::kLargestSweptSide;
    static constexpr unsigned kMostCells = kMostSide * kMostSide;
    /// With four windows, two diagonals, and one that stands for no house.
    static constexpr unsigned kMostHouses = 3 * kMostSide + 7;

    HWY_INLINE unsigned side() const { return kIsUsual ? kMostSide : plan_.houses.side; }
    HWY_INLINE bool is_block(std::size_t house) const { return plan_.houses.names[house].kind == House::box; }
    HWY_INLINE Sets cell_of(std::size_t house, unsigned i) const {
        return load_cell(cells_, plan_.cells[house * side() + i]);
    }
    HWY_INLINE LaneSet lanes_with(Sets sets) const { return nonempty(sets) << first_lane_; }
    HWY_INLINE Sets all_in(LaneSet lanes) const {
        return hn::VecFromMask(LaneTag(), where_of(lanes >> first_lane_));
    }

    HWY_INLINE Sets in_houses_of(unsigned cell, const Sets* of_house) const {
        const CellHouses::OfCell& its = plan_.houses.of_cell[cell];
        Sets all = any_of(of_house[its.houses[0]], of_house[its.houses[1]], of_house[its.houses[2]]);
        if constexpr (!kIsUsual) all = any_of(all, of_house[its.houses[3]], of_house[its.houses[4]]);
        return all;
    }

    /// A digit that one house has only where it crosses another goes from the rest of that other.
    HWY_INLINE void find_locked(Sets* gone) const {
        for (std::span<const std::uint16_t> list = plan_.crossings; !list.empty();) {
            const std::size_t shared = list[0];
            const std::span one = list.subspan(1 + shared, side() - shared);
            const std::span other = list.subspan(1 + side(), one.size());
            const Sets in_shared = digits_in(list.subspan(1, shared));
            const Sets only_one = hn::AndNot(digits_in(one), in_shared);
            const Sets only_other = hn::AndNot(digits_in(other), in_shared);
            for (std::size_t i = 0; i < one.size(); ++i) {
                gone[other[i]] = hn::Or(gone[other[i]], only_one);
                gone[one[i]] = hn::Or(gone[one[i]], only_other);
            }
            list = list.subspan(1 + side() + one.size());
        }
    }

    HWY_INLINE Sets digits_in(std::span<const std::uint16_t> cells) const {
        Sets all = none();
        for (const std::uint16_t cell : cells) all = hn::Or(all, load_cell(cells_, cell));
        return all;
    }

    /// The sets without their `kCount` lowest digits.
    template <unsigned kCount>
    static HWY_INLINE Sets past_lowest(Sets sets) {
        for (unsigned i = 0; i < kCount; ++i) sets = hn::And(sets, less_one(sets));
        return sets;
    }

    /// With the simpler rules spent, no two naked subsets of a house share a cell or a digit, nor do two
    /// hidden ones. So each cell need only note the digits of its own.
    template <unsigned kSize>
    HWY_INLINE void find_subsets(std::size_t house, Sets* gone) const {
        Sets sets[kMostSide];
        Sets full_if_filled[kMostSide];
        Sets naked[kMostSide];
        Sets hidden[kMostSide];
        // The digits that have at least so many places.
        Sets one = none();
        Sets two = none();
        Sets three = none();
        Sets four = none();
        for (unsigned i = 0; i < side(); ++i) {
            sets[i] = cell_of(house, i);
            full_if_filled[i] = hn::Or(sets[i], hn::VecFromMask(LaneTag(), miss(sets[i], sets[i])));
            naked[i] = hidden[i] = none();
            four = or_both(four, three, sets[i]);
            three = or_both(three, two, sets[i]);
            tally(sets[i], one, two);
        }
        const Sets just_two = hn::AndNot(three, two);
        const Sets just_three = hn::AndNot(four, three);
        const auto if_naked = [](Sets digits) HWY_ATTR {
            const Sets rest = past_lowest<kSize - 1>(digits);
            return hn::IfThenElseZero(miss(rest, less_one(rest)), digits);
        };
        const auto if_hidden = [](Sets digits) HWY_ATTR {
            const Sets rest = past_lowest<kSize - 2>(digits);
            return hn::IfThenZeroElse(miss(rest, less_one(rest)), digits);
        };
        const auto note = [&](unsigned i, Sets as_naked, Sets as_hidden) HWY_ATTR {
            naked[i] = hn::Or(naked[i], as_naked);
            hidden[i] = hn::Or(hidden[i], as_hidden);
        };
        for (unsigned a = 0; a < side(); ++a) {
            for (unsigned b = a + 1; b < side(); ++b) {
                const Sets either = hn::Or(full_if_filled[a], full_if_filled[b]);
                const Sets both = hn::And(sets[a], sets[b]);
                const Sets confined = hn::And(both, just_two);
                Sets as_naked = kSize == 2 ? if_naked(either) : none();
                Sets as_hidden = kSize == 2 ? if_hidden(confined) : none();
                // The digits that have just one place beside these two cells.
                const Sets nearly_confined =
                    or_both(hn::And(both, just_three), hn::Xor(sets[a], sets[b]), just_two);
                for (unsigned c = b + 1; kSize == 3 && c < side(); ++c) {
                    const Sets naked_triple = if_naked(hn::Or(either, full_if_filled[c]));
                    const Sets hidden_triple = if_hidden(or_both(confined, nearly_confined, sets[c]));
                    note(c, naked_triple, hidden_triple);
                    as_naked = hn::Or(as_naked, naked_triple);
                    as_hidden = hn::Or(as_hidden, hidden_triple);
                }
                note(a, as_naked, as_hidden);
                note(b, as_naked, as_hidden);
            }
        }
        Sets all_naked = none();
        for (unsigned i = 0; i < side(); ++i) all_naked = hn::Or(all_naked, naked[i]);
        for (unsigned i = 0; i < side(); ++i) {
            Sets& its = gone[plan_.cells[house * side() + i]];
            its = any_of(its, hn::AndNot(naked[i], all_naked),
                         hn::IfThenZeroElse(miss(hidden[i], hidden[i]), hn::Not(hidden[i])));
        }
    }

    const rating::SweepPlan& plan_;
    std::uint16_t* cells_;
    unsigned first_lane_;
};

/// Calls `work` with the sweeps of each register that has any of the lanes.
template <class Work>
HWY_INLINE void for_each_register(const rating::SweepPlan& plan, LaneBoard& board, LaneSet lanes, Work work) {
    const bool is_usual = plan.houses.side == rating::kLargestSweptSide && plan.houses.most_of_cell <= 3;
    for (unsigned first = 0; first < kLanes; first += kPartLanes) {
        if ((lanes >> first & kFirstPart) == 0) continue;
        is_usual ? work(RoundSweeps<true>(plan, board, first)) : work(RoundSweeps<false>(plan, board, first));
    }
}

}  // namespace

void place_round(const rating::SweepPlan& plan, LaneBoard& board, LaneSet lanes, LaneSet fresh,
                 rating::PlacedSingles& placed) {
    for_each_register(plan, board, lanes,
                      [&](const auto& sweeps) HWY_ATTR { sweeps.place_singles(lanes, fresh, placed); });
}

LaneSet erase_round(const rating::SweepPlan& plan, LaneBoard& board, LaneSet lanes, unsigned size) {
    LaneSet changed = 0;
    for_each_register(plan, board, lanes,
                      [&](const auto& sweeps) HWY_ATTR { changed |= sweeps.erase(lanes, size); });
    return changed;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(place_round);
HWY_EXPORT(erase_round);

void rating::sweep_round_of_singles(const SweepPlan& plan, LaneBoard& board, LaneSet lanes, LaneSet fresh,
                                    PlacedSingles& placed) {
    SUDOKUGEN_DISPATCH(rating, place_round)(plan, board, lanes, fresh, placed);
}

LaneSet rating::sweep_round_of_erasing(const SweepPlan& plan, LaneBoard& board, LaneSet lanes,
                                       unsigned size) {
    return SUDOKUGEN_DISPATCH(rating, erase_round)(plan, board, lanes, size);
}

}  // namespace sudokugen::detail
#endif
