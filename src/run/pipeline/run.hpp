#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string_view>

#include "base/support/crew.hpp"
#include "base/support/deadline.hpp"
#include "core/methods/share.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen::detail {

/// To deliver what is done when the time is up. The command is ended a second after its timeout.
inline constexpr Seconds kOvertime(0.5);

/// One call's threads, budgets, progress and counts. It lives on the stack of the calling thread.
class Run : public Supervisor {
public:
    explicit Run(const RunOptions& options);
    explicit Run(RunOptions&& options) = delete;

    const RunOptions& options() const { return options_; }
    unsigned threads() const { return crew_.size(); }

    void check() const override;
    /// From now on `check` lets the run overstay its timeout by kOvertime, to deliver what is done.
    void allow_overtime() { has_overtime_ = true; }
    /// For the work that must stop at the timeout itself.
    Supervisor& punctual() { return punctual_; }
    /// Nothing if there is no timeout.
    std::optional<Seconds> time_left() const;
    /// Throws a stop that was held back, with the counts as they are now.
    [[noreturn]] void restate(const Stopped& stop) const;
    /// Messages then speak of puzzles, and not of grids.
    void count_puzzles() { counts_puzzles_ = true; }
    void delivered(std::uint64_t grids) { grids_ += grids; }
    /// Replaces that count, where more or fewer come out than were read.
    void regrouped(std::uint64_t total) { regrouped_ = total; }
    Stats stats() const;

    /// Says that nothing is left to refuse the request. Only the first call counts.
    void begin_work(double done_already = 0);
    void advance(double grids) override;
    void record(const Tally& tally) override;
    std::uint64_t candidates_left() const override;
    [[noreturn]] void run_out_of_candidates() const override;
    [[noreturn]] void give_up(const Message& why) const override;
    void warn(const Message& warning) override;
    /// Each of the two tells only its first warning.
    void warn_of_output(const Message& warning);

private:
    class Punctual : public Share {
    public:
        explicit Punctual(Run& run) : Share(run, 1), run_(run) {}

        void advance(double grids) override;
        void check() const override;

    private:
        Run& run_;
    };

    void check_timeout(Seconds overtime) const;
    double seconds() const;
    [[noreturn]] void run_out_of(std::string_view budget, bool is_count_final) const;

    const RunOptions& options_;
    Origin origin_;
    mutable Polling polling_;
    mutable Crew crew_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    bool has_overtime_ = false;
    Punctual punctual_{*this};
    std::atomic<bool> counts_puzzles_ = false;
    mutable std::atomic<bool> is_out_of_candidates_ = false;
    std::atomic<bool> has_warned_ = false;
    std::atomic<bool> has_warned_of_output_ = false;
    std::atomic<std::uint64_t> grids_ = 0;
    static constexpr std::uint64_t kNotRegrouped = ~std::uint64_t{0};
    std::atomic<std::uint64_t> regrouped_ = kNotRegrouped;
    std::atomic<double> progress_ = 0;

    mutable std::mutex tally_mutex_;
    Tally tally_;
    std::mutex report_mutex_;
    bool has_begun_ = false;
    double next_report_ = 0.1;
};

}  // namespace sudokugen::detail
