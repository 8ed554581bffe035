#pragma once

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

    Contents contents() override {
        return {sampler_.shape(), range_.first, range_.count, generator_.recipe()};
    }
    std::size_t slots() const override { return slots_; }
    void run(const Step& in_parallel, const Step& in_order) override;
    bool draw_ranks(Range range, Rank* ranks) const override { return sampler_.draw_ranks(range, ranks); }

protected:
    /// Of the progress, for a feed that goes on to do more with each grid.
    double share_of_sampling = 1;
    /// For a feed that takes so long over each grid that nobody would wait for a batch.
    void use_short_blocks(std::size_t grids);

private:
    Generator generator_;  ///< Owns the sampler.
    const Sampler& sampler_;
    Range range_;
    Run& run_;
    std::uint8_t* destination_;
    std::size_t grids_in_block_;
    std::size_t slots_ = 1;
};

}  // namespace sudokugen::detail
