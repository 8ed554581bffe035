#include "making.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <system_error>
#include <utility>

#include "console.hpp"
#include "job_time.hpp"
#include "progress.hpp"
#include "signals.hpp"
#include "sudokugen/job.hpp"
#include "sudokugen/version.hpp"
#include "wording.hpp"

namespace sudokugen::cli {
namespace {

void print_stats(const Recipe& recipe, const Stats& stats) {
    std::string json = fmt::format(
        R"({{"seed":{},"method":"{}","threads":{},"simd":"{}","grids":{},"seconds":{:.6f})", recipe.seed,
        to_string(recipe.method), stats.threads, simd_target(), stats.grids, stats.seconds);
    if (recipe.method == Method::las_vegas) {
        json += fmt::format(R"(,"attempts":{},"dead_ends":{},"candidates":{},"deepest_layer":{})",
                            stats.attempts, stats.dead_ends, stats.candidates, stats.deepest_layer);
    }
    print_aside(json + "}\n");
}

/// The options, read and checked.
struct Request {
    const Arguments& arguments;
    Output output;
    Job job;
    Shard shard;
    RunOptions options;

    Request(const Arguments& given, const std::optional<Digging>& digging)
        : arguments(given), output(output_of(given)), options(run_options_of(given)) {
        exclude(arguments, "--output", "--out-dir");
        exclude(arguments, "--force", "--out-dir");
        for (const std::string option : {"--grids-per-file", "--dry-run"}) {
            if (arguments.has(option) && !arguments.has("--out-dir")) refuse(option + " needs --out-dir");
        }
        job = {{shape_to_make(arguments), seed_of(arguments),
                choice_of(arguments, "--method", parse_method).value_or(Method::automatic),
                arguments.has("--unique"), regions_of(arguments)},
               {count_of(arguments, "--start").value_or(0), count_of(arguments, "--count").value_or(1)},
               output.encoding,
               count_of(arguments, "--grids-per-file", 1).value_or(0),
               digging};
        if (const auto text = arguments.text("--shard")) {
            shard = parse_shard(*text);
            if (!arguments.has("--seed"))
                refuse("--shard needs --seed, so that all shards slice the same job");
        }
        if (const auto folder = arguments.text("--out-dir"); folder && !arguments.has("--seed")) {
            if (const std::optional<Job> earlier = find_job(*folder)) job.recipe.seed = earlier->recipe.seed;
        }
    }

    /// Calls `work` with options that show its progress through `total` grids.
    template <class Work>
    auto with_progress(std::uint64_t total, Work work) const {
        Progress progress(total, job.digging ? "puzzles" : "grids");
        RunOptions shown = options;
        bool has_begun = false;
        if (wants_progress(arguments)) {
            shown.on_progress = [&](double done) {
                if (!std::exchange(has_begun, true)) progress.start_from(done);
                progress.show(done);
            };
        }
        shown.on_warning = [&](const Message& warning) {
            progress.interrupt("warning: " + in_our_words(warning));
        };
        return work(announcing_seed(arguments, job.recipe.seed, shown));
    }
};

Stats write_stream(const Request& request, const Generator& generator) {
    const Range range = request.job.range.shard(request.shard);
    return request.with_progress(range.count, [&](const RunOptions& options) {
        const std::optional<Digging>& digging = request.job.digging;
        if (digging)
            return write_puzzles(PuzzleGenerator(generator.recipe(), *digging), range, request.output,
                                 options);
        return write_grids(generator, range, request.output, options);
    });
}

void warn_of_idle_shards(Shard shard, std::uint64_t parts) {
    if (shard.total <= std::max<std::uint64_t>(parts, 1)) return;
    tell(
        fmt::format("warning: the job has {} part{} for {} shards, so some have nothing to do; use fewer "
                    "shards, or a smaller --grids-per-file",
                    parts, parts == 1 ? "" : "s", shard.total));
}

void print_plan(const Request& request) {
    check_job(request.job, request.arguments.all("--out-dir").front(), request.options);
    const JobPlan plan = plan_job(request.job);
    warn_of_idle_shards(request.shard, plan.parts);
    const std::uint64_t in_part = std::min(plan.grids_per_file, request.job.range.count);
    print(fmt::format("{} part{} of up to {} {}{}, about {}B in all{}\n", plan.parts,
                      plan.parts == 1 ? "" : "s", in_part, request.job.digging ? "puzzle" : "grid",
                      in_part == 1 ? "" : "s", describe_amount(plan.bytes, " "),
                      describe_job_time(request.job, plan, request.options)));
}

Stats write_job(const Request& request, const std::string& folder) {
    if (request.shard.total > 1) warn_of_idle_shards(request.shard, plan_job(request.job).parts);
    std::error_code error;
    if (!std::filesystem::is_regular_file(folder, error))
        set_parting_advice("finished parts are kept; run the same command again to resume");
    const JobReport report = request.with_progress(
        grids_of_shard(request.job, request.shard).count,
        [&](const RunOptions& options) { return run_job(request.job, folder, request.shard, options); });
    if (report.parts_kept > 0 && !request.arguments.has("--quiet")) {
        tell(fmt::format("resumed: {} parts kept, {} written", report.parts_kept, report.parts_written));
    }
    return report.stats;
}

}  // namespace

int make(const Arguments& arguments, const std::optional<Digging>& digging) {
    const Request request(arguments, digging);
    if (arguments.has("--dry-run")) {
        print_plan(request);
        return 0;
    }
    const Generator generator =
        digging ? PuzzleGenerator(request.job.recipe, *digging).solutions() : Generator(request.job.recipe);
    // Every shard refuses a job that asks for too many grids, not just the last one.
    generator.check(request.job.range, request.options);
    if (request.options.timeout) enforce_timeout(*request.options.timeout);
    try {
        const std::optional<std::string> folder = arguments.text("--out-dir");
        const Stats stats = folder ? write_job(request, *folder) : write_stream(request, generator);
        if (arguments.has("--stats")) print_stats(generator.recipe(), stats);
    } catch (const Stopped& stopped) {
        if (arguments.has("--stats")) print_stats(generator.recipe(), stopped.stats());
        if (arguments.has("--out-dir") && has_given_up(stopped, request.options))
            set_parting_advice(
                "finished parts are kept, but the same command would stop there again; other options need a "
                "new folder");
        throw;
    }
    return 0;
}

Parameters making_parameters(const std::string& things, Format unfit) {
    return join(
        {shape_parameters(),
         {{"-c,--count", "COUNT", "How many " + things + ": 1000000, 1e6, 1_000_000 or 1M (default: 1)"}},
         seed_parameters(),
         {{.names = "--method",
           .value = "M",
           .help = "exact, coloring, redraw, las-vegas or auto (default: exact for boxes up to 3x3 and Latin "
                   "squares "
                   "up to side 7, coloring for larger ones, and redraw for the other variants)",
           .choices = "auto exact coloring redraw las-vegas"}},
         thread_parameters(),
         {{"--start", "I", "Begin at number I, from 0"},
          {"--shard", "I/K", "Cut the work into K slices, and make number I, from 0"},
          {"--unique", "", "Never give the same grid twice for one seed (exact, boxes up to 3x3)"}},
         output_parameters(unfit),
         {{"--out-dir", "DIR", "Write parts, checksums and a manifest; the same command resumes"},
          {"--grids-per-file", "K", "How many grids or puzzles go into each part (default: by size)"},
          {"--dry-run", "",
           "Check the job and its folder, print its parts, size and time, and write nothing"},
          timeout_parameter(),
          {"--max-candidates", "K", "las-vegas: stop with exit code 4 after K candidates"},
          {"--stats", "", "Print a line of JSON about the run on standard error"}},
         progress_parameters()});
}

}  // namespace sudokugen::cli
