// Sides above 64. The grid is built in place, in phases whose parts are independent and have streams of
// their own, so that any number of threads gives the same bytes.
#include <algorithm>
#include <atomic>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/support/parallel.hpp"
#include "core/methods/coloring/cycle_swaps.hpp"
#include "core/methods/coloring/large_matching.hpp"
#include "core/methods/coloring/plan.hpp"
#include "core/methods/coloring/swaps.hpp"
#include "core/methods/coloring/transpose.hpp"
#include "core/model/batching.hpp"
#include "core/model/validity.hpp"

namespace sudokugen::detail::coloring {
namespace {

// Rough costs of a cell in each kind of pass, for progress.
constexpr std::size_t kPassCost = 1;
constexpr std::size_t kStackCost = 3;
constexpr std::size_t kBandCost = 12;
constexpr std::size_t kDigitCost = 8;

/// Rows that a thread takes at a time in the passes that treat each row alone.
constexpr std::size_t kRowsPerPart = 16;

constexpr std::size_t kSwapsAtOnce = 64;

template <class Cell>
void prefetch(std::span<const Cell> cells) {
    for (std::size_t i = 0; i < cells.size(); i += 64 / sizeof(Cell)) __builtin_prefetch(&cells[i], 0, 2);
}

template <class Cell>
class LargeKernel {
public:
    LargeKernel(const Plan& plan, Supervisor& supervisor)
        : plan_(plan),
          supervisor_(supervisor),
          side_(plan.shape.side()),
          rows_(plan.shape.box_rows()),
          cols_(plan.shape.box_cols()),
          digits_(side_),
          workers_(side_ >= kParallelSide ? current_threads() : 1) {
        const std::size_t sweep =
            4 * kPassCost + (needs_digit_swaps(plan.shape) ? 4 * kPassCost + kDigitCost : 0);
        const std::size_t total = 3 * kPassCost + kStackCost + kBandCost + plan.sweeps * sweep;
        grids_per_cost_ = 1.0 / static_cast<double>(total * plan.shape.cells());
    }

    void sample(std::uint64_t index, Cell* cells) {
        index_ = index;
        cells_ = cells;
        phase_ = 0;
        in_parts(rows_, [&](Worker& worker, std::size_t stack) { colour_stack(worker, stack); });
        shuffle_digits();
        in_parts(cols_, [&](Worker& worker, std::size_t band) { colour_band(worker, band); });
        for (unsigned sweep = 0; sweep < plan_.sweeps; ++sweep) {
            for (const std::size_t height : {rows_, cols_}) {
                in_parts(side_ / height,
                         [&](Worker& worker, std::size_t band) { swap_rows(worker, band, height); });
                transpose();
            }
            if (needs_digit_swaps(plan_.shape)) swap_digits();
        }
        each_row([side = side_](Worker& /*worker*/, Cell* row) {
            for (std::size_t column = 0; column < side; ++column) ++row[column];
        });
    }

    /// Reports the work that is still unreported.
    void finish() {
        std::size_t cost = 0;
        for (const std::optional<Worker>& worker : workers_) cost += worker ? worker->unreported : 0;
        supervisor_.advance(static_cast<double>(cost) * grids_per_cost_);
    }

private:
    /// One thread's scratch.
    struct alignas(64) Worker {
        explicit Worker(std::size_t side) : matcher(side), row(side), order(side / 2) {}

        LargeMatcher<Cell> matcher;
        std::vector<Cell> row;
        std::vector<CycleSwap<Cell>> swaps;
        std::vector<std::uint16_t> order;
        std::optional<DigitSwapper> digit_swapper;
        std::size_t unreported = 0;
    };

    Cell* row(std::size_t number) const { return cells_ + number * side_; }
    Stream stream_of(std::size_t part) const { return {plan_.key, index_, phase_ << 32 | part}; }

    void report(Worker& worker, std::size_t cost) const {
        worker.unreported += cost;
        if (worker.unreported >= 1 << 18)
            supervisor_.advance(static_cast<double>(std::exchange(worker.unreported, 0)) * grids_per_cost_);
    }

    /// One phase.
    template <class Work>
    void in_parts(std::size_t parts, Work work) {
        std::atomic<std::size_t> next = 0;
        const auto serve = [&](std::size_t number) {
            std::optional<Worker>& worker = workers_[number];
            if (!worker) worker.emplace(side_);
            for (std::size_t part = next++; part < parts; part = next++) work(*worker, part);
        };
        if (workers_.size() == 1) {
            serve(0);
        } else {
            parallel_each(std::min(workers_.size(), parts), serve);
        }
        ++phase_;
    }

    template <class Work>
    void each_row(Work work) {
        in_parts(divide_up(side_, kRowsPerPart), [&](Worker& worker, std::size_t part) {
            for (std::size_t r = part * kRowsPerPart; r < std::min(side_, (part + 1) * kRowsPerPart); ++r) {
                work(worker, row(r));
                report(worker, kPassCost * side_);
            }
        });
    }

    /// Decides the column of each digit in each box of the stack, and leaves that in row `stack` of the box's
    /// band.
    void colour_stack(Worker& worker, std::size_t stack) const {
        Stream stream = stream_of(stack);
        worker.matcher.deal(
            cols_, stream,
            [](std::size_t column, std::size_t left, std::size_t right, Cell* out) {
                std::fill_n(out, right - left, static_cast<Cell>(column));
            },
            [&](std::size_t cells) { report(worker, kPassCost * cells); });
        for (std::size_t band = 0; band < cols_; ++band) {
            std::copy_n(worker.matcher.settle_shared(band, rows_, stream), side_, row(band * rows_ + stack));
            report(worker, kStackCost * side_);
        }
    }

    void colour_band(Worker& worker, std::size_t band) const {
        Stream stream = stream_of(band);
        const auto columns_in = [top = row(band * rows_), side = side_, cols = cols_](
                                    std::size_t stack, std::size_t left, std::size_t right,
                                    Cell* __restrict out) {
            const Cell* __restrict const in_box = top + stack * side + left;
            const auto first = static_cast<Cell>(stack * cols);
            for (std::size_t i = 0; i < right - left; ++i) out[i] = static_cast<Cell>(first + in_box[i]);
            // The dealing comes back for the next digits, and jumps too far meanwhile for the hardware to see
            // it.
            prefetch(std::span(in_box + right - left, std::min(right - left, side - right)));
        };
        worker.matcher.deal(rows_, stream, columns_in,
                            [&](std::size_t cells) { report(worker, kPassCost * cells); });
        for (std::size_t r = 0, side = side_; r < rows_; ++r) {
            const Cell* __restrict const seated = worker.matcher.settle_single(r, stream);
            // The matcher does not treat all digits quite alike; a random relabelling makes up for that.
            const Cell* __restrict const labels = digits_.data();
            Cell* __restrict const cells = row(band * rows_ + r);
#pragma GCC unroll 8
            for (std::size_t column = 0; column < side; ++column) cells[column] = labels[seated[column]];
            report(worker, kBandCost * side_);
        }
    }

    void shuffle_digits() {
        std::iota(digits_.begin(), digits_.end(), 0);
        stream_of(0).shuffle(std::span(digits_));
        ++phase_;
    }

    /// Pairs the band's rows at random.
    void swap_rows(Worker& worker, std::size_t band, std::size_t height) const {
        Stream stream = stream_of(band);
        const auto order = std::span(worker.order).first(height);
        std::iota(order.begin(), order.end(), 0);
        stream.shuffle(order);
        worker.swaps.clear();
        for (std::size_t i = 0; i + 1 < height; i += 2) {
            const std::size_t start = stream.below(start_choices(plan_.shape));
            if (start < side_)
                worker.swaps.push_back(
                    {row(band * height + order[i]), row(band * height + order[i + 1]), start});
        }
        // In groups, so that the progress is told often enough in the tallest bands.
        for (std::size_t done = 0; done < worker.swaps.size(); done += kSwapsAtOnce) {
            const auto some =
                std::span(worker.swaps).subspan(done, std::min(kSwapsAtOnce, worker.swaps.size() - done));
            swap_cycles(some, side_, worker.row.data());
            report(worker, 2 * kPassCost * side_ * some.size());
        }
        report(worker, 2 * kPassCost * side_ * (height / 2 - worker.swaps.size()));
    }

    void transpose() {
        in_parts(divide_up(side_, kStripRows), [&](Worker& worker, std::size_t strip) {
            transpose_strip(cells_, side_, strip);
            const std::size_t left = side_ - strip * kStripRows;
            const std::size_t after = left - std::min(left, kStripRows);
            report(worker, kPassCost * (left * left - after * after));
        });
    }

    /// Inverting the rows and transposing gives each digit a row that lists its columns.
    void swap_digits() {
        const auto invert_row = [side = side_](Worker& worker, Cell* cells) {
            invert(cells, side, worker.row.data());
        };
        each_row(invert_row);
        transpose();
        shuffle_digits();
        in_parts(side_ / 2, [&](Worker& worker, std::size_t pair) {
            if (!worker.digit_swapper) worker.digit_swapper.emplace(plan_.shape);
            worker.digit_swapper->swap(row(digits_[2 * pair]), row(digits_[2 * pair + 1]),
                                       stream_of(pair).below(side_));
            report(worker, 2 * kDigitCost * side_);
        });
        transpose();
        each_row(invert_row);
    }

    const Plan& plan_;
    Supervisor& supervisor_;
    std::size_t side_;
    std::size_t rows_;
    std::size_t cols_;
    double grids_per_cost_ = 0;
    std::vector<Cell> digits_;
    std::vector<std::optional<Worker>> workers_;
    std::uint64_t index_ = 0;
    Cell* cells_ = nullptr;
    std::uint64_t phase_ = 0;
};

template <class Cell>
void sample_cells(const Plan& plan, Range range, Cell* cells, Supervisor& supervisor) {
    LargeKernel<Cell> kernel(plan, supervisor);
    for (std::uint64_t i = 0; i < range.count; ++i)
        kernel.sample(range.first + i, cells + i * plan.shape.cells());
    kernel.finish();
}

}  // namespace

void sample_large(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor) {
    if (plan.shape.cell_bytes() == 1) return sample_cells(plan, range, cells, supervisor);
    sample_cells(plan, range, reinterpret_cast<std::uint16_t*>(cells), supervisor);
}

std::size_t large_scratch_bytes(Shape shape, unsigned threads) {
    const auto graphs = [&](unsigned count, unsigned degree) {
        // A huge grid has all the threads; smaller ones are made side by side.
        return (is_huge(shape) ? std::min(threads, count) : threads) *
               LargeMatcher<std::uint16_t>::bytes_for(shape.side(), degree);
    };
    return graphs(shape.box_rows(), shape.box_cols()) + graphs(shape.box_cols(), shape.box_rows());
}

}  // namespace sudokugen::detail::coloring
