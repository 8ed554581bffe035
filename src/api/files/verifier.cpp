#include "api/files/verifier.hpp"

#include <algorithm>
#include <vector>

#include "api/files/canonical_file.hpp"
#include "api/files/puzzle_checks.hpp"
#include "base/support/fail.hpp"
#include "core/symmetry/minlex.hpp"
#include "run/pipeline/reading.hpp"

namespace sudokugen::detail {
namespace {

/// Among the records that have no fault.
std::uint64_t count_unanswered(const Block& block) {
    if (block.facts.empty()) return 0;
    std::uint64_t count = std::ranges::count(block.facts, true, &Facts::is_unanswered);
    for (const Fault& fault : block.faults) count -= block.facts[fault.entry].is_unanswered ? 1 : 0;
    return count;
}

}  // namespace

Verifier::Verifier(const VerifyOptions& what, Run& run) : what_(what), run_(run) {
    if (what.duplicates) duplicates_.emplace("duplicate of");
    if (what.equivalents) equivalents_.emplace("equivalent to");
}

std::uint64_t Verifier::verify(std::unique_ptr<Source> source, const std::filesystem::path& path,
                               const ReadOptions& known, bool allows_several_solutions) {
    const auto count_records = [&] { return verdict_.valid + verdict_.invalid + verdict_.unanswered; };
    const std::uint64_t before = count_records();
    Reading reading(std::move(source), path, known, Reading::Use::checking, run_);
    if (collection_) collection_->require_same_digits(reading.name(), reading.spec());
    std::optional<Shape> shape;
    if (duplicates_) duplicates_->start_file(reading.name());
    if (equivalents_) equivalents_->start_file(reading.name());
    const Demand demand = what_.minimal              ? Demand::minimal
                          : what_.any_solutions      ? Demand::some_solution
                          : allows_several_solutions ? Demand::nothing
                                                     : Demand::one_solution;
    if (equivalents_ || (known.puzzles && demand != Demand::nothing)) reading.require_known_boxes();

    std::vector<std::vector<Fingerprint>> of_grids(reading.slots());
    std::vector<std::vector<Fingerprint>> of_forms(reading.slots());
    std::vector<std::optional<Message>> advice(reading.slots());
    const auto check = [&](Block& block, std::size_t slot) {
        if (equivalents_ && block.count > 0) require_canonical_forms(block.shape);
        advice[slot] = known.puzzles ? check_puzzles(block, demand, run_) : std::nullopt;
        // A job of puzzles is checked as such unasked, but it must be compared as the other inputs are.
        if (known.puzzles && !what_.read.puzzles && (duplicates_ || equivalents_) && block.count > 0) {
            if (block.grids.size() == 0)
                fail_usage("{} has no solutions to compare; for its puzzles, use `ReadOptions::puzzles`",
                           reading.name());
            block.puzzles.clear();
        }
        if (duplicates_) take_fingerprints(block, 0, of_grids[slot]);
        if (!equivalents_) return;
        make_canonical(block);
        take_fingerprints(block, block.shape.box_rows(), of_forms[slot]);
    };
    reading.run(check, [&](const Block& block, std::size_t slot) {
        if (advice[slot]) reading.doubt(*advice[slot]);
        if (block.count > 0) shape = block.shape;
        const std::uint64_t unanswered = count_unanswered(block);
        verdict_.unanswered += unanswered;
        verdict_.valid += block.count - block.faults.size() - unanswered;
        reading.for_each_problem(block, [&](const Problem& problem, std::uint64_t grids) {
            verdict_.invalid += grids;
            verdict_.bad_files += grids == 0 ? 1 : 0;
            tell(problem);
        });
        if (duplicates_) duplicates_->add(block, of_grids[slot]);
        if (equivalents_) equivalents_->add(block, of_forms[slot]);
    });
    if (collection_ && shape) {
        collection_->settle(*shape);
        if (const auto fault = collection_->find_other_shape(shape)) blame(path, *fault);
    }
    return count_records() - before;
}

void Verifier::blame(const std::filesystem::path& file, const Message& what) {
    ++verdict_.bad_files;
    tell({file.string(), 0, 0, what.text, {}, what.mentions});
}

void Verifier::miss(const Problem& parts) {
    verdict_.missing_parts += parts.missing_parts.value_or(Range{}).count;
    tell(parts);
}

Verdict Verifier::finish() {
    const auto report = [&](const Problem& problem) { tell(problem); };
    if (duplicates_) verdict_.duplicates = duplicates_->report(report, run_);
    if (equivalents_) verdict_.equivalents = equivalents_->report(report, run_);
    return verdict_;
}

void Verifier::tell(const Problem& problem) const {
    if (what_.on_problem) what_.on_problem(problem);
}

}  // namespace sudokugen::detail
