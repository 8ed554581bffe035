#pragma once

#include <chrono>
#include <cstdint>

namespace sudokugen::cli {

/// Shows progress on standard error: a bar on a terminal, a plain line now and then in a log.
class Progress {
public:
    explicit Progress(std::uint64_t total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    /// Wipes the bar.
    ~Progress();

    void show(double done);

private:
    std::uint64_t total_;
    bool terminal_;
    bool bar_is_up_ = false;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    double next_line_ = 0;
};

}  // namespace sudokugen::cli
