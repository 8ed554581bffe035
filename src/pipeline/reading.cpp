#include "pipeline/reading.hpp"

#include "model/batching.hpp"
#include "model/validity.hpp"
#include "pipeline/ordered.hpp"

namespace sudokugen::detail {

std::optional<Problem> CheckedBlock::damage_problem(const std::string& file) const {
    if (!damage) return std::nullopt;
    return Problem{file, damage->line, damage->grids > 0 ? position + count() + 1 : 0, damage->what};
}

Reading::Reading(Reader& reader, std::string file, Run& run)
    : reader_(reader),
      file_(std::move(file)),
      run_(run),
      blocks_(is_huge(reader.contents().shape) ? 1 : slots_for(run.threads())),
      has_first_(reader.read(blocks_[0])) {}

void Reading::check(CheckedBlock& block) const {
    block.problems.clear();
    const Batch batch = block.batch();
    for (std::size_t i = 0; i < block.count(); ++i) {
        i += count_leading_valid({batch.shape, 0, batch.bytes.subspan(i * batch.shape.grid_bytes())});
        if (i == block.count()) break;
        block.problems.push_back(
            {file_, block.line_of(i), block.position + i + 1, find_fault(batch[i]).value_or("")});
    }
}

void Reading::run(const Step& in_parallel, const Step& in_order) {
    if (!has_first_) return;
    const auto start = [&](std::size_t slot) {
        return std::exchange(has_first_, false) || reader_.read(blocks_[slot]);
    };
    const auto work = [&](std::size_t slot) {
        check(blocks_[slot]);
        if (in_parallel) in_parallel(blocks_[slot], slot);
    };
    const auto finish = [&](std::size_t slot) {
        in_order(blocks_[slot], slot);
        run_.delivered(blocks_[slot].count());
        run_.advance(static_cast<double>(blocks_[slot].count()));
    };
    run_in_order(blocks_.size(), {start, work, finish});
}

}  // namespace sudokugen::detail
