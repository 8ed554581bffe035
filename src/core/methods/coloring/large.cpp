// Sudoku grids with sides above 64.
#include <algorithm>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <vector>

#include "core/methods/coloring/cycle_swaps.hpp"
#include "core/methods/coloring/large_phases.hpp"
#include "core/methods/coloring/plan.hpp"
#include "core/methods/coloring/swaps.hpp"
#include "core/model/batching.hpp"

namespace sudokugen::detail::coloring {
namespace {

// Rough costs of a cell in these passes, beside `kPassCost`.
constexpr std::size_t kStackCost = 3;
constexpr std::size_t kDigitCost = 8;

constexpr std::size_t kSwapsAtOnce = 64;

template <class Cell>
void prefetch(std::span<const Cell> cells) {
    for (std::size_t i = 0; i < cells.size(); i += 64 / sizeof(Cell)) __builtin_prefetch(&cells[i], 0, 2);
}

/// One thread's scratch.
template <class Cell>
struct alignas(64) BoxWorker : PhaseWorker<Cell> {
    explicit BoxWorker(std::size_t side) : PhaseWorker<Cell>(side), order(side / 2) {}

    std::vector<CycleSwap<Cell>> swaps;
    std::vector<std::uint16_t> order;
    std::optional<DigitSwapper> digit_swapper;
};

template <class Cell>
class LargeKernel : public Phases<Cell, BoxWorker<Cell>> {
public:
    LargeKernel(const Plan& plan, Supervisor& supervisor)
        : Base(plan, supervisor, cost_of_cell(plan)),
          plan_(plan),
          rows_(plan.shape.box_rows()),
          cols_(plan.shape.box_cols()) {}

    void sample(std::uint64_t index, Cell* cells) {
        this->start(index, cells);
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
        this->count_from_one();
    }

private:
    using Worker = BoxWorker<Cell>;
    using Base = Phases<Cell, Worker>;
    using Base::digits_, Base::each_row, Base::in_parts, Base::report, Base::row, Base::shuffle_digits,
        Base::side_, Base::stream_of, Base::transpose;

    static std::size_t cost_of_cell(const Plan& plan) {
        const std::size_t sweep =
            4 * kPassCost + (needs_digit_swaps(plan.shape) ? 4 * kPassCost + kDigitCost : 0);
        return 3 * kPassCost + kStackCost + kBandCost + plan.sweeps * sweep;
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
        this->settle_band(worker, band * rows_, rows_, stream);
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
    std::size_t rows_;
    std::size_t cols_;
};

}  // namespace

void sample_large(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor) {
    sample_in_phases<LargeKernel>(plan, range, cells, supervisor);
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
