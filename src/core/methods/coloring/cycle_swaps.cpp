#include "core/methods/coloring/cycle_swaps.hpp"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/coloring/cycle_swaps.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"
#include "core/methods/coloring/cycle_walks-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {
namespace {

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL

/// A row of up to 128 or 256 bytes in registers.
template <std::size_t kParts>
struct LongRow {
    static constexpr std::size_t kPartBytes = 64;

    __m512i part[kParts];

    /// result[i] = (*this)[index[i]].
    HWY_INLINE LongRow operator[](const LongRow& index) const {
        LongRow row;
        for (std::size_t p = 0; p < kParts; ++p) {
            row.part[p] = _mm512_permutex2var_epi8(part[0], index.part[p], part[1]);
            if constexpr (kParts > 2) {
                row.part[p] =
                    _mm512_mask_blend_epi8(_mm512_movepi8_mask(index.part[p]), row.part[p],
                                           _mm512_permutex2var_epi8(part[2], index.part[p], part[3]));
            }
        }
        return row;
    }
};

/// Marks the columns from which a jump along the cycle passes the start, and doubles the jump until it can
/// span any cycle.
template <std::size_t kParts>
HWY_INLINE void swap_by_doubling(const CycleSwap<std::uint8_t>& swap, std::size_t side,
                                 const std::uint8_t* column_of) {
    using Row = LongRow<kParts>;
    __mmask64 in_row[kParts];
    Row a;
    Row b;
    Row columns;
    Row marks;
    for (std::size_t p = 0, first = 0; p < kParts; ++p, first += Row::kPartBytes) {
        const std::size_t offset = std::min(first, side);
        in_row[p] = side - offset >= Row::kPartBytes ? ~0ULL : (1ULL << (side - offset)) - 1;
        a.part[p] = _mm512_maskz_loadu_epi8(in_row[p], swap.a + offset);
        b.part[p] = _mm512_maskz_loadu_epi8(in_row[p], swap.b + offset);
        columns.part[p] = _mm512_load_si512(column_of + first);
        marks.part[p] =
            _mm512_movm_epi8(swap.start / Row::kPartBytes == p ? 1ULL << swap.start % Row::kPartBytes : 0);
    }
    Row jump = columns[b];
    for (std::size_t length = 1; length < kParts * Row::kPartBytes; length *= 2) {
        const Row further = marks[jump];
        for (std::size_t p = 0; p < kParts; ++p)
            marks.part[p] = _mm512_or_si512(marks.part[p], further.part[p]);
        jump = jump[jump];
    }
    for (std::size_t p = 0; p < kParts; ++p) {
        const std::size_t offset = std::min(p * Row::kPartBytes, side);
        const __mmask64 in_cycle = _mm512_movepi8_mask(marks.part[p]) & in_row[p];
        _mm512_mask_storeu_epi8(swap.a + offset, in_cycle, b.part[p]);
        _mm512_mask_storeu_epi8(swap.b + offset, in_cycle, a.part[p]);
    }
}

/// A vector cannot load what single bytes have only just stored. So each table is made a swap before its use.
template <std::size_t kParts>
HWY_INLINE void swap_all_by_doubling(const CycleSwap<std::uint8_t>* swaps, std::size_t count,
                                     std::size_t side) {
    alignas(64) std::uint8_t column_of[2][kParts * LongRow<kParts>::kPartBytes] = {};
    for (std::size_t i = 0; i <= count; ++i) {
        if (i < count) {
            const std::uint8_t* HWY_RESTRICT const a = swaps[i].a;
#pragma GCC unroll 8
            for (std::size_t column = 0; column < side; ++column)
                column_of[i % 2][a[column]] = static_cast<std::uint8_t>(column);
        }
        if (i > 0) swap_by_doubling<kParts>(swaps[i - 1], side, column_of[(i - 1) % 2]);
    }
}

#endif

}  // namespace

void swap_bytes(const CycleSwap<std::uint8_t>* swaps, std::size_t count, std::size_t side) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL
    static_assert(detail::HWY_NAMESPACE::kHasWideLookup);
    side <= 128 ? swap_all_by_doubling<2>(swaps, count, side) : swap_all_by_doubling<4>(swaps, count, side);
#else
    swap_all_in_turn(swaps, count, side);
#endif
}

void swap_words(const CycleSwap<std::uint16_t>* swaps, std::size_t count, std::size_t side,
                std::uint16_t* scratch) {
    if (side <= kLongestRowInTurn) return swap_all_in_turn(swaps, count, side);
    for (std::size_t i = 0; i < count; ++i)
        swap_long_rows(swaps[i], swaps[std::min(i + 1, count - 1)], side, scratch);
}

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::coloring {

HWY_EXPORT(swap_bytes);
HWY_EXPORT(swap_words);

void swap_cycles(std::span<const CycleSwap<std::uint8_t>> swaps, std::size_t side,
                 std::uint8_t* /*scratch*/) {
    SUDOKUGEN_DISPATCH(coloring, swap_bytes)(swaps.data(), swaps.size(), side);
}

void swap_cycles(std::span<const CycleSwap<std::uint16_t>> swaps, std::size_t side, std::uint16_t* scratch) {
    SUDOKUGEN_DISPATCH(coloring, swap_words)(swaps.data(), swaps.size(), side, scratch);
}

}  // namespace sudokugen::detail::coloring
#endif
