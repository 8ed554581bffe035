#pragma once

#include <cstdint>
#include <vector>

#include "run/pipeline/feed.hpp"
#include "run/pipeline/run.hpp"

namespace sudokugen::detail {

/// A feed with fewer or more records than the one that it draws on, in whole batches again and numbered
/// from 0. Records wait in a pool until they are enough for a pipeline of their own.
class Regrouping : public Feed {
public:
    Contents contents() override;
    std::size_t slots() const override { return slots_; }
    void run(const Step& in_parallel, const Step& in_order) override;

protected:
    /// Each record that is admitted becomes `copies` of them.
    Regrouping(Feed& feed, std::uint64_t copies, Run& run);

    /// On any thread, before `admit` gets that block and slot.
    virtual void prepare(const Block& /*block*/, std::size_t /*slot*/) {}
    /// Adds records of the block to the pool. Blocks come in order.
    virtual void admit(Block& block, std::size_t slot, Block& pool) = 0;
    /// On any thread. Gives the block its records, which start at copy number `copy` of the pool's `entry`.
    /// By default they are the pool's own.
    virtual void fill(const Block& pool, std::size_t entry, std::uint64_t copy, Block& block) const;

private:
    void drain(bool is_last, const Step& in_parallel, const Step& in_order);

    Feed& feed_;
    std::uint64_t copies_;
    Run& run_;
    std::size_t slots_;
    std::vector<Block> blocks_;
    Block pool_;
    std::uint64_t made_ = 0;
};

}  // namespace sudokugen::detail
