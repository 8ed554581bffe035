#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <utility>

#include "base/support/fail.hpp"
#include "core/model/batching.hpp"
#include "run/pipeline/reading.hpp"

namespace sudokugen {

using namespace detail;

/// The file outlasts each call's Run, so it asks this object whether to go on.
class BatchReader::State : private Watch {
public:
    State(const std::filesystem::path& path, ReadOptions known, Run& run)
        : known_(std::move(known)), run_(&run), reading_(path, known_, Reading::Use::copying, run, this) {
        reading_.require_known_digits();
        contents_ = reading_.contents();
        pool_.reset(contents_.shape, contents_.shape.grid_bytes());
    }

    PuzzleBatch read(std::size_t count, const RunOptions& options) {
        if (count == 0) fail_usage("the size of a batch must be at least 1");
        if (std::exchange(is_unfinished_, true))
            fail_usage("an earlier read of {} did not finish, so the next batch is lost", reading_.name());
        if (pool_.count - taken_ < count && !(has_started_ && reading_.has_ended()))
            fill_pool(count, options);
        PuzzleBatch batch = take(count);
        is_unfinished_ = false;
        return batch;
    }

private:
    void check() const override { run_->check(); }

    void fill_pool(std::size_t count, const RunOptions& options) {
        Run run(options);
        run_ = &run;
        has_started_ = true;
        pool_.drop_front(std::exchange(taken_, 0));
        // Enough to be worth starting the threads.
        const std::size_t wanted = std::max(count, 4 * (reading_.slots() - 1) * grids_per_batch(pool_.shape));
        reading_.resume(run);
        reading_.run({}, [&](Block& block, std::size_t /*slot*/) {
            if (contents_.payload == Payload::puzzles) block.grids.clear();
            block.lines.clear();
            block.facts.clear();
            pool_.absorb(block);
            if (pool_.count >= wanted) reading_.pause();
        });
    }

    PuzzleBatch take(std::size_t count) {
        const auto block = std::make_shared<Block>();
        block->reset(pool_.shape, pool_.entry_bytes);
        if (taken_ == 0 && count >= pool_.count) {
            block->absorb(pool_);
        } else {
            block->append(pool_, taken_, std::min(count, pool_.count - taken_));
            taken_ += block->count;
        }
        const Buffer& cells = contents_.payload == Payload::grids ? block->grids : block->puzzles;
        PuzzleBatch batch{{block->shape, delivered_, cells.bytes()}, std::nullopt, block};
        if (contents_.payload == Payload::pairs) batch.solutions = block->grids.bytes();
        delivered_ += block->count;
        return batch;
    }

    ReadOptions known_;
    const Run* run_;  ///< Of the call in progress.
    Reading reading_;
    Contents contents_;
    bool has_started_ = false;
    bool is_unfinished_ = false;
    Block pool_;             ///< What has been read ahead.
    std::size_t taken_ = 0;  ///< Of the pool.
    std::uint64_t delivered_ = 0;
};

BatchReader::BatchReader(const std::filesystem::path& path, const ReadOptions& known,
                         const RunOptions& options) {
    Run run(options);
    state_ = std::make_unique<State>(path, known, run);
}

BatchReader::BatchReader(BatchReader&& other) noexcept = default;
BatchReader& BatchReader::operator=(BatchReader&& other) noexcept = default;
BatchReader::~BatchReader() = default;

PuzzleBatch BatchReader::read(std::size_t count, const RunOptions& options) {
    return state_->read(count, options);
}

}  // namespace sudokugen
