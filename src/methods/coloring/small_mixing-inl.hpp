// Cycle swaps and transposition on lines.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_COLORING_SMALL_MIXING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_COLORING_SMALL_MIXING_INL
#undef SUDOKUGEN_COLORING_SMALL_MIXING_INL
#else
#define SUDOKUGEN_COLORING_SMALL_MIXING_INL
#endif

#include <bit>
#include <span>
#include <utility>

#include "methods/coloring/lines.hpp"
#include "simd/byte_rows-inl.hpp"
#include "simd/transpose-inl.hpp"
#include "support/integers.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {

using detail::HWY_NAMESPACE::ByteRows;

template <std::size_t kWidth>
HWY_INLINE void transpose_lines(Lines<kWidth>& lines) {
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

/// The inverse of each row of a line.
template <std::size_t kWidth>
HWY_INLINE void invert_line(const Line& line, std::size_t side, Line& inverse) {
    if constexpr (kWidth == 16 && HWY_TARGET != HWY_SCALAR) {
        // The order of a permutation of 16 divides 720,720, so its power 720,719 is its inverse.
        using Rows = ByteRows<16>;
        for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
            const Rows p1 = Rows::load(&line[at]);
            const Rows p2 = p1[p1];
            const Rows p5 = p2[p2][p1];
            const Rows p15 = p5[p5][p5];
            // 720,719 = ((((5 · 32 + 15) · 16 + 15) · 4 + 1) · 64 + 15.
            Rows power = p5;
#pragma GCC unroll 17
            for (int bit = 16; bit >= 0; --bit) {
                power = power[power];
                if (bit == 12 || bit == 8 || bit == 0) power = power[p15];
                if (bit == 6) power = power[p1];
            }
            power.store(&inverse[at]);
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

using RowPair = std::pair<std::uint8_t, std::uint8_t>;

/// For pair p of rows, swaps the cycle through the column in byte `first_start + p` of that grid's row of
/// `starts`. `inverses` is room for a line a pair.
template <std::size_t kWidth>
HWY_INLINE void swap_cycles(Lines<kWidth>& lines, std::size_t side, std::span<const RowPair> pairs,
                            const Line& starts, std::size_t first_start, Line* inverses) {
    using Rows = ByteRows<kWidth>;
    for (std::size_t p = 0; p < pairs.size(); ++p)
        invert_line<kWidth>(lines[pairs[p].first], side, inverses[p]);
    for (std::size_t p = 0; p < pairs.size(); ++p) {
        for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
            std::uint8_t* const first = &lines[pairs[p].first][at];
            std::uint8_t* const second = &lines[pairs[p].second][at];
            const Rows a = Rows::load(first);
            const Rows b = Rows::load(second);
            const Rows start = Rows::load(&starts[at])[Rows::all(static_cast<std::uint8_t>(first_start + p))];
            // Pointer doubling: each round doubles the stretch of the cycle that is marked.
            Rows next = Rows::load(&inverses[p][at])[b];
            Rows in_cycle = start.equals(Rows::positions());
#pragma GCC unroll 6
            for (std::size_t marked = 1; marked < kWidth; marked *= 2) {
                in_cycle = in_cycle | in_cycle[next];
                next = next[next];
            }
            const Rows change = (a ^ b) & in_cycle;
            (a ^ change).store(first);
            (b ^ change).store(second);
        }
    }
}

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
