#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace sudokugen::cli {

/// Such as "3.25M", with `gap` before the letter.
std::string describe_amount(double amount, std::string_view gap = "");

/// Shows progress on standard error: a bar on a terminal, a plain line now and then in a log.
class Progress {
public:
    /// `things` is what it counts.
    Progress(std::optional<std::uint64_t> total, std::string things);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    /// Wipes the bar.
    ~Progress();

    /// What was done earlier says nothing of the rate.
    void start_from(double done);
    void show(double done);
    /// Tells the user something on a line of its own. It may be called while `show` runs.
    void interrupt(std::string_view message);
    /// The same for whatever `write` puts on the terminal.
    void without_bar(const std::function<void()>& write);

private:
    std::mutex mutex_;
    std::optional<std::uint64_t> total_;
    std::string things_;
    bool terminal_;
    bool bar_is_up_ = false;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double next_line_ = 0;
    double done_at_start_ = 0;
};

}  // namespace sudokugen::cli
