// A bit stands for each pair and triple of digits. For each, count the cells of a house whose candidates lie
// within it, and those that meet it. With k digits:
//
//     k cells within, and more that meet it     naked: the others lose its digits
//     k cells meet it, and fewer are within     hidden: those cells lose all other digits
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
    };

    std::array<Entry, 1 << kLargestTabledSide> by_candidates{};
    std::array<Candidates, 128> digits{};
    Subsets pairs{};
    std::array<Subsets, kLargestTabledSide + 1> by_side{};  ///< Those that have only its digits.

    SubsetTables() {
        unsigned count = 0;
        for (unsigned subset = 0; subset < by_candidates.size(); ++subset) {
            if (std::popcount(subset) != 2 && std::popcount(subset) != 3) continue;
            Subsets bit{};
            bit[count / 64] = std::uint64_t{1} << count % 64;
            digits[count++] = static_cast<Candidates>(subset);
            if (std::popcount(subset) == 2) pairs |= bit;
            for (unsigned side = std::bit_width(subset); side < by_side.size(); ++side) by_side[side] |= bit;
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

bool apply_subset_tables(const SubsetTables& tables, std::span<const std::uint16_t> houses, unsigned side,
                         std::span<Candidates> cells) {
    using Both [[gnu::vector_size(32), gnu::may_alias]] = std::uint64_t;
    bool changed = false;
    for (; !houses.empty(); houses = houses.subspan(side)) {
        // Entry k has the subsets for which more than k cells do so.
        Both more_than[4] = {};
#pragma GCC unroll 3
        for (const std::uint16_t cell : houses.first(side)) {
            const Both entry = *reinterpret_cast<const Both*>(&tables.by_candidates[cells[cell]]);
            for (std::size_t k = 3; k > 0; --k) more_than[k] |= more_than[k - 1] & entry;
            more_than[0] |= entry;
        }
        const Subsets is_full = (Subsets{more_than[1][0], more_than[1][1]} & tables.pairs) |
                                Subsets{more_than[2][0], more_than[2][1]};
        const Subsets is_spread = (Subsets{more_than[2][2], more_than[2][3]} & tables.pairs) |
                                  Subsets{more_than[3][2], more_than[3][3]};
        const Subsets useful = ~(is_full ^ is_spread) & tables.by_side[side];
        for (unsigned half = 0; half < 2; ++half) {
            for (std::uint64_t rest = useful[half]; rest != 0; rest &= rest - 1) {
                const Candidates digits = tables.digits[64 * half + std::countr_zero(rest)];
                const bool is_naked = (is_full[half] & rest & -rest) != 0;
                for (const std::uint16_t cell : houses.first(side)) {
                    const auto inside = static_cast<Candidates>(cells[cell] & digits);
                    if (inside != 0 && inside != cells[cell])
                        cells[cell] = is_naked ? cells[cell] ^ inside : inside;
                }
                changed = true;
            }
        }
    }
    return changed;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(apply_subset_tables);

bool apply_tabled_subsets(std::span<const std::uint16_t> houses, unsigned side, std::span<Candidates> cells) {
    const SubsetTables& tables = made_once([] { return SubsetTables(); });
    return SUDOKUGEN_DISPATCH(subsets, apply_subset_tables)(tables, houses, side, cells);
}

}  // namespace sudokugen::detail
#endif
