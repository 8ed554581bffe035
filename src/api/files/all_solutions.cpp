#include "api/files/all_solutions.hpp"

#include <algorithm>

#include "base/support/deadline.hpp"
#include "core/model/batching.hpp"
#include "core/solver/lister.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::uint64_t kLongestShortList = 1024;
constexpr std::size_t kMostShortListBytes = 8 << 20;

}  // namespace

AllSolutions::AllSolutions(Answering& answers, const SolveOptions& what, Run& run)
    : answers_(answers),
      what_(what),
      run_(run),
      shape_(answers.contents().shape),
      first_(answers.contents().first) {
    run.regrouped(0);
}

void AllSolutions::list_short(const Block& block, ShortLists& lists) const {
    lists.cells.clear();
    lists.counts.assign(block.count, 0);
    const std::uint64_t longest =
        std::min<std::uint64_t>(kLongestShortList, kMostShortListBytes / block.entry_bytes);
    Lister lister(shape_, std::min(what_.limit, longest + 1));
    // The first list that is long or slow shows that the others are not worth a try.
    const Seconds patience = std::min(what_.timeout_each.value_or(Seconds(1)), Seconds(0.1));
    for (std::size_t i = 0; i < block.count && lists.cells.size() < kMostShortListBytes; ++i) {
        if (block.facts[i].solutions <= 1U) continue;
        std::uint64_t count = 0;
        const auto list = [&](const Watch& timed) {
            count = lister.list(block[i].bytes().data(), lists.cells, timed);
        };
        if (!finishes_within(patience, run_, list) || count > longest) return;
        lists.counts[i] = count;
    }
}

void AllSolutions::run(const Step& in_parallel, const Step& in_order) {
    Block batch;
    batch.reset(shape_, shape_.grid_bytes());
    const auto deliver = [&] {
        if (batch.count == 0) return;
        if (in_parallel) in_parallel(batch, 0);
        if (in_order) in_order(batch, 0);
        run_.regrouped(batch.position += batch.count);
        batch.clear();
    };
    // After a solution's cells have been added.
    const auto count_in = [&](std::uint64_t index) {
        batch.indexes.push_back(index);
        if (++batch.count == grids_per_batch(shape_)) deliver();
    };

    std::vector<ShortLists> short_lists(answers_.slots());
    Lister lister(shape_, what_.limit);
    const auto add_solutions = [&](Block& block, std::size_t slot) {
        const ShortLists& lists = short_lists[slot];
        const std::uint8_t* listed = lists.cells.data();
        for (std::size_t i = 0; i < block.count; ++i) {
            const std::uint64_t index = first_ + block.position + i;
            const auto list = [&](const Watch& timed) {
                lister.list(block[i].bytes().data(), batch.grids, timed, [&] { count_in(index); });
            };
            if (block.facts[i].solutions == 1U) {
                batch.grids.append(block.grids.bytes().subspan(i * block.entry_bytes, block.entry_bytes));
                count_in(index);
            } else if (block.facts[i].solutions > 1U && lists.counts[i] == 0) {
                if (!finishes_within(what_.timeout_each, run_.punctual(), list))
                    Answering::mark_undecided(block, i);
            }
            for (std::uint64_t left = lists.counts[i]; left > 0; --left, listed += block.entry_bytes) {
                batch.grids.append({listed, block.entry_bytes});
                count_in(index);
            }
        }
    };
    const EarlyEnd end = EarlyEnd::of(EarlyEnd::On::budget, [&] {
        answers_.run([&](const Block& block, std::size_t slot) { list_short(block, short_lists[slot]); },
                     add_solutions);
    });
    deliver();
    end.pass_on();
}

}  // namespace sudokugen::detail
