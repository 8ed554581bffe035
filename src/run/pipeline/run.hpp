#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <string_view>

#include "base/support/crew.hpp"
#include "core/methods/sampler.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen::detail {

/// One call's threads, budgets, progress and counts. It lives on the stack of the calling thread.
class Run : public Supervisor {
public:
    explicit Run(const RunOptions& options);
    explicit Run(RunOptions&& options) = delete;

    const RunOptions& options() const { return options_; }
    unsigned threads() const { return crew_.size(); }

    void check() const override;
    /// From now on `check` lets the run overstay its timeout by so much, to deliver what is done.
    void allow_overtime(std::chrono::duration<double> time) { overtime_ = time.count(); }
    /// Allows none.
    void check_timeout() const;
    void delivered(std::uint64_t grids) { grids_ += grids; }
    /// Replaces that count, where more or fewer come out than were read.
    void regrouped(std::uint64_t total) { regrouped_ = total; }
    Stats stats() const;

    /// Says that nothing is left to refuse the request. Only the first call counts.
    void begin_work();
    void advance(double grids) override;
    void record(const Tally& tally) override;
    std::uint64_t candidates_left() const override;
    [[noreturn]] void run_out_of_candidates() const override;
    [[noreturn]] void give_up(const Message& why) const override;

private:
    double seconds() const;
    [[noreturn]] void run_out_of(std::string_view budget) const;

    const RunOptions& options_;
    Origin origin_;
    mutable Polling polling_;
    mutable Crew crew_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double overtime_ = 0;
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
