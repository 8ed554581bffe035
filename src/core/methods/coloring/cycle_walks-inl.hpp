// Swaps a cycle by walking it through a table that says which digit of `b` is under each digit of `a`. Each
// digit on the way is made to stand for itself, and then the table gives the new `b`:
//
//     a      0 1 2 3 4       under   before  0→2 1→3 2→0 3→4 4→1        new b  0 3 2 4 1
//     b      2 3 0 4 1               after   0→0 1→3 2→2 3→4 4→1        new a  2 1 0 3 4
//
// Back at its first digit, a walk stays there, so it does no harm to go on. Each step waits for the one
// before.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_COLORING_CYCLE_WALKS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_COLORING_CYCLE_WALKS_INL
#undef SUDOKUGEN_COLORING_CYCLE_WALKS_INL
#else
#define SUDOKUGEN_COLORING_CYCLE_WALKS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/support/integers.hpp"
#include "base/support/invariant.hpp"
#include "core/methods/coloring/cycle_swaps.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {

/// Up to here, several tables and their rows fit the first-level cache.
inline constexpr std::size_t kLongestRowInTurn = 1024;

template <class Cell>
using ShortTable = std::array<Cell, sizeof(Cell) == 1 ? 256 : kLongestRowInTurn>;

template <class Cell>
HWY_INLINE void note_under(const Cell* HWY_RESTRICT a, const Cell* HWY_RESTRICT b, std::size_t side,
                           Cell* HWY_RESTRICT under) {
#pragma GCC unroll 8
    for (std::size_t column = 0; column < side; ++column) under[a[column]] = b[column];
}

/// Gives both rows their new cells, from a table that has been walked.
template <class Cell>
HWY_INLINE void read_off(const Cell* HWY_RESTRICT under, Cell* HWY_RESTRICT a, Cell* HWY_RESTRICT b,
                         std::size_t side) {
    constexpr std::size_t kLineCells = 64 / sizeof(Cell);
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

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX2

/// A vector looks up 16 bytes at a time. A digit outside those gets an index from 128 up, which gives 0.
template <class Tag>
HWY_INLINE hwy::HWY_NAMESPACE::Vec<Tag> look_under(Tag d, const std::uint8_t* under, const std::uint8_t* a,
                                                   std::size_t side) {
    namespace hn = hwy::HWY_NAMESPACE;
    auto digits = hn::LoadU(d, a);
    auto found = hn::Zero(d);
    for (std::size_t block = 0; block < side; block += 16, digits = hn::Sub(digits, hn::Set(d, 16))) {
        found = hn::Or(found, hn::TableLookupBytesOr0(hn::LoadDup128(d, under + block),
                                                      hn::SaturatedAdd(digits, hn::Set(d, 128 - 16))));
    }
    return found;
}

/// The last vector overlaps the one before, so it is read first and written last.
HWY_INLINE void read_off(const std::uint8_t* under, std::uint8_t* a, std::uint8_t* b, std::size_t side) {
    namespace hn = hwy::HWY_NAMESPACE;
    const hn::ScalableTag<std::uint8_t> d;
    SUDOKUGEN_INVARIANT(side >= hn::Lanes(d));
    const std::size_t last = side - hn::Lanes(d);
    const auto last_b = look_under(d, under, a + last, side);
    const auto last_a = hn::Xor(hn::Xor(hn::LoadU(d, a + last), hn::LoadU(d, b + last)), last_b);
    for (std::size_t column = 0; column < last; column += hn::Lanes(d)) {
        const auto new_b = look_under(d, under, a + column, side);
        hn::StoreU(hn::Xor(hn::Xor(hn::LoadU(d, a + column), hn::LoadU(d, b + column)), new_b), d,
                   a + column);
        hn::StoreU(new_b, d, b + column);
    }
    hn::StoreU(last_a, d, a + last);
    hn::StoreU(last_b, d, b + last);
}

#endif

/// Each step of a walk waits for a load from the table. So several walks take their steps in turn.
template <std::size_t kCount, class Cell>
HWY_NOINLINE void walk_in_turn(const CycleSwap<Cell>* swaps, ShortTable<Cell>* HWY_RESTRICT under) {
    constexpr std::size_t kStepsBetweenChecks = 8;
    std::array<std::size_t, kCount> digits{};
    for (std::size_t i = 0; i < kCount; ++i) digits[i] = swaps[i].a[swaps[i].start];
    for (std::size_t moving = 1; moving != 0;) {
#pragma GCC unroll 8
        for (std::size_t step = 0; step < kStepsBetweenChecks; ++step) {
#pragma GCC unroll 8
            for (std::size_t i = 0; i < kCount; ++i)
                digits[i] = std::exchange(under[i][digits[i]], static_cast<Cell>(digits[i]));
        }
        moving = 0;
#pragma GCC unroll 8
        for (std::size_t i = 0; i < kCount; ++i) moving |= under[i][digits[i]] ^ digits[i];
    }
}

template <class Cell>
HWY_INLINE void swap_all_in_turn(const CycleSwap<Cell>* swaps, std::size_t count, std::size_t side) {
    static constexpr std::array kWalks = {walk_in_turn<1, Cell>, walk_in_turn<2, Cell>, walk_in_turn<3, Cell>,
                                          walk_in_turn<4, Cell>, walk_in_turn<5, Cell>};
    alignas(64) std::array<ShortTable<Cell>, kWalks.size()> under;
    for (std::size_t groups = divide_up(count, kWalks.size()); groups > 0; --groups) {
        const std::size_t size = count / groups;
        for (std::size_t i = 0; i < size; ++i) note_under(swaps[i].a, swaps[i].b, side, under[i].data());
        kWalks[size - 1](swaps, under.data());
        for (std::size_t i = 0; i < size; ++i) read_off(under[i].data(), swaps[i].a, swaps[i].b, side);
        swaps += size;
        count -= size;
    }
}

/// One walk. While it waits for its loads, the rows of the `next` swap are fetched into the cache.
template <class Cell>
HWY_INLINE void swap_long_rows(const CycleSwap<Cell>& swap, const CycleSwap<Cell>& next, std::size_t side,
                               Cell* HWY_RESTRICT under) {
    constexpr std::size_t kLineCells = 64 / sizeof(Cell);
    constexpr std::size_t kStepsForALine = 4;
    note_under(swap.a, swap.b, side, under);
    const std::size_t first = swap.a[swap.start];
    std::size_t digit = first;
    std::size_t fetched = 0;
    do {
        __builtin_prefetch(next.a + fetched, 1, 2);
        __builtin_prefetch(next.b + fetched, 1, 2);
        fetched = std::min(fetched + kLineCells, side - 1);
        for (std::size_t i = 0; i < kStepsForALine; ++i)
            digit = std::exchange(under[digit], static_cast<Cell>(digit));
    } while (digit != first);
    read_off(under, swap.a, swap.b, side);
}

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
