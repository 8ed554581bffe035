// Ranks to 9×9 grids, a group at a time and in short passes, so that the cache misses of a group overlap.
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <span>

#include "core/model/small_permutations.hpp"
#include "core/ranks/details.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/ranks/unrank_9x9.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::ranks::HWY_NAMESPACE {
namespace {

using detail::HWY_NAMESPACE::Bytes16;

constexpr std::size_t kGroup = 32;

/// For each triple of row orders, where each of the grid's rows starts in its band's filling.
constexpr auto kRowOffsets = [] {
    std::array<std::array<std::uint8_t, 9>, 216> offsets{};
    for (std::size_t orders = 0; orders < offsets.size(); ++orders) {
        const std::array<std::size_t, 3> of_band = {orders / 36, orders / 6 % 6, orders % 6};
        for (std::size_t row = 0; row < 9; ++row) {
            offsets[orders][row] = static_cast<std::uint8_t>(9 * kPermutations<3>[of_band[row / 3]][row % 3]);
        }
    }
    return offsets;
}();

/// What the high digit of a rank stands for.
struct Plan {
    const Completion* completion;
    const std::uint32_t* lead_signature;
    const std::uint8_t* arrangement;
    std::array<const std::uint8_t*, 3> fillings;
};

/// The guide is nearly always right or one short. The rest wait in a list, so that no branch is mispredicted.
HWY_INLINE void find_segments(const Tables& t, const TwoDigits* ranks, std::size_t count,
                              const Segment** segments) {
    std::uint8_t short_ones[kGroup];
    std::size_t pending = 0;
    for (std::size_t i = 0; i < count; ++i) {
        segments[i] = &t.segments[t.guide[ranks[i].high >> Tables::kGuideShift]];
        __builtin_prefetch(segments[i] + 1);
    }
    for (std::size_t i = 0; i < count; ++i) {
        const Segment* const segment = segments[i];
        short_ones[pending] = static_cast<std::uint8_t>(i);
        pending += segment[1].start <= ranks[i].high ? 1 : 0;
    }
    while (pending > 0) {
        std::size_t still = 0;
        for (const std::uint8_t i : std::span(short_ones, pending)) {
            short_ones[still] = i;
            still += (++segments[i])[1].start <= ranks[i].high ? 1 : 0;
        }
        pending = still;
    }
}

HWY_INLINE void make_plan(const Tables& t, const Details& d, std::uint64_t high, const Segment* segment,
                          Plan& plan) {
    std::uint64_t fraction = high - segment->start;
    const std::uint64_t quotient = Stream::take(fraction, segment->reciprocal);
    for (std::size_t band = 0; band < 3; ++band) {
        const Tables::Lookup& lookup = t.lookups[segment->classes[band]];
        plan.fillings[band] = lookup.fillings[Stream::take(fraction, lookup.filling_count)].data();
    }
    const Arrangements& arrangements = t.arrangements[segment->ties];
    plan.arrangement = arrangements.all[Stream::take(fraction, arrangements.count)].data();

    const Tables::Lookup& lead = t.lookups[segment->classes[0]];
    const std::uint64_t completion = multiply_high(2 * quotient, lead.member_reciprocal);
    plan.lead_signature = lead.members + (quotient - completion * lead.member_count);
    plan.completion = d.completions_of(*segment) + completion;
    __builtin_prefetch(plan.lead_signature);
    __builtin_prefetch(plan.completion);
}

HWY_INLINE void prefetch_placements(const Details& d, const Plan& plan) {
    for (const unsigned signature :
         {*plan.lead_signature, plan.completion->signature(1), plan.completion->signature(2)}) {
        // It is loaded as 16 bytes, which may lie in two cache lines.
        __builtin_prefetch(d.packed_placement(signature));
        __builtin_prefetch(d.packed_placement(signature) + 15);
    }
}

/// Writes 7 bytes past the grid.
HWY_INLINE void assemble(const Tables& t, const Details& d, const Plan& plan, std::uint32_t low,
                         std::uint8_t* cells) {
    const Bytes16 nibble = Bytes16::all(15);
    const auto map = [](const Map& bytes) { return Bytes16::load(bytes.data()); };
    const Completion completion = *plan.completion;

    // Each sorted band's maps from its model's filling to the grid.
    Bytes16 digits[3];
    Bytes16 columns[3];
    const Bytes16 lead = Bytes16::load(d.packed_placement(*plan.lead_signature));
    digits[0] = (map(t.splits.digits[low / (36 * 216)]) + Bytes16::all(1))[lead & nibble];
    columns[0] = lead.high_nibbles()[map(t.splits.column_orders[low / 216 % 36])];
    for (std::size_t band = 1; band < 3; ++band) {
        const Bytes16 placement = Bytes16::load(d.packed_placement(completion.signature(band)));
        digits[band] =
            digits[0][map(t.first_splits[band - 1][completion.first_choice()])][placement & nibble];
        columns[band] =
            placement.high_nibbles()[map(t.splits.column_orders[completion.column_order(band)])][columns[0]];
    }

    const std::uint8_t* const offsets = kRowOffsets[low % 216].data();
    for (std::size_t place = 0; place < 3; ++place) {
        const std::size_t band = plan.arrangement[place];
        const std::uint8_t* const filling = plan.fillings[band];
        for (std::size_t row = 3 * place; row < 3 * place + 3; ++row) {
            digits[band][Bytes16::load(filling + offsets[row])[columns[band]]].store(cells + 9 * row);
        }
    }
}

}  // namespace

void unrank_groups(const Tables& t, const Details& d, const TwoDigits* ranks, std::size_t count,
                   std::uint8_t* HWY_RESTRICT cells) {
    for (std::size_t done = 0; done < count; done += kGroup) {
        const std::size_t size = std::min(kGroup, count - done);
        Plan plans[kGroup];
        const Segment* segments[kGroup];
        find_segments(t, ranks + done, size, segments);
        for (std::size_t i = 0; i < size; ++i) make_plan(t, d, ranks[done + i].high, segments[i], plans[i]);
        for (std::size_t i = 0; i < size; ++i) prefetch_placements(d, plans[i]);
        for (std::size_t i = 0; i < size; ++i) {
            std::uint8_t last[88];
            const bool is_last = done + i + 1 == count;
            std::uint8_t* const grid = cells + 81 * (done + i);
            assemble(t, d, plans[i], static_cast<std::uint32_t>(ranks[done + i].low), is_last ? last : grid);
            if (is_last) std::memcpy(grid, last, 81);
        }
    }
}

}  // namespace sudokugen::detail::ranks::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::ranks {

HWY_EXPORT(unrank_groups);

void unrank_9x9(const Tables& tables, const Details& details, std::span<const TwoDigits> ranks,
                std::uint8_t* cells) {
    SUDOKUGEN_DISPATCH(ranks, unrank_groups)(tables, details, ranks.data(), ranks.size(), cells);
}

}  // namespace sudokugen::detail::ranks
#endif
