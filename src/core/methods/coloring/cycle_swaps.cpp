#include "core/methods/coloring/cycle_swaps.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/coloring/cycle_swaps.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {
namespace {

/// Follows the cycle through a table that says which digit of `b` is under each digit of `a`. Each digit on
/// the way is made to stand for itself, and then the table gives the new `b`:
///
///     a      0 1 2 3 4       under   before  0→2 1→3 2→0 3→4 4→1        new b  0 3 2 4 1
///     b      2 3 0 4 1               after   0→0 1→3 2→2 3→4 4→1        new a  2 1 0 3 4
///
/// Each step waits for the one before, which leaves time to fetch the rows of the `next` swap.
template <class Cell>
HWY_INLINE void swap_by_walking(const CycleSwap<Cell>& swap, const CycleSwap<Cell>& next, std::size_t side,
                                Cell* HWY_RESTRICT under) {
    constexpr std::size_t kLineCells = 64 / sizeof(Cell);
    constexpr std::size_t kStepsForALine = 4;
    Cell* HWY_RESTRICT const a = swap.a;
    Cell* HWY_RESTRICT const b = swap.b;
#pragma GCC unroll 8
    for (std::size_t column = 0; column < side; ++column) under[a[column]] = b[column];

    const std::size_t first = a[swap.start];
    std::size_t digit = first;
    std::size_t fetched = 0;
    do {
        __builtin_prefetch(next.a + fetched, 1, 2);
        __builtin_prefetch(next.b + fetched, 1, 2);
        fetched = std::min(fetched + kLineCells, side - 1);
        // Back at the first digit, further steps stay there.
        for (std::size_t i = 0; i < kStepsForALine; ++i)
            digit = std::exchange(under[digit], static_cast<Cell>(digit));
    } while (digit != first);

    std::size_t column = 0;
    for (; column + kLineCells <= side; column += kLineCells) {
        std::array<Cell, kLineCells> new_b;
#pragma GCC unroll 64
        for (std::size_t i = 0; i < kLineCells; ++i) new_b[i] = under[a[column + i]];
        for (std::size_t i = 0; i < kLineCells; ++i)
            a[column + i] ^= static_cast<Cell>(b[column + i] ^ new_b[i]);
        std::copy(new_b.begin(), new_b.end(), b + column);
    }
    for (; column < side; ++column) {
        const Cell new_b = under[a[column]];
        a[column] ^= static_cast<Cell>(std::exchange(b[column], new_b) ^ new_b);
    }
}

template <class Cell>
HWY_INLINE void swap_all_by_walking(const CycleSwap<Cell>* swaps, std::size_t count, std::size_t side,
                                    Cell* scratch) {
    for (std::size_t i = 0; i < count; ++i)
        swap_by_walking(swaps[i], swaps[std::min(i + 1, count - 1)], side, scratch);
}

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

void swap_bytes(const CycleSwap<std::uint8_t>* swaps, std::size_t count, std::size_t side,
                [[maybe_unused]] std::uint8_t* scratch) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL
    static_assert(detail::HWY_NAMESPACE::kHasWideLookup);
    side <= 128 ? swap_all_by_doubling<2>(swaps, count, side) : swap_all_by_doubling<4>(swaps, count, side);
#else
    swap_all_by_walking(swaps, count, side, scratch);
#endif
}

void swap_words(const CycleSwap<std::uint16_t>* swaps, std::size_t count, std::size_t side,
                std::uint16_t* scratch) {
    swap_all_by_walking(swaps, count, side, scratch);
}

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::coloring {

HWY_EXPORT(swap_bytes);
HWY_EXPORT(swap_words);

void swap_cycles(std::span<const CycleSwap<std::uint8_t>> swaps, std::size_t side, std::uint8_t* scratch) {
    SUDOKUGEN_DISPATCH(coloring, swap_bytes)(swaps.data(), swaps.size(), side, scratch);
}

void swap_cycles(std::span<const CycleSwap<std::uint16_t>> swaps, std::size_t side, std::uint16_t* scratch) {
    SUDOKUGEN_DISPATCH(coloring, swap_words)(swaps.data(), swaps.size(), side, scratch);
}

}  // namespace sudokugen::detail::coloring
#endif
