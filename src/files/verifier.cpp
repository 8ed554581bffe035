#include "files/verifier.hpp"

#include "files/puzzle_checks.hpp"
#include "pipeline/reading.hpp"

namespace sudokugen::detail {

std::uint64_t Verifier::verify(std::unique_ptr<Source> source, const std::filesystem::path& path,
                               const ReadOptions& known, bool allows_several_solutions) {
    const std::uint64_t before = verdict_.valid + verdict_.invalid;
    Reading reading(std::move(source), path, known, Reading::Use::checking, run_);
    if (what_.duplicates) duplicates_.start_file(reading.file());
    const Demand demand = what_.minimal              ? Demand::minimal
                          : allows_several_solutions ? Demand::any_solutions
                                                     : Demand::one_solution;
    const auto check = [&](Block& block, std::size_t /*slot*/) { check_puzzles(block, demand, run_); };
    if (known.puzzles && demand != Demand::any_solutions) reading.require_known_boxes();
    reading.run(known.puzzles ? check : Feed::Step(), [&](const Block& block, std::size_t /*slot*/) {
        verdict_.valid += block.count - block.faults.size();
        for_each_problem(block, reading.file(), [&](const Problem& problem, std::uint64_t grids) {
            verdict_.invalid += grids;
            verdict_.bad_files += grids == 0 ? 1 : 0;
            tell(problem);
        });
        if (what_.duplicates) duplicates_.add(block);
    });
    return verdict_.valid + verdict_.invalid - before;
}

void Verifier::blame(const std::filesystem::path& file, const std::string& what) {
    ++verdict_.bad_files;
    tell({file.string(), 0, 0, what});
}

void Verifier::miss(const std::filesystem::path& part) {
    ++verdict_.missing_parts;
    tell({part.string(), 0, 0, "missing"});
}

Verdict Verifier::finish() {
    verdict_.duplicates = duplicates_.report([&](const Problem& problem) { tell(problem); });
    return verdict_;
}

void Verifier::tell(const Problem& problem) const {
    if (what_.on_problem) what_.on_problem(problem);
}

}  // namespace sudokugen::detail
