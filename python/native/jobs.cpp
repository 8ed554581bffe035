#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/vector.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "bindings.hpp"
#include "calls.hpp"
#include "choices.hpp"
#include "sudokugen/job.hpp"

namespace sudokugen::python {
namespace {

using Numbers = std::pair<std::uint64_t, std::uint64_t>;

std::optional<std::uint64_t> seed_of_job(const std::filesystem::path& folder) {
    std::optional<Job> job;
    call({}, [&](const RunOptions& /*options*/) { job = find_job(folder); });
    return job ? std::optional(job->recipe.seed) : std::nullopt;
}

/// The job's parts, those that were written and kept, and the grids that were made.
nb::tuple run_shard(const std::filesystem::path& folder, const Generator& generator,
                    const std::optional<Digging>& digging, Numbers range, const EncodingChoices& encoding,
                    std::uint64_t grids_per_file, Numbers shard, const Limits& limits) {
    const Job job{
        generator.recipe(), {range.first, range.second}, encoding_of(encoding), grids_per_file, digging};
    JobReport report;
    JobPlan plan;
    call(limits, [&](const RunOptions& options) {
        report = run_job(job, folder, {shard.first, shard.second}, options);
        plan = plan_job(job);
    });
    return nb::make_tuple(plan.parts, report.parts_written, report.parts_kept, report.stats.grids);
}

/// Whether all is well, the verdict's counts, the first problems, the unanswered rows, and the doubts.
nb::tuple verify_paths(const std::vector<std::filesystem::path>& paths, const ReadChoices& choices,
                       bool minimal, bool any_solutions, bool duplicates, bool equivalents, Numbers shard,
                       std::size_t most_problems, const Limits& limits) {
    std::vector<Message> doubts;
    std::vector<Message> problems;
    const auto keep = [&](const Problem& problem) {
        if (problems.size() == most_problems) return;
        const std::string what = Message(problem.what, problem.mentions).worded(&Setting::keyword);
        problems.emplace_back(to_string(Problem{problem.file, problem.line, problem.grid, what}));
    };
    const VerifyOptions what{.read = read_options_of(choices, doubts),
                             .duplicates = duplicates,
                             .on_problem = keep,
                             .minimal = minimal,
                             .equivalents = equivalents,
                             .shard = {shard.first, shard.second},
                             .any_solutions = any_solutions};
    Verdict verdict;
    call(limits, [&](const RunOptions& options) { verdict = verify(paths, what, options); });
    return nb::make_tuple(verdict.ok(),
                          nb::make_tuple(verdict.valid, verdict.invalid, verdict.bad_files,
                                         verdict.missing_parts, verdict.duplicates, verdict.equivalents),
                          in_python_words(problems), verdict.unanswered, in_python_words(doubts));
}

}  // namespace

void bind_jobs(nb::module_& module) {
    module.def("seed_of_job", seed_of_job);
    module.def("run_job", run_shard);
    module.def("verify", verify_paths);
}

}  // namespace sudokugen::python
