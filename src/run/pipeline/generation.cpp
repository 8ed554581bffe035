#include "run/pipeline/generation.hpp"

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/resources.hpp"
#include "core/methods/share.hpp"
#include "core/model/batching.hpp"
#include "run/pipeline/early_end.hpp"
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

void Generation::deliver_when_stopped() {
    delivers_when_stopped_ = true;
    run_.allow_overtime();
}

std::uint8_t* Generation::sample(Block& block, std::size_t count, double share) {
    const std::uint64_t position = block.position + block.count;
    std::uint8_t* const cells = destination_ == nullptr ? block.grids.extend(count * block.entry_bytes)
                                                        : destination_ + position * block.entry_bytes;
    Share sampling(run_.punctual(), share);
    sampler_.sample({range_.first + position, count}, cells, sampling);
    return cells;
}

void Generation::add_records(Block& block, std::size_t count, std::size_t /*whole*/) {
    sample(block, count, 1);
    block.count += count;
}

/// The records of one addition are made side by side, so a timeout may lose them all. Each addition therefore
/// takes only a part of the time that is left.
std::size_t Generation::next_addition() const {
    constexpr double kShareOfTimeLeft = 0.25;
    const std::optional<Seconds> left = run_.time_left();
    if (!delivers_when_stopped_ || !left) return grids_in_block_;
    const double each = seconds_a_record_;
    const double fitting = each > 0 ? kShareOfTimeLeft * left->count() / each : 0;
    return std::max(static_cast<std::size_t>(std::clamp(fitting, 0.0, static_cast<double>(grids_in_block_))),
                    fewest_added_);
}

void Generation::fill(Block& block) {
    const std::size_t whole = std::exchange(block.count, 0);
    while (block.count < whole) {
        run_.punctual().check();
        const std::size_t count = std::min(next_addition(), whole - block.count);
        const auto start = std::chrono::steady_clock::now();
        add_records(block, count, whole);
        seconds_a_record_ =
            Seconds(std::chrono::steady_clock::now() - start).count() / static_cast<double>(count);
    }
}

void Generation::run(const Step& in_parallel, const Step& in_order) {
    std::vector<Block> blocks(slots_);
    std::vector<EarlyEnd> ends(slots_);
    std::atomic<bool> is_ending = false;
    const Shape shape = sampler_.shape();
    std::uint64_t started = 0;

    const auto start = [&](std::size_t slot) {
        Block& block = blocks[slot];
        block.reset(shape, shape.grid_bytes());
        block.position = started;
        block.count = std::min<std::uint64_t>(grids_in_block_, range_.count - started);
        started += block.count;
        return block.count > 0 && !is_ending;
    };
    const auto work = [&](std::size_t slot) {
        Block& block = blocks[slot];
        ends[slot] = EarlyEnd::of(EarlyEnd::On::budget, [&] { fill(block); });
        if (ends[slot]) {
            if (!delivers_when_stopped_) ends[slot].pass_on();
            is_ending = true;
            block.drop_back(0);
        }
        if (block.count > 0 && in_parallel) in_parallel(block, slot);
    };
    const auto finish = [&](std::size_t slot) {
        if (blocks[slot].count > 0 && in_order) in_order(blocks[slot], slot);
        run_.delivered(blocks[slot].count);
        ends[slot].pass_on();
    };
    try {
        run_in_order(slots_, start, {{work, finish}});
    } catch (const Stopped& stop) {
        if (stop.kind() != ErrorKind::budget || !is_ending) throw;
        run_.restate(stop);
    }
}

}  // namespace sudokugen::detail
