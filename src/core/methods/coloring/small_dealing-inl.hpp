// The graphs that the small kernel colours, built in vector registers.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_COLORING_SMALL_DEALING_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_COLORING_SMALL_DEALING_INL
#undef SUDOKUGEN_COLORING_SMALL_DEALING_INL
#else
#define SUDOKUGEN_COLORING_SMALL_DEALING_INL
#endif

#include <cstdint>
#include <span>
#include <vector>

#include "base/random/stream.hpp"
#include "core/methods/coloring/small_mixing-inl.hpp"
#include "sudokugen/grid.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Both kinds of graph are laid out as SmallMatcher wants them. A stack's has a vertex for each place in a
/// box and a line for each of its boxes. A band's has a vertex for each column and a line for each of its
/// rows.
template <std::size_t kWidth>
class SmallDealer {
public:
    explicit SmallDealer(Shape shape)
        : side_(shape.side()), rows_(shape.box_rows()), cols_(shape.box_cols()) {
        for (std::size_t i = 0; i < kLineBytes; ++i) {
            const std::size_t position = i % kWidth;
            chunk_[i] = static_cast<std::uint8_t>(position < side_ ? position / cols_ : kPadding);
            in_chunk_[i] = static_cast<std::uint8_t>(position % cols_);
            mini_row_start_[i] = static_cast<std::uint8_t>(position % rows_ * cols_);
        }
        // A shuffle's draws come as many to a word as keep rejections rare.
        for (std::size_t bound = 2; bound <= side_; ++bound) {
            if (batches_.empty() || batches_.back().product >> 50 != 0) batches_.push_back({1, bound, {}});
            batches_.back().product *= bound;
            batches_.back().end = bound + 1;
        }
    }

    /// Shuffles the digits of each column, and makes the stacks' graphs of them. `grid` is scratch.
    void deal_stacks(std::span<Stream> streams, Lines<kWidth>& grid, Lines<kWidth>& boxes,
                     Lines<kWidth>& holders) {
        for (std::size_t g = 0; g < streams.size(); ++g) draw_words(streams[g], g * kWidth);
        take_picks(holders);
        shuffle_columns(grid, holders);
        transpose_lines<kWidth>(holders);
        for (std::size_t band = 0; band < cols_; ++band)
            exchange_chunks(&grid[band * rows_], 1, &boxes[band], cols_);
        for (std::size_t column = 0; column < side_; ++column) {
            to_vertices(holders[column], mini_row_start_, column % cols_, holders[column]);
        }
    }

    /// For a Latin square: shuffles the digits of each column. Its one graph has every digit at every vertex.
    void deal_columns(std::span<Stream> streams, Lines<kWidth>& grid, Lines<kWidth>& holders) {
        for (std::size_t g = 0; g < streams.size(); ++g) draw_words(streams[g], g * kWidth);
        take_picks(holders);
        shuffle_columns(grid, holders);
        for (std::size_t k = 0, side = side_; k < side; ++k) {
            for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
                const Rows chunk = Rows::load(&chunk_[at]);
                chunk.if_equal(all(kPadding), Rows::positions(), Rows::load(&grid[k][at]))
                    .store(&grid[k][at]);
                chunk.if_equal(all(kPadding), Rows::positions(), all(k)).store(&holders[k][at]);
            }
        }
    }

    /// Makes the bands' graphs of the stacks' coloured ones. `places` has the inverses of `boxes`.
    void regroup_by_band(const Lines<kWidth>& boxes, const Lines<kWidth>& places, Lines<kWidth>& grid,
                         Lines<kWidth>& holders) const {
        for (std::size_t band = 0; band < cols_; ++band) {
            exchange_chunks(&boxes[band], cols_, &grid[band * rows_], 1);
            for (std::size_t stack = 0; stack < rows_; ++stack)
                to_vertices(places[stack * cols_ + band], in_chunk_, stack * cols_,
                            holders[band * rows_ + stack]);
        }
    }

private:
    using Rows = ByteRows<kWidth>;

    static constexpr std::uint8_t kPadding = 255;

    struct DrawBatch {
        std::uint64_t product;
        std::size_t end;
        std::uint16_t limbs[4][kLineBytes];  ///< Each column's word, from its lowest 16 bits up.
    };

    static HWY_INLINE Rows all(std::size_t value) { return Rows::all(static_cast<std::uint8_t>(value)); }

    void draw_words(Stream& shared, std::size_t at) {
        Stream stream = shared;
        for (std::size_t column = at, end = at + side_; column < end; ++column) {
            for (DrawBatch& batch : batches_) {
                const std::uint64_t word = stream.word_for(batch.product);
                for (std::size_t i = 0; i < 4; ++i)
                    batch.limbs[i][column] = static_cast<std::uint16_t>(word >> 16 * i);
            }
        }
        shared = stream;
    }

    /// Line k gets, for each column, a place from 0 to k: `Stream::take` on all the columns' words at once.
    void take_picks(Lines<kWidth>& picks) const {
        const hn::CappedTag<std::uint16_t, kLineBytes> d;
        const hn::RebindToSigned<decltype(d)> signed_words;
        const hn::Rebind<std::uint8_t, decltype(d)> bytes;
        picks[0] = {};
        for (std::size_t at = 0; at < kLineBytes; at += hn::Lanes(d)) {
            std::size_t bound = 2;
            for (const DrawBatch& batch : batches_) {
                hn::Vec<decltype(d)> limbs[4];
                for (std::size_t i = 0; i < 4; ++i) limbs[i] = hn::LoadU(d, &batch.limbs[i][at]);
                for (const std::size_t end = batch.end; bound < end; ++bound) {
                    const auto factor = hn::Set(d, static_cast<std::uint16_t>(bound));
                    auto carry = hn::Zero(d);
                    for (auto& limb : limbs) {
                        const auto high = hn::MulHigh(limb, factor);
                        limb = hn::Add(hn::Mul(limb, factor), carry);
                        carry = hn::Sub(high, hn::VecFromMask(d, hn::Lt(limb, carry)));
                    }
                    hn::StoreU(hn::DemoteTo(bytes, hn::BitCast(signed_words, carry)), bytes,
                               &picks[bound - 1][at]);
                }
            }
        }
    }

    /// Fisher–Yates on all columns at once: digit k goes to its pick, and what was there goes to row k.
    /// `places` starts as the picks and ends as each digit's row.
    void shuffle_columns(Lines<kWidth>& grid, Lines<kWidth>& places) const {
        for (std::size_t k = 0, side = side_; k < side; ++k) {
            for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
                const Rows digit = all(k);
                const Rows pick = Rows::load(&places[k][at]);
                Rows displaced = digit;
                Rows row_number = all(0);
                for (std::size_t j = 0; j < k; ++j, row_number = row_number + all(1)) {
                    const Rows row = Rows::load(&grid[j][at]);
                    displaced = pick.if_equal(row_number, row, displaced);
                    pick.if_equal(row_number, digit, row).store(&grid[j][at]);
                    const Rows place = Rows::load(&places[j][at]);
                    place.if_equal(pick, digit, place).store(&places[j][at]);
                }
                displaced.store(&grid[k][at]);
            }
        }
    }

    /// Turns a band's rows into its boxes, or back: chunk y of line x becomes chunk x of line y.
    void exchange_chunks(const Line* from, std::size_t from_step, Line* to, std::size_t to_step) const {
        for (std::size_t y = 0, rows = rows_; y < rows; ++y) {
            for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
                const Rows chunk = Rows::load(&chunk_[at]);
                const Rows source = Rows::load(&in_chunk_[at]) + all(y * cols_);
                Rows line = Rows::positions();
                for (std::size_t x = 0; x < rows; ++x)
                    line = chunk.if_equal(all(x), Rows::load(&from[x * from_step][at])[source], line);
                line.store(&to[y * to_step][at]);
            }
        }
    }

    /// Turns each place p into `table[p] + offset`.
    void to_vertices(const Line& places, const Line& table, std::size_t offset, Line& vertices) const {
        for (std::size_t at = 0; at < kLineBytes; at += Rows::kSize) {
            const Rows found = Rows::load(&table[at])[Rows::load(&places[at])] + all(offset);
            Rows::load(&chunk_[at]).if_equal(all(kPadding), Rows::positions(), found).store(&vertices[at]);
        }
    }

    // By position. A chunk is `cols_` bytes: the part that a row and a box have in common.
    Line chunk_;
    Line in_chunk_;
    Line mini_row_start_;  ///< By row of the grid: where it starts in its boxes.
    std::size_t side_;
    std::size_t rows_;
    std::size_t cols_;
    std::vector<DrawBatch> batches_;
};

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
