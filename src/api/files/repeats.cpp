#include "api/files/repeats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <queue>

#include "base/support/parallel.hpp"

namespace sudokugen::detail {
namespace {

constexpr std::size_t kLists = 1024;
/// An entry, and its share of a deque's upkeep.
constexpr std::size_t kBytesEach = 26;

}  // namespace

RepeatFinder::RepeatFinder(std::string relation)
    : relation_(std::move(relation)), lists_(kLists), memory_(kBytesEach) {}

RepeatFinder::Entry RepeatFinder::make_entry(std::uint64_t high, std::uint64_t low, std::uint64_t ordinal,
                                             std::uint64_t line) {
    return {high, low & 0xFF'FFFF, ordinal & 0xFF'FFFF'FFFF, low >> 24 & 0xFF'FFFF, line & 0xFF'FFFF'FFFF};
}

void RepeatFinder::start_file(const std::string& name) {
    files_.push_back({name, next_ordinal_});
}

void RepeatFinder::add(const Block& block, const std::vector<Fingerprint>& prints) {
    memory_.expect(next_ordinal_ + block.count);
    auto fault = block.faults.begin();
    for_each_numbered(block, [&](std::size_t i, std::uint64_t number) {
        if (fault != block.faults.end() && fault->entry == i) {
            ++fault;
            return;
        }
        next_ordinal_ = files_.back().first_ordinal + number;
        lists_[prints[i].part(kLists)].push_back(
            make_entry(prints[i].high, prints[i].low, next_ordinal_ - 1, block.line_of(i)));
    });
}

Problem RepeatFinder::locate(std::uint64_t ordinal, std::uint64_t line) const {
    const auto is_not_later = [&](const File& file) { return file.first_ordinal <= ordinal; };
    const File& file = *(std::partition_point(files_.begin(), files_.end(), is_not_later) - 1);
    return {file.name, line, ordinal - file.first_ordinal + 1, ""};
}

void RepeatFinder::keep_repeats(std::deque<Entry>& list) {
    // A list that is far longer than the others is mostly repeats.
    FirstSeen<Entry> seen(std::min<std::size_t>(list.size(), 1 << 17));
    auto kept = list.begin();
    for (const Entry entry : list) {
        if (const Entry* const first = seen.find_or_add(entry))
            *kept++ = make_entry(first->ordinal, first->line, entry.ordinal, entry.line);
    }
    list.erase(kept, list.end());
}

std::uint64_t RepeatFinder::report(const std::function<void(const Problem&)>& tell, const Watch& watch) {
    parallel_each(kLists, [&](std::size_t list) {
        watch.check();
        keep_repeats(lists_[list]);
    });
    const auto is_later = [](const std::deque<Entry>* a, const std::deque<Entry>* b) {
        return a->front().ordinal > b->front().ordinal;
    };
    std::priority_queue<std::deque<Entry>*, std::vector<std::deque<Entry>*>, decltype(is_later)> merged(
        is_later);
    for (std::deque<Entry>& list : lists_) {
        if (!list.empty()) merged.push(&list);
    }
    std::uint64_t count = 0;
    for (; !merged.empty(); ++count) {
        watch.check();
        std::deque<Entry>* const list = merged.top();
        merged.pop();
        const Entry repeat = list->front();
        list->pop_front();
        if (!list->empty()) merged.push(list);

        Problem problem = locate(repeat.ordinal, repeat.line);
        const Problem first = locate(repeat.high, std::uint64_t{repeat.more} << 24 | repeat.extra);
        problem.what = fmt::format("{} grid {} ({}{})", relation_, first.grid, first.file,
                                   first.line != 0 ? fmt::format(":{}", first.line) : "");
        tell(problem);
    }
    return count;
}

}  // namespace sudokugen::detail
