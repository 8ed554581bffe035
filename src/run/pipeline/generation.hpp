#pragma once

#include <atomic>
#include <cstdint>

#include "run/pipeline/feed.hpp"
#include "run/pipeline/run.hpp"

namespace sudokugen::detail {

/// A range of grids cut into batches, checked against the limits and the memory before any work starts.
class Generation : public Feed {
public:
    /// With `destination`, the grids are made in place there, and the blocks have no cells.
    Generation(const Generator& generator, Range range, Run& run, std::uint8_t* destination = nullptr);

    /// Whether a single grid takes all the threads, or too much memory to have another beside it.
    bool is_one_at_a_time() const;
    void keep_to(unsigned threads);
    /// If a budget runs out, the leading records that are done are then still passed on.
    void deliver_when_stopped();

    Contents contents() override {
        return {sampler_.shape(), range_.first, range_.count, generator_.recipe()};
    }
    std::size_t slots() const override { return slots_; }
    void run(const Step& in_parallel, const Step& in_order) override;
    bool draw_ranks(Range range, Rank* ranks) const override { return sampler_.draw_ranks(range, ranks); }

protected:
    /// Adds so many records to the block, which is to have `whole` in the end. If it is stopped, the block's
    /// count takes in the leading ones that are done.
    virtual void add_records(Block& block, std::size_t count, std::size_t whole);
    /// Adds the cells of so many grids, and does not count them. `share` is their part in the progress.
    std::uint8_t* sample(Block& block, std::size_t count, double share);
    /// For a feed that takes so long over each grid that nobody would wait for a batch.
    void use_short_blocks(std::size_t grids);
    /// Makes at least so many records in one go, even when little time is left.
    void add_at_least(std::size_t records) { fewest_added_ = records; }

private:
    void fill(Block& block);
    std::size_t next_addition() const;

    Generator generator_;  ///< Owns the sampler.
    const Sampler& sampler_;
    Range range_;
    Run& run_;
    std::uint8_t* destination_;
    std::size_t grids_in_block_;
    std::size_t slots_ = 1;
    bool delivers_when_stopped_ = false;
    std::size_t fewest_added_ = 1;
    std::atomic<double> seconds_a_record_ = 0;  ///< In the last addition to any block.
};

}  // namespace sudokugen::detail
