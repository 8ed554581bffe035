// A large grid is built in place, in phases whose parts are independent and have streams of their own, so
// that any number of threads gives the same bytes. Digits count from 0 until the last phase.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "base/support/parallel.hpp"
#include "core/methods/coloring/large_matching.hpp"
#include "core/methods/coloring/plan.hpp"
#include "core/methods/coloring/transpose.hpp"
#include "core/model/validity.hpp"

namespace sudokugen::detail::coloring {

// Rough costs of a cell in a simple pass and in settling a band, for progress.
inline constexpr std::size_t kPassCost = 1;
inline constexpr std::size_t kBandCost = 12;

/// The scratch that every thread has.
template <class Cell>
struct PhaseWorker {
    explicit PhaseWorker(std::size_t side) : matcher(side), row(side) {}

    LargeMatcher<Cell> matcher;
    std::vector<Cell> row;
    std::size_t unreported = 0;
};

template <class Cell, class Worker>
class Phases {
public:
    /// Reports the work that is still unreported.
    void finish() {
        std::size_t cost = 0;
        for (const std::optional<Worker>& worker : workers_) cost += worker ? worker->unreported : 0;
        supervisor_.advance(static_cast<double>(cost) * grids_per_cost_);
    }

protected:
    /// Rows that a thread takes at a time in the passes that treat each row alone.
    static constexpr std::size_t kRowsPerPart = 16;

    Phases(const Plan& plan, Supervisor& supervisor, std::size_t cost_of_cell)
        : side_(plan.shape.side()),
          digits_(side_),
          key_(plan.key),
          supervisor_(supervisor),
          grids_per_cost_(1.0 / static_cast<double>(cost_of_cell * plan.shape.cells())),
          workers_(side_ >= kParallelSide ? current_threads() : 1) {}

    void start(std::uint64_t index, Cell* cells) {
        index_ = index;
        cells_ = cells;
        phase_ = 0;
    }

    Cell* row(std::size_t number) const { return cells_ + number * side_; }
    Stream stream_of(std::size_t part) const { return {key_, index_, phase_ << 32 | part}; }

    void report(Worker& worker, std::size_t cost) const {
        worker.unreported += cost;
        if (worker.unreported >= 1 << 18)
            supervisor_.advance(static_cast<double>(std::exchange(worker.unreported, 0)) * grids_per_cost_);
    }

    /// For work that is not reported: throws if the run must stop.
    void check() const { supervisor_.check(); }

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

    /// A phase that puts `digits_` in a random order.
    void shuffle_digits() {
        std::iota(digits_.begin(), digits_.end(), 0);
        stream_of(0).shuffle(std::span(digits_));
        ++phase_;
    }

    /// Writes the rows of a band whose graph the worker's matcher has been dealt.
    void settle_band(Worker& worker, std::size_t top, std::size_t height, Stream& stream) const {
        for (std::size_t r = 0, side = side_; r < height; ++r) {
            const Cell* __restrict const seated = worker.matcher.settle_single(r, stream);
            // The matcher does not treat all digits quite alike; a random relabelling makes up for that.
            const Cell* __restrict const labels = digits_.data();
            Cell* __restrict const cells = row(top + r);
#pragma GCC unroll 8
            for (std::size_t column = 0; column < side; ++column) cells[column] = labels[seated[column]];
            report(worker, kBandCost * side_);
        }
    }

    void transpose() {
        in_parts(divide_up(side_, kStripRows), [&](Worker& worker, std::size_t strip) {
            transpose_strip(cells_, side_, strip);
            const std::size_t left = side_ - strip * kStripRows;
            const std::size_t after = left - std::min(left, kStripRows);
            report(worker, kPassCost * (left * left - after * after));
        });
    }

    void count_from_one() {
        each_row([side = side_](Worker& /*worker*/, Cell* cells) {
            for (std::size_t column = 0; column < side; ++column) ++cells[column];
        });
    }

    std::size_t side_;
    std::vector<Cell> digits_;

private:
    Key key_;
    Supervisor& supervisor_;
    double grids_per_cost_;
    std::vector<std::optional<Worker>> workers_;

    std::uint64_t index_ = 0;
    Cell* cells_ = nullptr;
    std::uint64_t phase_ = 0;
};

/// With the kernel for the shape's type of cell.
template <template <class> class Kernel>
void sample_in_phases(const Plan& plan, Range range, std::uint8_t* bytes, Supervisor& supervisor) {
    const auto sample_all = [&]<class Cell>(Cell* cells) {
        Kernel<Cell> kernel(plan, supervisor);
        for (std::uint64_t i = 0; i < range.count; ++i)
            kernel.sample(range.first + i, cells + i * plan.shape.cells());
        kernel.finish();
    };
    plan.shape.cell_bytes() == 1 ? sample_all(bytes) : sample_all(reinterpret_cast<std::uint16_t*>(bytes));
}

}  // namespace sudokugen::detail::coloring
