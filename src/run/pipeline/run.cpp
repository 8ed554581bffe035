#include "run/pipeline/run.hpp"

#include <algorithm>
#include <limits>
#include <string>
#include <utility>

#include "base/support/fail.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {
namespace {

unsigned threads_for(const RunOptions& options) {
    if (options.threads == 0) return usable_cores();
    if (options.threads > RunOptions::max_threads) {
        fail_usage("`RunOptions::threads` must be from 1 to {}, not {}", RunOptions::max_threads,
                   options.threads);
    }
    if (options.threads > 1)
        require_memory(stack_bytes(options.threads), fmt::format("running on {} threads", options.threads));
    return options.threads;
}

}  // namespace

Run::Run(const RunOptions& options)
    : options_(options), polling_(options.on_poll), crew_(threads_for(options), &polling_) {}

double Run::seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

Stats Run::stats() const {
    const std::scoped_lock lock(tally_mutex_);
    const std::uint64_t grids = regrouped_ != kNotRegrouped ? regrouped_ : grids_;
    return {threads(),           grids, seconds(), tally_.attempts, tally_.dead_ends, tally_.candidates,
            tally_.deepest_layer};
}

void Run::check() const {
    polling_.poll_if_due();
    origin_.require_here();
    polling_.rethrow();
    if (options_.cancel != nullptr && *options_.cancel)
        throw Stopped(ErrorKind::cancelled, "interrupted", stats());
    check_timeout(has_overtime_ ? kOvertime : Seconds(0));
}

std::optional<Seconds> Run::time_left() const {
    return options_.timeout ? std::optional(*options_.timeout - Seconds(seconds())) : std::nullopt;
}

void Run::check_timeout(Seconds overtime) const {
    if (const std::optional<Seconds> left = time_left(); left && *left + overtime <= Seconds(0))
        run_out_of("time", !has_overtime_);
}

void Run::Punctual::advance(double grids) {
    run_.advance(grids);
    run_.check_timeout(Seconds(0));
}

void Run::Punctual::check() const {
    run_.check_timeout(Seconds(0));
    Share::check();
}

void Run::begin_work(double done_already) {
    if (!options_.on_progress) return;
    const std::scoped_lock lock(report_mutex_);
    if (!std::exchange(has_begun_, true)) options_.on_progress(progress_ = progress_ + done_already);
}

void Run::advance(double grids) {
    check();
    if (!options_.on_progress) return;
    for (double before = progress_; !progress_.compare_exchange_weak(before, before + grids);) {
    }
    const std::unique_lock lock(report_mutex_, std::try_to_lock);
    if (lock && seconds() >= next_report_) {
        next_report_ = seconds() + 0.1;
        options_.on_progress(progress_);
    }
}

void Run::record(const Tally& tally) {
    std::unique_lock lock(tally_mutex_);
    tally_.attempts += tally.attempts;
    tally_.dead_ends += tally.dead_ends;
    tally_.candidates += tally.candidates;
    tally_.deepest_layer = std::max(tally_.deepest_layer, tally.deepest_layer);
    const bool overdrawn = options_.max_candidates && tally_.candidates > *options_.max_candidates;
    lock.unlock();
    if (overdrawn) run_out_of_candidates();
}

std::uint64_t Run::candidates_left() const {
    const std::uint64_t budget = options_.max_candidates.value_or(std::numeric_limits<std::uint64_t>::max());
    return budget - std::min(budget, stats().candidates);
}

void Run::run_out_of_candidates() const {
    is_out_of_candidates_ = true;
    run_out_of("candidate", true);
}

void Run::give_up(const Message& why) const {
    throw Stopped(ErrorKind::budget, why.text, stats(), why.mentions);
}

void Run::warn(const Message& warning) {
    if (options_.on_warning && !has_warned_.exchange(true)) options_.on_warning(warning);
}

void Run::warn_of_output(const Message& warning) {
    if (options_.on_warning && !has_warned_of_output_.exchange(true)) options_.on_warning(warning);
}

void Run::restate(const Stopped& stop) const {
    if (options_.timeout && stop.stats().seconds >= options_.timeout->count()) run_out_of("time", true);
    if (is_out_of_candidates_) run_out_of("candidate", true);
    Run::give_up(stop.message());
}

void Run::run_out_of(std::string_view budget, bool is_count_final) const {
    const Stats now = stats();
    std::string message = fmt::format("the {} budget ran out after {:.2f} s", budget, now.seconds);
    if (is_count_final)
        message += fmt::format(" and {} {}{}", now.grids, counts_puzzles_ ? "puzzle" : "grid",
                               now.grids == 1 ? "" : "s");
    if (now.attempts > 0) {
        message +=
            fmt::format(": deepest layer {}, {} candidates, {:.0f} candidates a second", now.deepest_layer,
                        now.candidates, static_cast<double>(now.candidates) / now.seconds);
    }
    throw Stopped(ErrorKind::budget, message, now);
}

}  // namespace sudokugen::detail
