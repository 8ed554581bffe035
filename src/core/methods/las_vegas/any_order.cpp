#include "core/methods/las_vegas/any_order.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <mutex>
#include <vector>

#include "base/os/extras.hpp"
#include "base/support/parallel.hpp"
#include "base/support/resources.hpp"
#include "core/paper/matrices.hpp"

namespace sudokugen::detail {
namespace {

/// Blocks that the threads share between two looks at the budget.
constexpr std::uint64_t kRoundBlocksPerThread = 16;
constexpr std::uint64_t kNone = ~std::uint64_t{0};

/// A Π_n matrix with entries from 0.
class Candidate {
public:
    explicit Candidate(unsigned order) : n_(order), entries_(2 * n_ * n_) {}

    void reset() {
        for (std::size_t row = 0; row < 2 * n_; ++row) {
            for (std::size_t i = 0; i < n_; ++i) entries_[row * n_ + i] = static_cast<std::uint8_t>(i);
        }
    }

    /// Visits the ones of φ of this matrix, as row-major cell numbers.
    template <class Visit>
    void for_each_cell(Visit visit) const {
        for (std::size_t s = 0; s < n_; ++s) {
            for (std::size_t t = 0; t < n_; ++t) {
                visit((s * n_ + entries_[s * n_ + t]) * n_ * n_ + t * n_ + entries_[(n_ + t) * n_ + s]);
            }
        }
    }

    /// Draws up to `count` candidates, and returns the number of the first that misses `taken`, or kNone.
    std::uint64_t first_disjoint(Stream stream, std::uint64_t count, const std::uint64_t* taken) {
        reset();
        for (std::uint64_t i = 0; i < count; ++i) {
            if (redraw(stream, taken)) return i;
        }
        return kNone;
    }

private:
    /// Runs all 2n Fisher–Yates shuffles box by box and gives up at the first cell that is taken.
    /// A shuffle is uniform from any starting order, so nothing needs to be put back.
    bool redraw(Stream& stream, const std::uint64_t* taken) {
        const std::size_t n = n_;
        std::uint8_t* const entries = entries_.data();
        for (std::size_t s = 0; s < n; ++s) {
            for (std::size_t t = 0; t < n; ++t) {
                std::uint8_t* const row = entries + s * n + t;
                std::uint8_t* const column = entries + (n + t) * n + s;
                std::uint64_t word = stream.word_for((n - t) * (n - s));
                std::swap(*row, row[Stream::take(word, n - t)]);
                std::swap(*column, column[Stream::take(word, n - s)]);
                const std::size_t cell = (s * n + *row) * n * n + t * n + *column;
                if ((taken[cell / 64] >> (cell % 64) & 1) != 0) return false;
            }
        }
        return true;
    }

    std::size_t n_;
    std::vector<std::uint8_t> entries_;
};

class Attempt {
public:
    Attempt(unsigned order, const Key& key, std::uint64_t index)
        : order_(order),
          block_size_(std::min(4096U, (1U << 18) / (order * order))),
          key_(key),
          index_(index),
          winner_(order) {
        taken_.reserve(sigma_words(order));
        os::prefer_huge_pages(taken_.data(), 8 * sigma_words(order));
        taken_.resize(sigma_words(order));
    }

    /// Looks for the next layer on this thread alone, for as long as `go_on` says, and counts the candidates.
    template <class GoOn>
    bool search_alone(std::uint64_t& candidates, GoOn go_on) {
        std::uint64_t found = kNone;
        for (std::uint64_t block = 0; found == kNone && go_on(); ++block) {
            found = winner_.first_disjoint(stream_of(block), block_size_, taken_.data());
            candidates += found == kNone ? block_size_ : found + 1;
        }
        if (found != kNone) keep_winner();
        return found != kNone;
    }

    /// Finds the next layer on all threads.
    void search_together(Supervisor& supervisor) {
        // Early layers are accepted at once, so the rounds start small.
        std::uint64_t blocks = 1;
        for (std::uint64_t first_block = 0;;) {
            const std::uint64_t count = std::min(blocks * block_size_, supervisor.candidates_left());
            const std::uint64_t found = search_round(first_block, count, supervisor);
            if (found != kNone) keep_winner();
            supervisor.record({.candidates = found == kNone ? count : found + 1, .deepest_layer = depth()});
            if (found != kNone) return;
            if (supervisor.candidates_left() == 0) supervisor.run_out_of_candidates();
            first_block += blocks;
            blocks = std::min(2 * blocks, kRoundBlocksPerThread * current_threads());
        }
    }

    void write(std::uint8_t* cells) const {
        const std::size_t width = Shape(order_).cell_bytes();
        for (unsigned digit = 1; digit <= depth(); ++digit) {
            layers_[digit - 1].for_each_cell(
                [&](std::size_t cell) { std::memcpy(cells + cell * width, &digit, width); });
        }
    }

private:
    Stream stream_of(std::uint64_t block) const { return {key_, index_, block << 16 | depth()}; }

    std::uint64_t search_round(std::uint64_t first_block, std::uint64_t count, Supervisor& supervisor) {
        std::atomic<std::uint64_t> lowest = kNone;
        std::mutex mutex;
        parallel_each(divide_up(count, block_size_), [&](std::size_t block) {
            const std::uint64_t base = block * block_size_;
            if (base > lowest) return;
            supervisor.advance(0);
            Candidate candidate(order_);
            const std::uint64_t found = candidate.first_disjoint(
                stream_of(first_block + block), std::min(block_size_, count - base), taken_.data());
            const std::scoped_lock lock(mutex);
            if (found != kNone && base + found < lowest) {
                lowest = base + found;
                winner_ = std::move(candidate);
            }
        });
        return lowest;
    }

    void keep_winner() {
        winner_.for_each_cell(
            [&](std::size_t cell) { taken_[cell / 64] |= std::uint64_t{1} << (cell % 64); });
        layers_.push_back(winner_);
    }

    unsigned depth() const { return static_cast<unsigned>(layers_.size()); }

    unsigned order_;
    /// A layer's candidates are numbered, and each block of them has a stream of its own.
    std::uint64_t block_size_;
    const Key& key_;
    std::uint64_t index_;
    std::vector<std::uint64_t> taken_;
    Candidate winner_;
    std::vector<Candidate> layers_;
};

}  // namespace

void las_vegas_alone(unsigned order, const Key& key, std::uint64_t index, std::uint8_t* cells, Tally& tally) {
    Attempt attempt(order, key, index);
    ++tally.attempts;
    for (unsigned layer = 0; layer < order * order; ++layer)
        attempt.search_alone(tally.candidates, [] { return true; });
    tally.deepest_layer = order * order;
    attempt.write(cells);
}

MeasuredAttempt measure_attempt(unsigned order, const Key& key, const std::function<bool()>& is_late) {
    Attempt attempt(order, key, 0);
    MeasuredAttempt measured;
    for (; measured.layers < order * order; ++measured.layers) {
        std::uint64_t& drawn = measured.candidates.emplace_back();
        if (!attempt.search_alone(drawn, [&] { return drawn == 0 || (drawn < 1 << 18 && !is_late()); }))
            break;
    }
    return measured;
}

void las_vegas_together(unsigned order, const Key& key, std::uint64_t index, std::uint8_t* cells,
                        Supervisor& supervisor) {
    Attempt attempt(order, key, index);
    supervisor.record({.attempts = 1});
    for (unsigned layer = 0; layer < order * order; ++layer) attempt.search_together(supervisor);
    attempt.write(cells);
}

}  // namespace sudokugen::detail
