#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <mutex>
#include <optional>
#include <ratio>
#include <string>
#include <vector>

#include "api/evaluation/trials.hpp"
#include "base/support/fail.hpp"
#include "base/support/parallel.hpp"
#include "base/support/resources.hpp"
#include "core/counting/estimate.hpp"
#include "core/paper/probability.hpp"
#include "run/pipeline/run.hpp"

namespace sudokugen {
namespace {

using namespace detail;
using Clock = std::chrono::steady_clock;

/// Wilson's score interval, which unlike the normal one does not collapse at 0 or at all successes.
void set_interval(Experiment& result) {
    if (result.trials == 0) return;
    constexpr double kZ = 1.959963984540054;
    const auto trials = static_cast<double>(result.trials);
    const auto successes = static_cast<double>(result.successes);
    const double centre = (successes + kZ * kZ / 2) / (trials + kZ * kZ);
    const double radius =
        kZ * std::sqrt(successes * (trials - successes) / trials + kZ * kZ / 4) / (trials + kZ * kZ);
    result.low = result.successes == 0 ? 0 : centre - radius;
    result.high = result.successes == result.trials ? 1 : centre + radius;
}

/// Trials that share a stream. They are few enough to end soon after the time does.
std::uint64_t chunk_size(const Trial& trial, unsigned n) {
    if (trial.growth == 0) return n <= 3 ? 256 : 1;
    return static_cast<std::uint64_t>(std::ceil(16384 / std::pow(n, trial.growth)));
}

void add_layers(const std::vector<LayerReport>& more, std::vector<LayerReport>& total) {
    total.resize(std::max(total.size(), more.size()));
    for (std::size_t k = 0; k < more.size(); ++k) {
        total[k] = {total[k].accepted + more[k].accepted, total[k].candidates + more[k].candidates,
                    total[k].dead_ends + more[k].dead_ends, total[k].given_up + more[k].given_up};
    }
}

Experiment run_experiment(std::uint64_t number, unsigned n, const EvaluateOptions& limits, const Run& run) {
    const Trial& trial = kTrials[number];
    Experiment result{std::string(trial.name), n, trial.log10_probability(n)};
    const std::uint64_t chunk = chunk_size(trial, n);
    const auto is_late = [&, start = Clock::now()] {
        run.check();
        return Clock::now() - start >= limits.time_limit;
    };

    std::atomic<std::uint64_t> next = 0;
    std::mutex mutex;
    std::chrono::duration<double, std::nano> busy{};
    parallel_each(run.threads(), [&](std::size_t /*thread*/) {
        for (std::uint64_t i = next++; i < divide_up(limits.trials, chunk) && (i == 0 || !is_late());
             i = next++) {
            Bench bench{n, Random(limits.seed, number << 56 | std::uint64_t{n} << 48 | i), is_late};
            const std::uint64_t count = std::min(chunk, limits.trials - i * chunk);
            std::uint64_t done = 0;
            std::uint64_t successes = 0;
            const Clock::time_point start = Clock::now();
            for (; done < count; ++done) {
                const std::optional<bool> success = trial.run(bench);
                if (!success) break;
                successes += *success ? 1 : 0;
            }
            const Clock::duration spent = Clock::now() - start;
            const std::scoped_lock lock(mutex);
            if (done > 0) busy += spent;
            result.trials += done;
            result.successes += successes;
            add_layers(bench.layers, result.layers);
        }
    });
    if (result.trials > 0) result.ns_per_trial = busy.count() / static_cast<double>(result.trials);
    set_interval(result);
    return result;
}

/// The trials get at most half of the experiment's time, and the estimate of p₆ the rest.
Experiment run_with_estimate(std::uint64_t number, unsigned n, const EvaluateOptions& limits, Run& run) {
    // About a second's worth at n = 4. A generous time limit is no request for a long count.
    constexpr std::uint64_t kRuns = 256;
    const Clock::time_point start = Clock::now();
    Experiment result = run_experiment(number, n, {limits.trials, limits.time_limit / 2, limits.seed}, run);
    const CountOptions what{kRuns, limits.time_limit - (Clock::now() - start), limits.seed};
    if (const std::optional<GridCount> count = estimate_count(Shape(n), what, run, false)) {
        result.log10_estimate = log10_p_sudoku(n, count->log10);
        result.log10_estimate_error = count->log10_error;
    }
    return result;
}

}  // namespace

std::vector<Experiment> evaluate(unsigned order, const EvaluateOptions& limits, const RunOptions& options) {
    const Shape shape(order);
    if (limits.trials == 0) fail_usage("an experiment needs at least one trial");
    Run run(options);
    require_memory(shape.cells() / 8 * run.threads(),
                   fmt::format("a Sigma matrix for each of {} threads", run.threads()));
    std::vector<Experiment> results;
    for (std::size_t number = 0; number < kTrials.size(); ++number) {
        const bool estimates =
            kTrials[number].needs_count && !has_ranks(shape) && shape.side() <= kLargestCountedSide;
        results.push_back(estimates ? run_with_estimate(number, order, limits, run)
                                    : run_experiment(number, order, limits, run));
    }
    return results;
}

}  // namespace sudokugen
