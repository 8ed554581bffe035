#include "files/duplicates.hpp"

#include <fmt/format.h>
#include <tbb/parallel_sort.h>
#include <xxhash.h>

#include <algorithm>
#include <tuple>

#include "support/integers.hpp"
#include "support/parallel.hpp"

namespace sudokugen::detail {

struct DuplicateFinder::Entry {
    std::uint64_t high;
    std::uint64_t low;
    std::uint64_t ordinal;  ///< Counts the grids of all the files.
    std::uint64_t line;
};

void DuplicateFinder::start_file(const std::string& name) {
    files_.push_back({name, next_ordinal_});
}

void DuplicateFinder::add(const Block& block) {
    auto fault = block.faults.begin();
    for_each_numbered(block, [&](std::size_t i, std::uint64_t number) {
        if (fault != block.faults.end() && fault->entry == i) {
            ++fault;
            return;
        }
        const XXH128_hash_t hash = XXH3_128bits(block[i].bytes().data(), block.entry_bytes);
        next_ordinal_ = files_.back().first_ordinal + number;
        store(entries_.extend(sizeof(Entry)),
              Entry{hash.high64, hash.low64, next_ordinal_ - 1, block.line_of(i)});
    });
}

Problem DuplicateFinder::locate(const Entry& entry) const {
    const auto is_not_later = [&](const File& file) { return file.first_ordinal <= entry.ordinal; };
    const File& file = *(std::partition_point(files_.begin(), files_.end(), is_not_later) - 1);
    return {file.name, entry.line, entry.ordinal - file.first_ordinal + 1, ""};
}

std::uint64_t DuplicateFinder::report(const std::function<void(const Problem&)>& tell) {
    const std::span entries(reinterpret_cast<Entry*>(entries_.data()), entries_.size() / sizeof(Entry));
    with_threads(entries.size() / 1000, [&] {
        tbb::parallel_sort(entries.begin(), entries.end(), [](const Entry& a, const Entry& b) {
            return std::tie(a.high, a.low, a.ordinal) < std::tie(b.high, b.low, b.ordinal);
        });
    });
    // The repeats move to the front, each with its original's place where its hash was.
    std::size_t count = 0;
    std::optional<Entry> original;
    for (const Entry entry : entries) {
        if (original && entry.high == original->high && entry.low == original->low) {
            entries[count++] = {original->ordinal, original->line, entry.ordinal, entry.line};
        } else {
            original = entry;
        }
    }
    const std::span repeats = entries.first(count);
    std::sort(repeats.begin(), repeats.end(),
              [](const Entry& a, const Entry& b) { return a.ordinal < b.ordinal; });
    for (const Entry& repeat : repeats) {
        Problem problem = locate(repeat);
        const Problem first = locate({0, 0, repeat.high, repeat.low});
        problem.what = fmt::format("duplicate of grid {} ({}{})", first.grid, first.file,
                                   first.line != 0 ? fmt::format(":{}", first.line) : "");
        tell(problem);
    }
    return count;
}

}  // namespace sudokugen::detail
