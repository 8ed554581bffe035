#include "files/batch_reader.hpp"

#include "io/input_file.hpp"
#include "model/batching.hpp"

namespace sudokugen::detail {

BatchReader::BatchReader(const std::filesystem::path& path, const ReadOptions& known,
                         const RunOptions& options) {
    Run run(options);
    run_ = &run;
    reading_.emplace(open_file(path, *this), path, known, Reading::Use::copying, run);
    reading_->require_known_digits();
    const Contents contents = reading_->contents();
    has_solutions_ = contents.payload != Payload::puzzles;
    pool_.reset(contents.shape, contents.shape.grid_bytes());
}

Block BatchReader::read(std::size_t count, const RunOptions& options) {
    if (pool_.count - taken_ < count && !(has_started_ && reading_->has_ended())) {
        Run run(options);
        run_ = &run;
        has_started_ = true;
        pool_.drop_front(std::exchange(taken_, 0));
        // Enough to be worth starting the threads.
        const std::size_t wanted =
            std::max(count, 4 * (reading_->slots() - 1) * grids_per_batch(pool_.shape));
        reading_->resume(run);
        reading_->run({}, [&](Block& block, std::size_t /*slot*/) {
            if (!has_solutions_) block.grids.clear();
            block.lines.clear();
            block.facts.clear();
            pool_.absorb(block);
            if (pool_.count >= wanted) reading_->pause();
        });
    }
    Block batch;
    batch.reset(pool_.shape, pool_.entry_bytes);
    if (taken_ == 0 && count >= pool_.count) {
        batch.absorb(pool_);
    } else {
        batch.append(pool_, taken_, std::min(count, pool_.count - taken_));
        taken_ += batch.count;
    }
    return batch;
}

}  // namespace sudokugen::detail
