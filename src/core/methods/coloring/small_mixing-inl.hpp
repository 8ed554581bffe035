// Cycle swaps and transposition on lines, and writing the grids out of them.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_COLORING_SMALL_MIXING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_COLORING_SMALL_MIXING_INL
#undef SUDOKUGEN_COLORING_SMALL_MIXING_INL
#else
#define SUDOKUGEN_COLORING_SMALL_MIXING_INL
#endif

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>
#include <vector>

#include "base/random/stream.hpp"
#include "base/simd/byte_rows-inl.hpp"
#include "base/simd/transpose-inl.hpp"
#include "base/support/integers.hpp"
#include "core/methods/coloring/lines.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {

using detail::HWY_NAMESPACE::ByteRows;
using detail::HWY_NAMESPACE::kHasByteLookup;

template <std::size_t kWidth>
HWY_NOINLINE void transpose_lines(Lines<kWidth>& lines) {
    for (std::size_t top = 0; top < kWidth; top += 16) {
        std::uint8_t* const first = reinterpret_cast<std::uint8_t*>(&lines) + top * kLineBytes;
        detail::HWY_NAMESPACE::transpose_blocks<kLineBytes / 16>(first, kLineBytes, first, kLineBytes);
    }
    // Each block is transposed; now those off the diagonal change places.
    for (std::size_t top = 0; top < kWidth; top += 16) {
        for (std::size_t left = top + 16; left < kWidth; left += 16) {
            for (std::size_t i = 0; i < 16; ++i) {
                for (std::size_t grid = 0; grid < kLineBytes; grid += kWidth) {
                    using Block = std::array<std::uint8_t, 16>;
                    std::uint8_t* const upper = &lines[top + i][grid + left];
                    std::uint8_t* const lower = &lines[left + i][grid + top];
                    const auto held = load<Block>(upper);
                    std::memcpy(upper, lower, sizeof held);
                    store(lower, held);
                }
            }
        }
    }
}

/// The order of a permutation of 8 divides 840, so its power 839 = 13 · 64 + 7 is its inverse.
HWY_INLINE ByteRows<16> inverse_of_8(const ByteRows<16>& p1) {
    const ByteRows<16> p3 = p1[p1][p1];
    const ByteRows<16> p6 = p3[p3];
    const ByteRows<16> p7 = p6[p1];
    ByteRows<16> power = p6[p7];
#pragma GCC unroll 6
    for (int bit = 5; bit >= 0; --bit) power = power[power];
    return power[p7];
}

/// Likewise the power 720,719 = (((5 · 32 + 15) · 16 + 15) · 4 + 1) · 64 + 15.
HWY_INLINE ByteRows<16> inverse_of_16(const ByteRows<16>& p1) {
    const ByteRows<16> p2 = p1[p1];
    const ByteRows<16> p5 = p2[p2][p1];
    const ByteRows<16> p15 = p5[p5][p5];
    ByteRows<16> power = p5;
#pragma GCC unroll 17
    for (int bit = 16; bit >= 0; --bit) {
        power = power[power];
        if (bit == 12 || bit == 8 || bit == 0) power = power[p15];
        if (bit == 6) power = power[p1];
    }
    return power;
}

/// The inverse of each row of a line.
template <std::size_t kWidth>
void invert_line(const Line& line, std::size_t side, Line& inverse) {
    if constexpr (kWidth == 16 && kHasByteLookup) {
        using Rows = ByteRows<16>;
        for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
            const Rows rows = Rows::load(&line[at]);
            (side <= 8 ? inverse_of_8(rows) : inverse_of_16(rows)).store(&inverse[at]);
        }
    } else {
        const std::uint8_t* HWY_RESTRICT const from = line.data();
        std::uint8_t* HWY_RESTRICT const to = inverse.data();
#pragma GCC unroll 4
        for (std::size_t i = 0; i < side; ++i) {
            for (std::size_t grid = 0; grid < kLineBytes; grid += kWidth)
                to[grid + from[grid + i]] = static_cast<std::uint8_t>(i);
        }
    }
}

/// Brings `inverse` up to date after disjoint pairs of cells in each row of `line` have changed places.
/// The old inverse of the new row is that exchange, which undoes itself.
template <std::size_t kWidth>
HWY_INLINE void update_inverse(const Line& line, Line& inverse) {
    using Rows = ByteRows<kWidth>;
    for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
        const Rows old = Rows::load(&inverse[at]);
        old[Rows::load(&line[at])][old].store(&inverse[at]);
    }
}

/// Exchanges the bytes at `a` and `b` where `mask` is 255.
template <class Rows>
HWY_INLINE void swap_where(const Rows& mask, std::uint8_t* a, std::uint8_t* b) {
    const Rows first = Rows::load(a);
    const Rows second = Rows::load(b);
    const Rows change = (first ^ second) & mask;
    (first ^ change).store(a);
    (second ^ change).store(b);
}

using RowPair = std::pair<std::uint8_t, std::uint8_t>;

/// Round `round` of a round-robin tournament within each group of `size` rows.
inline std::vector<RowPair> pairs_of_round(std::size_t side, std::size_t size, std::size_t round) {
    const std::size_t circle = size % 2 == 0 ? size - 1 : size;
    std::vector<RowPair> pairs;
    for (std::size_t first = 0; first < side; first += size) {
        if (circle < size) pairs.emplace_back(first + round % circle, first + circle);
        for (std::size_t i = 1; 2 * i < circle; ++i) {
            pairs.emplace_back(first + (round + i) % circle, first + (round + circle - i) % circle);
        }
    }
    return pairs;
}

/// Gives the first `count` bytes of each grid's row a start for a cycle swap. They need not be uniform, and
/// from a byte each they are not quite: any choice that ignores the grid keeps the law.
template <std::size_t kWidth>
HWY_INLINE void draw_starts(std::span<Stream> streams, std::size_t count, unsigned choices, Line& starts) {
    for (std::size_t i = 0; i < kLineBytes; i += 8)
        store(&starts[i], i % kWidth < count ? streams[i / kWidth].next() : 0);
    for (std::uint8_t& start : starts)
        start = static_cast<std::uint8_t>(
            static_cast<std::uint16_t>(start * static_cast<std::uint16_t>(choices)) >> 8);
}

/// For pair p of rows, swaps the cycle through the column in byte `first_start + p` of that grid's row of
/// `starts`. It needs the inverse of each pair's first row, and if `keep_inverses`, needs and updates both.
template <std::size_t kWidth>
HWY_INLINE void swap_short_cycles(Lines<kWidth>& lines, Lines<kWidth>& inverses, bool keep_inverses,
                                  std::span<const RowPair> pairs, const Line& starts,
                                  std::size_t first_start) {
    using Rows = ByteRows<kWidth>;
    const Rows positions = Rows::positions();
    for (const auto& [first, second] : pairs) {
        const std::size_t a = first;
        const std::size_t b = second;
        for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
            const Rows start =
                Rows::kSize == kWidth
                    ? Rows::all(starts[at + first_start])
                    : Rows::load(&starts[at])[Rows::all(static_cast<std::uint8_t>(first_start))];
            // Pointer doubling. The start leads to itself, so all of its cycle ends up there.
            const Rows columns = Rows::load(&inverses[a][at]);
            Rows next = start.if_equal(positions, positions, columns[Rows::load(&lines[b][at])]);
#pragma GCC unroll 6
            for (std::size_t steps = 1; steps < kWidth; steps *= 2) next = next[next];
            const Rows in_cycle = next.equals(start);
            swap_where(in_cycle, &lines[a][at], &lines[b][at]);
            if (keep_inverses) swap_where(in_cycle[columns], &inverses[a][at], &inverses[b][at]);
        }
        ++first_start;
    }
}

/// Writes the grid that starts at byte `at` of each line, with digits from 1.
template <std::size_t kWidth>
HWY_INLINE void write_grid(const Lines<kWidth>& lines, std::size_t at, std::size_t side,
                           std::uint8_t* cells) {
    using Row = ByteRows<kWidth, kWidth>;
    for (std::size_t row = 0; row < side; ++row) {
        const Row digits = Row::load(&lines[row][at]) + Row::all(1);
        if (row * side + kWidth <= side * side) {
            digits.store(cells + row * side);
        } else {
            std::uint8_t padded[kWidth];
            digits.store(padded);
            std::memcpy(cells + row * side, padded, side);
        }
    }
}

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
