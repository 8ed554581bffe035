// Digit swaps on lines: the digits are paired at random, and each pair is exchanged on one linked set.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_COLORING_SMALL_DIGITS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_COLORING_SMALL_DIGITS_INL
#undef SUDOKUGEN_COLORING_SMALL_DIGITS_INL
#else
#define SUDOKUGEN_COLORING_SMALL_DIGITS_INL
#endif

#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <type_traits>

#include "base/random/stream.hpp"
#include "base/simd/byte_rows-inl.hpp"
#include "core/methods/coloring/lines.hpp"
#include "core/methods/coloring/swaps.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {

using detail::HWY_NAMESPACE::ByteRows;
using detail::HWY_NAMESPACE::kHasByteLookup;

/// Calls `use(a, b, start)` for each pair of digits, with a row that their set is to meet.
template <std::size_t kWidth, class Use>
HWY_INLINE void draw_digit_pairs(Stream& shared, std::size_t side, Use use) {
    Stream stream = shared;
    std::array<std::uint8_t, kWidth> digits{};
    std::iota(digits.begin(), digits.end(), 0);
    stream.shuffle(std::span(digits).first(side));
    for (std::size_t i = 0; i < side; i += 2) use(digits[i], digits[i + 1], stream.below(side));
    shared = stream;
}

/// One pair at a time, in scalar code.
template <std::size_t kWidth>
class DigitWalker {
public:
    explicit DigitWalker(Shape shape) : side_(shape.side()), swapper_(shape) {}

    void swap(std::span<Stream> streams, Lines<kWidth>& grid) {
        const std::size_t side = side_;
        for (std::size_t g = 0; g < streams.size(); ++g) {
            std::uint8_t columns_of[kWidth][kWidth];
            for (std::size_t row = 0; row < side; ++row) {
                for (std::size_t c = 0; c < side; ++c)
                    columns_of[grid[row][g * kWidth + c]][row] = static_cast<std::uint8_t>(c);
            }
            draw_digit_pairs<kWidth>(streams[g], side, [&](std::size_t a, std::size_t b, std::size_t start) {
                swapper_.swap(columns_of[a], columns_of[b], start);
            });
            for (std::size_t digit = 0; digit < side; ++digit) {
                for (std::size_t row = 0; row < side; ++row)
                    grid[row][g * kWidth + columns_of[digit][row]] = static_cast<std::uint8_t>(digit);
            }
        }
    }

private:
    std::size_t side_;
    DigitSwapper swapper_;
};

/// All pairs of all grids at once, for sides up to 16. A pair is a bit, so a byte is a set of pairs: those
/// that have reached a row, a column or a box. A cell passes its own pair's bit between the three.
///
///     pairs (0 2) (1 3):   digits  |  2  1  3  0 |
///                          bits    | 01 10 10 01 |
class DigitFlooder {
public:
    explicit DigitFlooder(Shape shape)
        : side_(shape.side()), rows_(shape.box_rows()), cols_(shape.box_cols()) {
        for (std::size_t i = 0; i < kLineBytes; ++i) {
            const std::size_t column = i % 16;
            is_real_[i] = column < side_ ? 255 : 0;
            next_in_box_[i] = static_cast<std::uint8_t>(
                column < side_ ? column - column % cols_ + (column + 1) % cols_ : column);
        }
    }

    void swap(std::span<Stream> streams, Lines<16>& grid) const {
        Pairs pairs{};
        for (std::size_t g = 0; g < streams.size(); ++g) {
            unsigned bit = 1;
            draw_digit_pairs<16>(streams[g], side_, [&](std::uint8_t a, std::uint8_t b, std::size_t start) {
                const std::size_t first = 16 * g + a;
                const std::size_t second = 16 * g + b;
                pairs.difference[first] = pairs.difference[second] = a ^ b;
                pairs.bit[first] = pairs.bit[second] = static_cast<std::uint8_t>(bit);
                pairs.start[first] = pairs.start[second] = static_cast<std::uint8_t>(start);
                bit *= 2;
            });
        }
        for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) swap_at(at, pairs, grid);
    }

private:
    using Rows = ByteRows<16>;

    /// By digit, about its pair.
    struct Pairs {
        Line difference;  ///< The XOR of the two digits.
        Line bit;
        Line start;
    };

    HWY_NOINLINE void swap_at(std::size_t at, const Pairs& pairs, Lines<16>& grid) const {
        const std::size_t side = side_;
        Rows bits[16];
        Rows columns = Rows::all(0);
        for (std::size_t row = 0; row < side; ++row) {
            const Rows digits = Rows::load(&grid[row][at]);
            bits[row] = Rows::load(&pairs.bit[at])[digits] & Rows::load(&is_real_[at]);
            const Rows starts = Rows::load(&pairs.start[at])[digits];
            columns = columns | (bits[row] & starts.equals(Rows::all(static_cast<std::uint8_t>(row))));
        }
        const Rows reached = flood(bits, columns);
        for (std::size_t row = 0; row < side; ++row) {
            const Rows digits = Rows::load(&grid[row][at]);
            const Rows stays = (bits[row] & reached).equals(Rows::all(0));
            (digits ^ Rows::load(&pairs.difference[at])[digits].without(stays)).store(&grid[row][at]);
        }
    }

    /// Spreads the pairs from `columns` until they reach no more. A linked set has both of a pair's cells in
    /// a column or neither, so the columns are all there is to know of it.
    HWY_INLINE Rows flood(const Rows* bits, Rows columns) const {
        for (;;) {
            const Rows before = columns;
            for (std::size_t top = 0; top < side_; top += rows_) {
                Rows band = Rows::all(0);
                for (std::size_t row = top; row < top + rows_; ++row) band = band | bits[row];
                const Rows boxes = across_box(band & columns);
                for (std::size_t row = top; row < top + rows_; ++row)
                    columns = columns | (bits[row] & across_row(bits[row] & boxes));
            }
            if ((columns ^ before).is_zero()) return columns;
        }
    }

    /// Each byte gets the union of its row's.
    HWY_INLINE Rows across_row(Rows sets) const {
        for (std::uint8_t distance = 1; distance < 8; distance *= 2)
            sets = sets | sets[Rows::positions() ^ Rows::all(distance)];
        return side_ <= 8 ? sets : sets | sets[Rows::positions() ^ Rows::all(8)];
    }

    /// Each byte gets the union of those in its box.
    HWY_INLINE Rows across_box(Rows sets) const {
        Rows next = Rows::load(next_in_box_.data());
        for (std::size_t covered = 1; covered < cols_; covered *= 2, next = next[next])
            sets = sets | sets[next];
        return sets;
    }

    // By position.
    Line is_real_;
    Line next_in_box_;
    std::size_t side_;
    std::size_t rows_;
    std::size_t cols_;
};

/// Flooding pays only where a lookup is one instruction.
template <std::size_t kWidth>
using SmallDigitSwapper =
    std::conditional_t<kWidth == 16 && kHasByteLookup, DigitFlooder, DigitWalker<kWidth>>;

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
