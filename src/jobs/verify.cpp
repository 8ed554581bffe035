#include "jobs/input_file.hpp"

namespace sudokugen {

Verdict verify(std::span<const std::filesystem::path> paths, const VerifyOptions& what,
               const RunOptions& options) {
    using namespace detail;
    Run run(options);
    Verdict verdict;
    const auto count = [&](const CheckedBlock& block, std::size_t /*slot*/) {
        verdict.valid += block.count() - block.invalid_count();
        verdict.invalid += block.invalid_count() + (block.damage ? block.damage->grids : 0);
        verdict.bad_files += block.damage && block.damage->grids == 0 ? 1 : 0;
        for (const Problem& problem : block.problems) {
            if (what.on_problem) what.on_problem(problem);
        }
    };
    run.execute([&] {
        for (const std::filesystem::path& path : paths)
            Reading(open_file(path, run), path, what.read, run).run({}, count);
    });
    return verdict;
}

}  // namespace sudokugen
