#include "api/files/canonical_file.hpp"

#include <filesystem>
#include <vector>

#include "api/files/fingerprints.hpp"
#include "api/files/write_file.hpp"
#include "core/rating/rater.hpp"
#include "core/symmetry/minlex.hpp"
#include "run/pipeline/reading.hpp"
#include "run/pipeline/regrouping.hpp"
#include "storage/formats/format.hpp"
#include "sudokugen/rewriting.hpp"

namespace sudokugen {
namespace detail {
namespace {

/// The first record of each kind.
class Distinct : public Regrouping {
public:
    Distinct(Feed& feed, Run& run) : Regrouping(feed, 1, run), prints_(feed.slots()) {}

private:
    /// Many tables, so that one which grows needs little room beside it.
    static constexpr std::size_t kTables = 256;

    void prepare(const Block& block, std::size_t slot) override {
        take_fingerprints(block, 0, prints_[slot]);
    }

    void admit(Block& block, std::size_t slot, Block& pool) override {
        constexpr std::size_t kAhead = 16;
        const std::vector<Fingerprint>& prints = prints_[slot];
        memory_.expect(pool.position + pool.count + block.count);
        std::size_t begin = 0;
        for (std::size_t i = 0; i < block.count; ++i) {
            if (i + kAhead < block.count)
                seen_[prints[i + kAhead].part(kTables)].prefetch(prints[i + kAhead]);
            if (seen_[prints[i].part(kTables)].find_or_add(prints[i]) == nullptr) continue;
            pool.append(block, begin, i - begin);
            begin = i + 1;
        }
        pool.append(block, begin, block.count - begin);
    }

    std::vector<std::vector<Fingerprint>> prints_;
    std::vector<FirstSeen<Fingerprint>> seen_{kTables};
    MemoryWatch memory_{32};
};

/// What the file says of the puzzles is dropped, so that equivalent ones give the same records.
void solve_for_forms(Block& block, bool grades, bool rates, const Watch& watch) {
    block.grids.clear();
    block.facts.clear();
    std::vector<Task> tasks = solve_puzzles({block.shape, 0, block.puzzles.bytes()},
                                            block.grids.extend(block.puzzles.size()), 2, watch);
    if (grades) rates ? rate_tasks(block.shape, tasks, watch) : grade_tasks(block.shape, tasks, watch);
    for (std::size_t i = 0; i < block.count; ++i) {
        if (grades)
            block.facts.push_back(
                {.grade = tasks[i].grade, .solutions = tasks[i].solutions, .rating = tasks[i].rating});
        if (tasks[i].solutions == 1) continue;
        block.faults.push_back({i, tasks[i].solutions == 0
                                       ? "the puzzle has no solution, and so no canonical form"
                                       : "the puzzle has more than one solution, and so no canonical form"});
    }
}

}  // namespace

void make_canonical(Block& block) {
    auto fault = block.faults.begin();
    for (std::size_t i = 0; i < block.count; ++i) {
        const std::size_t at = i * block.entry_bytes;
        if (fault != block.faults.end() && fault->entry == i) {
            ++fault;
        } else {
            make_minlex(block.shape, block.grids.data() + at,
                        block.puzzles.size() > 0 ? block.puzzles.data() + at : nullptr);
        }
    }
}

}  // namespace detail

Stats canonical_file(const std::filesystem::path& path, const Output& output, const CanonicalOptions& what,
                     const RunOptions& options) {
    using namespace detail;
    Run run(options);
    const bool grades = traits_of(resolve(output.encoding, output.path).format).shows_facts;
    // A form does not depend on the order of the symbols, so that need not be known.
    Reading reading(path, what.read, Reading::Use::copying, run);
    require_canonical_forms(reading.contents().shape);
    reading.require_known_boxes();
    const bool rates = reading.contents().has_ratings;
    const auto transform = [&](Block& block, std::size_t /*slot*/) {
        if (what.read.puzzles) solve_for_forms(block, grades, rates, run);
        make_canonical(block);
    };
    Transformed forms(reading, what.read.puzzles ? Payload::pairs : Payload::grids, transform);
    if (!what.distinct) return write_file(forms, output, run);
    Distinct distinct(forms, run);
    return write_file(distinct, output, run);
}

}  // namespace sudokugen
