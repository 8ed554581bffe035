// A bit stands for each pair and triple of digits. For each, count the cells of a house whose candidates lie
// within it, and those that meet it. With k digits, and since the puzzle has a solution, at most k cells lie
// within and at least k meet it:
//
//     k cells within, and more that meet it     naked: the others lose its digits
//     k cells meet it, and fewer are within     hidden: those cells lose all other digits
//
// All 240 counts are added at once, as a circuit adds binary numbers: each bit of a count has a register.
#include "core/solver/lanes/tabled_subsets.hpp"

#include <array>
#include <bit>

#include "base/support/made_once.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/solver/lanes/tabled_subsets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#ifndef SUDOKUGEN_SUBSET_TABLES
#define SUDOKUGEN_SUBSET_TABLES
namespace sudokugen::detail {
namespace {

using Subsets [[gnu::vector_size(16)]] = std::uint64_t;

struct SubsetTables {
    struct alignas(32) Entry {
        Subsets within;
        Subsets meets;

        void add_to_both(const Subsets& subset) {
            within |= subset;
            meets |= subset;
        }
    };

    std::array<Entry, 1 << kLargestTabledSide> by_candidates{};
    std::array<Candidates, 128> digits{};
    Entry pairs{};
    std::array<Entry, kLargestTabledSide + 1> by_side{};  ///< Those that have only its digits.

    SubsetTables() {
        unsigned count = 0;
        for (unsigned subset = 0; subset < by_candidates.size(); ++subset) {
            if (std::popcount(subset) != 2 && std::popcount(subset) != 3) continue;
            Subsets bit{};
            bit[count / 64] = std::uint64_t{1} << count % 64;
            digits[count++] = static_cast<Candidates>(subset);
            if (std::popcount(subset) == 2) pairs.add_to_both(bit);
            for (unsigned side = std::bit_width(subset); side < by_side.size(); ++side)
                by_side[side].add_to_both(bit);
            for (unsigned candidates = 0; candidates < by_candidates.size(); ++candidates) {
                if ((candidates & ~subset) == 0) by_candidates[candidates].within |= bit;
                if ((candidates & subset) != 0) by_candidates[candidates].meets |= bit;
            }
        }
    }
};

}  // namespace
}  // namespace sudokugen::detail
#endif

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

namespace {

/// An entry of the table, as one register.
using Both [[gnu::vector_size(32), gnu::may_alias]] = std::uint64_t;

/// The two bits of a count up to 3.
struct Sum {
    Both ones;
    Both twos;

    HWY_INLINE void set(const Both& a, const Both& b, const Both& c) {
        const Both odd = a ^ b;
        twos = (a & b) | (odd & c);
        ones = odd ^ c;
    }
};

/// Finds the useful subsets of all houses with no branch, and only then applies them.
template <bool kIs9x9>
class SubsetPass {
public:
    HWY_INLINE SubsetPass(const SubsetTables& tables, unsigned side, LaneCells cells)
        : tables_(tables), side_(side), cells_(cells) {}

    /// A segment serves both its row and its box. The houses are numbered as SubsetRule lists them.
    HWY_INLINE void examine_9x9() {
        constexpr unsigned kSide = 9;
        for (unsigned band = 0; band < 3; ++band) {
            Sum segments[3][3];
#pragma GCC unroll 9
            for (unsigned at = 0; at < 9; ++at) add_cells(27 * band + 3 * at, 1, segments[at / 3][at % 3]);
#pragma GCC unroll 3
            for (unsigned i = 0; i < 3; ++i) {
                examine(3 * band + i, segments[0][i], segments[1][i], segments[2][i]);
                examine(kSide + 3 * band + i, segments[i][0], segments[i][1], segments[i][2]);
            }
        }
        for (unsigned column = 0; column < kSide; ++column) {
            Sum segments[3];
            for (unsigned band = 0; band < 3; ++band) add_cells(27 * band + column, kSide, segments[band]);
            examine(2 * kSide + column, segments[0], segments[1], segments[2]);
        }
    }

    HWY_INLINE void examine_listed(std::span<const std::uint16_t> houses) {
        static constexpr Both kNoCell{};
        for (unsigned house = 0; !houses.empty(); ++house, houses = houses.subspan(side_)) {
            const auto entry = [&](unsigned i) HWY_ATTR -> const Both& {
                return i < side_ ? entry_of(houses[i]) : kNoCell;
            };
            Sum thirds[3];
            for (unsigned i = 0; i < 3; ++i) thirds[i].set(entry(3 * i), entry(3 * i + 1), entry(3 * i + 2));
            examine(house, thirds[0], thirds[1], thirds[2]);
        }
    }

    /// Returns whether a candidate went.
    HWY_INLINE bool apply(std::span<const std::uint16_t> houses) {
        bool changed = false;
        for (std::uint64_t rest = promising_; rest != 0; rest &= rest - 1) {
            const auto house = static_cast<unsigned>(std::countr_zero(rest));
            changed |= apply_to_house(houses.subspan(std::size_t{house} * side(), side()), exact_[house]);
        }
        return changed;
    }

private:
    HWY_INLINE unsigned side() const {
        return kIs9x9 ? 9 : side_;
    }

    HWY_INLINE bool apply_to_house(std::span<const std::uint16_t> house, const Both& exact) {
        // Masks, since no branch on a cell could be predicted.
        const auto if_none = [](unsigned set, unsigned value) { return value & (0U - (set == 0 ? 1U : 0U)); };
        unsigned placed = 0;
        for (const std::uint16_t cell : house)
            placed |= if_none(cells_[cell] & (cells_[cell] - 1U), cells_[cell]);
        // Each pair is also a triple with each placed digit, which says nothing new.
        const Subsets useful = (Subsets{exact[0], exact[1]} ^ Subsets{exact[2], exact[3]}) &
                               ~tables_.by_candidates[placed].meets;
        for (unsigned half = 0; half < 2; ++half) {
            for (std::uint64_t rest = useful[half]; rest != 0; rest &= rest - 1) {
                const auto subset = static_cast<unsigned>(std::countr_zero(rest));
                const unsigned digits = tables_.digits[64 * half + subset];
                // A cell that has digits both inside and outside the subset keeps one kind.
                const unsigned kind = (exact[half] >> subset & 1) != 0 ? ~digits : digits;
                for (const std::uint16_t cell : house) {
                    const unsigned kept = cells_[cell] & kind;
                    cells_[cell] = static_cast<Candidates>(kept | if_none(kept, cells_[cell]));
                }
            }
        }
        return (useful[0] | useful[1]) != 0;
    }

    HWY_INLINE const Both& entry_of(std::size_t cell) const {
        return *reinterpret_cast<const Both*>(&tables_.by_candidates[cells_[cell]]);
    }

    HWY_INLINE void add_cells(std::size_t first, std::size_t step, Sum& sum) const {
        sum.set(entry_of(first), entry_of(first + step), entry_of(first + 2 * step));
    }

    HWY_INLINE void examine(unsigned house, const Sum& a, const Sum& b, const Sum& c) {
        Sum low;
        Sum high;
        low.set(a.ones, b.ones, c.ones);
        high.set(a.twos, b.twos, c.twos);
        // The count has one 2 and no 4, and a 1 for a triple.
        const Both exact = exact_[house] = (low.ones ^ *reinterpret_cast<const Both*>(&tables_.pairs)) &
                                           (low.twos ^ high.ones) & ~high.twos &
                                           *reinterpret_cast<const Both*>(&tables_.by_side[side()]);
        const Subsets useful = Subsets{exact[0], exact[1]} ^ Subsets { exact[2], exact[3] };
        promising_ |= std::uint64_t{(useful[0] | useful[1]) != 0} << house;
    }

    const SubsetTables& tables_;
    unsigned side_;
    LaneCells cells_;
    Both exact_[64];  ///< By house: the subsets for which each count is just k.
    std::uint64_t promising_ = 0;
};

}  // namespace

bool apply_subset_tables(const SubsetTables& tables, std::span<const std::uint16_t> houses, unsigned side,
                         bool is_classic_9x9, LaneCells cells) {
    if (is_classic_9x9) {
        SubsetPass<true> pass(tables, side, cells);
        pass.examine_9x9();
        return pass.apply(houses);
    }
    SubsetPass<false> pass(tables, side, cells);
    pass.examine_listed(houses);
    return pass.apply(houses);
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(apply_subset_tables);

bool apply_tabled_subsets(std::span<const std::uint16_t> houses, unsigned side, bool is_classic_9x9,
                          LaneCells cells) {
    const SubsetTables& tables = made_once([] { return SubsetTables(); });
    return SUDOKUGEN_DISPATCH(subsets, apply_subset_tables)(tables, houses, side, is_classic_9x9, cells);
}

}  // namespace sudokugen::detail
#endif
