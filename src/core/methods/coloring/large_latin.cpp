// Latin squares whose rows are too long for the small kernel. Each column gets its digits in a random order.
// Halving then makes bands that each have every digit equally often, and those are coloured side by side.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "core/methods/coloring/halving.hpp"
#include "core/methods/coloring/large_phases.hpp"
#include "core/methods/coloring/swaps.hpp"
#include "core/model/batching.hpp"

namespace sudokugen::detail::coloring {
namespace {

/// A band's graph should stay in a cache while it is coloured.
constexpr std::size_t kMostRowsInBand = 128;

std::size_t bands_for(std::size_t side) {
    return std::bit_ceil(divide_up(side, kMostRowsInBand));
}

template <class Cell>
struct alignas(64) LatinWorker : PhaseWorker<Cell> {
    explicit LatinWorker(std::size_t side) : PhaseWorker<Cell>(side), other_row(side) {}

    Halver<Cell> halver;
    std::vector<Cell> other_row;
};

template <class Cell>
class LargeLatinKernel : public Phases<Cell, LatinWorker<Cell>> {
public:
    LargeLatinKernel(const Plan& plan, Supervisor& supervisor)
        : Base(plan, supervisor, cost_of_cell(plan)), plan_(plan), bands_(bands_for(side_)) {}

    void sample(std::uint64_t index, Cell* cells) {
        this->start(index, cells);
        deal_columns();
        for (std::size_t span = bands_; span > 1; span /= 2)
            in_parts(bands_ / span,
                     [&](Worker& worker, std::size_t part) { halve(worker, part * span, span); });
        shuffle_digits();
        in_parts(bands_, [&](Worker& worker, std::size_t band) { colour_band(worker, band); });
        for (unsigned step = 0; step < kStepsInLatinSweep * plan_.sweeps; ++step) {
            shuffle_digits();
            in_parts(divide_up(side_, kRowsInPart),
                     [&](Worker& worker, std::size_t part) { swap_rows(worker, part); });
            transpose();
        }
        this->count_from_one();
    }

private:
    using Worker = LatinWorker<Cell>;
    using Base = Phases<Cell, Worker>;
    using Base::digits_, Base::in_parts, Base::report, Base::row, Base::shuffle_digits, Base::side_,
        Base::stream_of, Base::transpose;

    /// Even, so that no pair is parted.
    static constexpr std::size_t kRowsInPart = 16;
    static constexpr std::size_t kSwapCost = 3 * kPassCost;

    static std::size_t cost_of_cell(const Plan& plan) {
        constexpr std::size_t kOtherPasses = 3;
        return kOtherPasses * kPassCost + kBandCost +
               kStepsInLatinSweep * plan.sweeps * (kSwapCost + kPassCost);
    }

    std::size_t top_of(std::size_t band) const { return side_ * band / bands_; }

    /// Fisher–Yates from the inside out, with four draws to a word.
    void shuffle_row(Cell* __restrict cells, Stream& shared) const {
        constexpr std::size_t kDrawsInWord = 4;
        Stream stream = shared;
        for (std::size_t next = 0, side = side_; next < side;) {
            std::uint64_t word = stream.word_for((next + 1) * (next + 2) * (next + 3) * (next + 4));
#pragma GCC unroll 4
            for (std::size_t i = 0; i < kDrawsInWord && next < side; ++i, ++next) {
                Cell& other = cells[Stream::take(word, next + 1)];
                cells[next] = other;
                other = static_cast<Cell>(next);
            }
        }
        shared = stream;
    }

    /// As rows, which are then transposed.
    void deal_columns() {
        in_parts(divide_up(side_, kRowsInPart), [&](Worker& worker, std::size_t part) {
            Stream stream = stream_of(part);
            for (std::size_t r = part * kRowsInPart; r < std::min(side_, (part + 1) * kRowsInPart); ++r) {
                shuffle_row(row(r), stream);
                report(worker, kPassCost * side_);
            }
        });
        transpose();
    }

    void halve(Worker& worker, std::size_t band, std::size_t span) const {
        Stream stream = stream_of(band);
        Cell* const middle = row(top_of(band + span / 2));
        worker.halver.halve({row(top_of(band)), middle}, {middle, row(top_of(band + span))}, side_, stream,
                            [&] { this->check(); });
    }

    /// The matcher swaps the roles of columns and digits, so each row comes back inverted. A Latin square
    /// with all its rows inverted is a Latin square too, so they are left that way.
    void colour_band(Worker& worker, std::size_t band) const {
        Stream stream = stream_of(band);
        const std::size_t top = top_of(band);
        const std::size_t height = top_of(band + 1) - top;
        worker.matcher.take_dealt(height, row(top));
        this->settle_band(worker, top, height, stream);
    }

    /// `digits_` is a random order of the numbers below the side, and here it pairs the rows. Each is
    /// inverted afterwards, so that the transposition turns digits into rows.
    void swap_rows(Worker& worker, std::size_t part) const {
        Stream stream = stream_of(part);
        const std::size_t first = part * kRowsInPart;
        const auto rows = std::span(digits_).subspan(first, std::min(kRowsInPart, side_ - first));
        for (std::size_t i = 0; i + 1 < rows.size(); i += 2)
            swap_cycle_and_invert(row(rows[i]), row(rows[i + 1]), stream.below(start_choices(plan_.shape)),
                                  side_, worker.row.data(), worker.other_row.data());
        if (rows.size() % 2 != 0) invert(row(rows.back()), side_, worker.row.data());
        report(worker, kSwapCost * side_ * rows.size());
    }

    const Plan& plan_;
    std::size_t bands_;
};

}  // namespace

void sample_large_latin(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor) {
    sample_in_phases<LargeLatinKernel>(plan, range, cells, supervisor);
}

std::size_t large_latin_scratch_bytes(Shape shape, unsigned threads) {
    const std::size_t graphs =
        is_huge(shape) ? std::min<std::size_t>(threads, bands_for(shape.side())) : threads;
    return graphs * LargeMatcher<std::uint16_t>::bytes_for(shape.side(), kMostRowsInBand);
}

}  // namespace sudokugen::detail::coloring
