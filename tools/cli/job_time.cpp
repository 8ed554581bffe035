#include "job_time.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <string_view>
#include <utility>

#include "console.hpp"
#include "wording.hpp"

namespace sudokugen::cli {
namespace {

constexpr double kUsualSampleSeconds = 0.3;
constexpr double kMostSampleSeconds = 2;

/// Makes a slice of the job, and keeps none of it.
Stats make_unseen(const Job& job, Range range, const RunOptions& options) {
    const Output nowhere{.path = "/dev/null", .encoding = job.encoding};
    if (!job.digging) return write_grids(Generator(job.recipe), range, nowhere, options);
    return write_puzzles(PuzzleGenerator(job.recipe, *job.digging), range, nowhere, options);
}

/// A very large grid would take the memory of the machine that the job is meant for. Its cells cost about
/// what those of a smaller one do.
Job with_small_grids(Job job) {
    constexpr unsigned kLargestSampledSide = 1024;
    const Shape shape = job.recipe.shape;
    if (shape.side() <= kLargestSampledSide) return job;
    job.recipe.shape = Shape::with_side(kLargestSampledSide, shape.variant());
    if (job.digging) job.digging->clues = Clues{job.recipe.shape.cells() / 2};
    return job;
}

struct Sample {
    std::uint64_t records = 0;
    double seconds = 0;
    bool is_cut_short = false;
};

/// On one thread, in slices that double.
Sample take_sample(const Job& job, std::uint64_t most_at_once, RunOptions options) {
    options.threads = 1;
    options.max_candidates.reset();
    Sample sample;
    try {
        while (sample.records < job.range.count && sample.seconds < kUsualSampleSeconds) {
            const std::uint64_t count =
                std::min({sample.records + 1, most_at_once, job.range.count - sample.records});
            options.timeout = std::chrono::duration<double>(kMostSampleSeconds - sample.seconds);
            sample.seconds += make_unseen(job, {job.range.first + sample.records, count}, options).seconds;
            sample.records += count;
        }
    } catch (const Stopped& stop) {
        if (stop.kind() != ErrorKind::budget) throw;
        if (has_given_up(stop, options))
            tell("warning: the job may never finish: " + in_our_words(stop.message()));
        return {sample.records + stop.stats().grids + 1, sample.seconds + stop.stats().seconds, true};
    }
    return sample;
}

/// In the largest unit of which it is at least two.
std::string describe_roughly(double seconds) {
    using Unit = std::pair<double, std::string_view>;
    for (const auto& [length, name] :
         {Unit{365 * 86400, "years"}, {86400, "days"}, {3600, "hours"}, {60, "minutes"}, {1, "seconds"}}) {
        if (seconds >= 2 * length) return fmt::format("{:.0f} {}", seconds / length, name);
    }
    return "1 second";
}

}  // namespace

bool has_given_up(const Stopped& stop, const RunOptions& options) {
    const bool is_late = options.timeout && stop.stats().seconds >= options.timeout->count();
    return stop.kind() == ErrorKind::budget && !is_late && !options.max_candidates;
}

std::string describe_job_time(const Job& job, const JobPlan& plan, const RunOptions& options) {
    if (job.range.count == 0) return "";
    const Job sampled = with_small_grids(job);
    const Sample sample = take_sample(sampled, plan.grids_per_file, options);
    const double scale = static_cast<double>(job.range.count) / static_cast<double>(sample.records) *
                         static_cast<double>(job.recipe.shape.cells()) /
                         static_cast<double>(sampled.recipe.shape.cells());
    const unsigned cores = write_grids(Generator(Recipe{Shape(2)}), {0, 0}, {.path = "/dev/null"}).threads;
    const unsigned threads = options.threads != 0 ? std::min(options.threads, cores) : cores;
    return fmt::format(", and {} {} on {} thread{}",
                       sample.is_cut_short ? "perhaps far more than" : "roughly",
                       describe_roughly(sample.seconds * scale / threads), threads, threads == 1 ? "" : "s");
}

}  // namespace sudokugen::cli
