#include "run/pipeline/intake.hpp"

#include <algorithm>
#include <limits>

#include "base/support/fail.hpp"
#include "core/model/batching.hpp"

namespace sudokugen::detail {

std::uint64_t count_places(const Block& block) {
    std::uint64_t places = block.count;
    for (const Note& damage : block.notes) places += damage.grids;
    return places;
}

Intake::Intake(std::uint64_t start, std::optional<std::uint64_t> count) : start_(start) {
    constexpr std::uint64_t kEndless = std::numeric_limits<std::uint64_t>::max();
    if (count == 0U) fail_usage("`ReadOptions::count` must be at least 1");
    end_ = start + std::min(count.value_or(kEndless), kEndless - start);
}

std::pair<std::uint64_t, std::uint64_t> Intake::advance(std::uint64_t records) {
    const std::uint64_t first = seen_;
    seen_ += records;
    const std::uint64_t begin = std::clamp(start_, first, seen_);
    return {begin - first, std::clamp(end_, first, seen_) - begin};
}

void Intake::add(Block& records) {
    if (ready_.count == 0) {
        ready_.shape = records.shape;
        ready_.entry_bytes = records.entry_bytes;
    }
    if (const std::uint64_t places = count_places(records); seen_ >= start_ && seen_ + places < end_) {
        seen_ += places;
        return ready_.absorb(records);
    }
    const auto on_entries = [&](std::size_t begin, std::size_t end) {
        const auto [before, inside] = advance(end - begin);
        ready_.append(records, begin + before, inside);
    };
    records.walk(on_entries, [&](Note damage) {
        // What ends the file before the slice's end is a loss to the slice too.
        const bool ends_file = damage.grids == 0 && !is_full();
        damage.grids = advance(damage.grids).second;
        if (ends_file || damage.grids > 0) ready_.add(std::move(damage));
    });
    records.clear();
}

void Intake::take(Block& block, Shape shape, bool whole_batches) {
    const std::size_t rest =
        whole_batches && ready_.notes.empty() ? ready_.count % grids_per_batch(shape) : 0;
    block.reset(shape, shape.grid_bytes());
    block.position = taken_;
    if (rest == ready_.count && rest > 0) return;
    block.absorb(ready_);
    if (rest > 0) {
        ready_.append(block, block.count - rest, rest);
        block.drop_back(rest);
    }
    taken_ += count_places(block);
}

}  // namespace sudokugen::detail
