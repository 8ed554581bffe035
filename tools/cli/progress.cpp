#include "progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "console.hpp"

namespace sudokugen::cli {
namespace {

constexpr std::string_view kWipeLine = "\r\x1b[K";

std::string describe_time(double seconds) {
    if (!(seconds < 1e9)) return "?";
    const auto whole = static_cast<unsigned>(seconds) + 1;
    if (whole < 60) return fmt::format("{}s", whole);
    if (whole < 3600) return fmt::format("{}m{:02}s", whole / 60, whole % 60);
    return fmt::format("{}h{:02}m", whole / 3600, whole / 60 % 60);
}

}  // namespace

std::string describe_amount(double amount, std::string_view gap) {
    for (const std::string_view prefix : {"", "k", "M", "G", "T", "P"}) {
        if (amount < 999.5) return fmt::format("{:.3g}{}{}", amount, gap, prefix);
        amount /= 1000;
    }
    return fmt::format("{:.3g}{}E", amount, gap);
}

Progress::Progress(std::optional<std::uint64_t> total, std::string things)
    : total_(total), things_(std::move(things)), terminal_(isatty(STDERR_FILENO) != 0) {}

Progress::~Progress() {
    if (bar_is_up_) print_aside(kWipeLine);
}

void Progress::without_bar(const std::function<void()>& write) {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(bar_is_up_, false)) print_aside(kWipeLine);
    write();
}

void Progress::interrupt(std::string_view message) {
    without_bar([&] { tell(message); });
}

void Progress::start_from(double done) {
    const std::scoped_lock lock(mutex_);
    done_at_start_ = done;
}

void Progress::show(double done) {
    const std::scoped_lock lock(mutex_);
    const double elapsed = std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
    constexpr double kTooSoon = 0.1;
    if (elapsed < kTooSoon || (!terminal_ && elapsed < next_line_)) return;
    // Often at first, then twice a minute.
    next_line_ = elapsed + std::clamp(elapsed, 1.0, 30.0);

    const double rate = std::max(done - done_at_start_, 0.0) / elapsed;
    std::string bar;
    // The work on a large grid counts toward the share, long before the grid does.
    const std::string whole = describe_amount(std::floor(done));
    const std::string speed = done < 1 ? ""
                              : rate > 0 && rate < 1
                                  ? ", " + describe_time(1 / rate) + " for each"
                                  : fmt::format(", {} {}/s", describe_amount(rate), things_);
    // A large grid starts slowly, so its first steps say nothing of the rest.
    constexpr double kLeastToGoBy = 0.01;
    const bool knows_pace = done - done_at_start_ >= kLeastToGoBy;
    const auto things = [&](double count) {
        return things_.substr(0, things_.size() - (count == 1 ? 1 : 0));
    };
    std::string status = fmt::format("{} {}{}", whole, things(std::floor(done)), speed);
    if (total_) {
        const auto total = static_cast<double>(*total_);
        const double share = std::min(done / total, 1.0);
        constexpr std::size_t kWidth = 20;
        bar = fmt::format("[{:<{}}] ", std::string(static_cast<std::size_t>(share * kWidth), '#'), kWidth);
        status = fmt::format("{:.0f}%, {} of {} {}{}, {} left", 100 * share, whole, describe_amount(total),
                             things(total), speed,
                             knows_pace ? describe_time(std::max(total - done, 0.0) / rate) : "?");
    }
    if (!terminal_) return tell(status);
    print_aside(fmt::format("{}{}{}", kWipeLine, bar, status));
    bar_is_up_ = true;
}

}  // namespace sudokugen::cli
