#include <unistd.h>

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <vector>

#include "console.hpp"
#include "options.hpp"
#include "sudokugen/job.hpp"
#include "verdicts.hpp"

namespace sudokugen::cli {
namespace {

/// The job in a folder. What is wrong with its manifest is left for the check to report.
std::optional<Job> job_in(const std::filesystem::path& path) {
    try {
        return find_job(path);
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// How many grids there are to check, if all the paths are jobs.
std::optional<std::uint64_t> count_grids_in(const std::vector<std::filesystem::path>& paths, Shard shard) {
    std::uint64_t total = 0;
    for (const std::filesystem::path& path : paths) {
        const std::optional<Job> job = job_in(path);
        if (!job) return std::nullopt;
        total += grids_of_shard(*job, shard).count;
    }
    return total;
}

Verdict verify_with_progress(const Arguments& arguments, VerifyOptions what, VerdictPrinter& printer) {
    const std::vector<std::filesystem::path> paths(arguments.all("PATH").begin(),
                                                   arguments.all("PATH").end());
    RunOptions options = run_options_of(arguments);
    Progress progress(count_grids_in(paths, what.shard), what.read.puzzles ? "puzzles" : "grids");
    const bool shares_terminal = isatty(STDOUT_FILENO) != 0;
    // The bar would wipe out a line of JSON that has been begun.
    if (wants_progress(arguments, arguments.has("--json")))
        options.on_progress = [&](double done) { progress.show(done); };
    what.read.on_remark = [&, tell_remark = what.read.on_remark](const Message& remark, bool is_doubt) {
        progress.without_bar([&] { tell_remark(remark, is_doubt); });
    };
    what.on_problem = [&](const Problem& problem) {
        if (!shares_terminal) return printer.add(problem);
        progress.without_bar([&] {
            printer.add(problem);
            flush_output();
        });
    };
    return verify(paths, what, options);
}

int verify_paths(const Arguments& arguments) {
    VerifyOptions what{.read = read_options_of(arguments),
                       .duplicates = arguments.has("--duplicates"),
                       .minimal = arguments.has("--minimal"),
                       .equivalents = arguments.has("--equivalents"),
                       .any_solutions = arguments.has("--any-solutions")};
    if (const auto shard = arguments.text("--shard")) what.shard = parse_shard(*shard);
    const std::unique_ptr<VerdictPrinter> printer = make_verdict_printer(arguments.has("--json"));
    Verdict verdict;
    try {
        verdict = verify_with_progress(arguments, what, *printer);
    } catch (...) {
        printer->abandon();
        throw;
    }
    printer->finish(verdict, what);
    return verdict.ok() ? 0 : static_cast<int>(ErrorKind::invalid_data);
}

}  // namespace

Command verify_command() {
    return {"verify",
            "Check every grid or puzzle in files and job folders",
            join({{{"PATH", "PATH", "Files or job folders; - is standard input", true, true}},
                  {{"--puzzles", "",
                    "Check that each puzzle has one solution, and any solution or grade beside it"},
                   {"--minimal", "", "With --puzzles: also check that every clue is needed"},
                   {"--any-solutions", "",
                    "With --puzzles: accept several solutions, and any of them beside a puzzle"}},
                  read_parameters(),
                  {{"--duplicates", "", "Also find repeated grids, and exit 1 if there are any"},
                   {"--equivalents", "",
                    "Also find grids that are shuffled copies of others, and exit 1 if there are any"},
                   {"--shard", "I/K", "Cut each job's parts into K slices, and check number I, from 0"},
                   {"--json", "", "Print the problems and the counts as one JSON object"}},
                  thread_parameters(),
                  {timeout_parameter()},
                  progress_parameters()}),
            {"sudokugen verify grids.txt", "sudokugen verify job --duplicates",
             "sudokugen verify job --shard 3/64 --json", "sudokugen verify train.csv --puzzles --minimal",
             "sudokugen verify train.csv test.csv --puzzles --equivalents",
             "sudokugen generate --box 2x3 -c 100 | sudokugen verify -"},
            verify_paths};
}

}  // namespace sudokugen::cli
