#include "run/pipeline/generation.hpp"

#include <algorithm>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/resources.hpp"
#include "core/methods/share.hpp"
#include "core/model/batching.hpp"
#include "run/pipeline/ordered.hpp"

namespace sudokugen::detail {

Generation::Generation(const Generator& generator, Range range, Run& run, std::uint8_t* destination)
    : generator_(generator),
      sampler_(sampler_of(generator_)),
      range_(range),
      run_(run),
      destination_(destination),
      grids_in_block_(grids_per_batch(sampler_.shape())) {
    generator.check(range, run.options());
    const Shape shape = sampler_.shape();
    if (!is_one_at_a_time()) {
        slots_ = std::clamp<std::uint64_t>(divide_up(range.count, grids_per_batch(shape)), 1,
                                           slots_for(run.threads()));
    }
    // No format takes more than four times the bytes of the cells, and compression needs as much again.
    constexpr std::size_t kEncodedGrowth = 8;
    const std::size_t batch = grids_per_batch(shape) * shape.grid_bytes();
    const std::size_t piece = std::size_t{rows_per_piece(shape)} * shape.side() * shape.cell_bytes();
    const std::size_t encoded = is_huge(shape) ? slots_for(run.threads()) * piece : slots_ * batch;
    const std::size_t grids = destination == nullptr ? slots_ * batch : 0;
    require_memory(
        grids + kEncodedGrowth * encoded + sampler_.scratch_bytes(run.threads()) + stack_bytes(run.threads()),
        fmt::format("making {0}x{0} grids on {1} threads", shape.side(), run.threads()));
}

bool Generation::is_one_at_a_time() const {
    return is_huge(sampler_.shape()) || sampler_.shares_every_grid();
}

void Generation::use_short_blocks(std::size_t grids) {
    grids_in_block_ = grids;
    slots_ = std::clamp<std::uint64_t>(divide_up(range_.count, grids), 1, slots_for(run_.threads()));
}

void Generation::keep_to(unsigned threads) {
    slots_ = std::min(slots_, slots_for(threads));
}

void Generation::run(const Step& in_parallel, const Step& in_order) {
    std::vector<Block> blocks(slots_);
    const Shape shape = sampler_.shape();
    Share sampling(run_, share_of_sampling);
    std::uint64_t started = 0;

    const auto start = [&](std::size_t slot) {
        Block& block = blocks[slot];
        block.reset(shape, shape.grid_bytes());
        block.position = started;
        block.count = std::min<std::uint64_t>(grids_in_block_, range_.count - started);
        started += block.count;
        return block.count > 0;
    };
    const auto work = [&](std::size_t slot) {
        Block& block = blocks[slot];
        run_.check();
        std::uint8_t* const cells = destination_ == nullptr
                                        ? block.grids.extend(block.count * shape.grid_bytes())
                                        : destination_ + block.position * shape.grid_bytes();
        sampler_.sample({range_.first + block.position, block.count}, cells, sampling);
        if (in_parallel) in_parallel(block, slot);
    };
    const auto finish = [&](std::size_t slot) {
        if (in_order) in_order(blocks[slot], slot);
        run_.delivered(blocks[slot].count);
    };
    run_in_order(slots_, start, {{work, finish}});
}

}  // namespace sudokugen::detail
