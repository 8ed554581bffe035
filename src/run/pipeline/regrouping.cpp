#include "run/pipeline/regrouping.hpp"

#include <utility>

#include "base/support/integers.hpp"
#include "core/model/batching.hpp"
#include "run/pipeline/ordered.hpp"

namespace sudokugen::detail {

Regrouping::Regrouping(Feed& feed, std::uint64_t copies, Run& run) : feed_(feed), copies_(copies), run_(run) {
    const Shape shape = feed.contents().shape;
    slots_ = is_huge(shape) ? 1 : slots_for(run.threads());
    run.regrouped(0);
    blocks_.resize(slots_);
    pool_.reset(shape, shape.grid_bytes());
}

Contents Regrouping::contents() {
    const Contents source = feed_.contents();
    return {.shape = source.shape,
            .payload = source.payload,
            .has_ratings = source.has_ratings,
            .has_counts = source.has_counts};
}

void Regrouping::run(const Step& in_parallel, const Step& in_order) {
    feed_.run([&](const Block& block, std::size_t slot) { prepare(block, slot); },
              [&](Block& block, std::size_t slot) {
                  admit(block, slot, pool_);
                  drain(false, in_parallel, in_order);
              });
    drain(true, in_parallel, in_order);
}

void Regrouping::fill(const Block& pool, std::size_t entry, std::uint64_t /*copy*/, Block& block) const {
    block.append(pool, entry, std::exchange(block.count, 0));
}

void Regrouping::drain(bool is_last, const Step& in_parallel, const Step& in_order) {
    const std::size_t batch = grids_per_batch(pool_.shape);
    Uint128 left = Uint128{pool_.position + pool_.count} * copies_ - made_;
    if (!is_last && left < (2 * slots_ - 1) * batch) return;
    const auto start = [&](std::size_t slot) {
        Block& block = blocks_[slot];
        block.reset(pool_.shape, pool_.entry_bytes);
        block.position = made_;
        block.count = left >= batch ? batch : is_last ? static_cast<std::size_t>(left) : 0;
        made_ += block.count;
        left -= block.count;
        return block.count > 0;
    };
    const auto work = [&](std::size_t slot) {
        Block& block = blocks_[slot];
        fill(pool_, block.position / copies_ - pool_.position, block.position % copies_, block);
        if (in_parallel) in_parallel(block, slot);
    };
    const auto finish = [&](std::size_t slot) {
        const std::uint64_t end = blocks_[slot].position + blocks_[slot].count;
        if (in_order) in_order(blocks_[slot], slot);
        run_.regrouped(end);
        // The source has counted one copy of each.
        run_.advance(static_cast<double>(blocks_[slot].count) * (1 - 1 / static_cast<double>(copies_)));
    };
    run_in_order(slots_, start, {{work, finish}});
    pool_.drop_front(made_ / copies_ - pool_.position);
    pool_.position = made_ / copies_;
}

}  // namespace sudokugen::detail
