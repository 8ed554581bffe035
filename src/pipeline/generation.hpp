#pragma once

#include <functional>

#include "pipeline/run.hpp"

namespace sudokugen::detail {

/// A range of grids cut into batches, checked against the limits and the memory before any work starts.
class Generation {
public:
    /// Gets a batch and the number of its slot.
    using Step = std::function<void(const Batch&, std::size_t)>;

    /// With `destination`, the grids are made in place there.
    Generation(const Generator& generator, Range range, Run& run, std::uint8_t* destination = nullptr);

    const Sampler& sampler() const { return sampler_; }
    std::size_t slots() const { return slots_; }
    /// Whether a single grid takes all the threads, or too much memory to have another beside it.
    bool is_one_at_a_time() const;
    void keep_to_one_thread() { slots_ = 1; }

    /// Passes each batch to `in_parallel`, then to `in_order`.
    void run(const Step& in_parallel, const Step& in_order) const;

private:
    const Sampler& sampler_;
    Range range_;
    Run& run_;
    std::uint8_t* destination_;
    std::size_t slots_ = 1;
};

}  // namespace sudokugen::detail
