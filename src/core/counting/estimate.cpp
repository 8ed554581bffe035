// Independent walks on all threads, and the error from how they differ.
#include "core/counting/estimate.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <exception>
#include <mutex>
#include <numbers>
#include <vector>

#include "base/support/parallel.hpp"
#include "base/support/resources.hpp"
#include "core/counting/route.hpp"
#include "core/methods/share.hpp"

namespace sudokugen::detail {
namespace {

/// More runs than this are joined into longer walks. What bias a walk has then shrinks faster than the error.
constexpr std::uint64_t kMostWalks = 64;
/// Within a time limit, fewer walks would not be worth an error bar.
constexpr std::size_t kFewestTimedWalks = 8;
/// A walk that is too quick for its grids is off by up to this share of its own variance, as measured
/// from 9×9 to 25×25. More walks do not cancel that, so it is added to the error.
constexpr double kBiasPerVariance = 0.07;

/// Student's t over 2, for the 95.45% that two standard errors hold under a normal law. An error that comes
/// from few walks is itself uncertain, and is widened by this.
double widening(std::size_t walks) {
    constexpr std::array kForFew = {6.984, 2.263, 1.653, 1.435, 1.324};
    const auto freedom = static_cast<double>(walks - 1);
    return walks - 2 < kForFew.size() ? kForFew[walks - 2] : 1 + 1.25 / freedom + 1.53 / (freedom * freedom);
}

/// The jackknife of Quenouille and Tukey: how the estimate changes when one walk is left out gives its error,
/// and takes out the bias that comes from taking logarithms.
GridCount combine(const std::vector<std::vector<Visits>>& walks) {
    std::vector<Visits> all(walks.front().size());
    for (const std::vector<Visits>& walk : walks) {
        for (std::size_t h = 0; h < all.size(); ++h)
            all[h] = {all[h].looks + walk[h].looks, all[h].fits + walk[h].fits};
    }
    const double whole = log_count(all);
    double sum = 0;
    double squares = 0;
    std::vector<Visits> others(all.size());
    for (const std::vector<Visits>& walk : walks) {
        for (std::size_t h = 0; h < all.size(); ++h)
            others[h] = {all[h].looks - walk[h].looks, all[h].fits - walk[h].fits};
        const double change = log_count(others) - whole;
        sum += change;
        squares += change * change;
    }
    const auto count = static_cast<double>(walks.size());
    const double error = std::sqrt(std::max(squares - sum * sum / count, 0.0) * (count - 1) / count);
    const double bias = kBiasPerVariance * count * error * error;
    return {.log10 = (whole - sum * (count - 1) / count) / std::numbers::ln10,
            .log10_error = std::hypot(error * widening(walks.size()), bias) / std::numbers::ln10};
}

/// Hands out walks, and stops them at the time limit.
class Estimation : private Share {
public:
    Estimation(Shape shape, const CountOptions& what, Supervisor& supervisor, bool reports_progress)
        : Share(supervisor, reports_progress ? 1 : 0),
          shape_(shape),
          what_(what),
          // With more walks than cores under way, the time would end before any of them does.
          threads_(std::min(current_threads(), usable_cores())),
          key_(what.seed, Purpose::counting, shape.box_rows(), shape.box_cols()) {}

    std::optional<GridCount> run() {
        try {
            route_.emplace(shape_, Stream(key_, 0), watch());
        } catch (const OutOfTime&) {
            return std::nullopt;
        }
        parallel_each(threads_, [&](std::size_t /*thread*/) { work(); });
        std::erase_if(walks_, [](const std::vector<Visits>& walk) { return walk.empty(); });
        if (walks_.size() < std::min<std::uint64_t>(kFewestTimedWalks, what_.runs.value_or(kMostRuns)))
            return std::nullopt;
        GridCount count = combine(walks_);
        count.runs = runs_done_;
        return count;
    }

private:
    using Clock = std::chrono::steady_clock;
    struct OutOfTime : std::exception {};

    const Watch& watch() const { return *this; }
    double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

    void check() const override {
        Share::check();
        if (what_.time_limit && seconds() >= what_.time_limit->count()) throw OutOfTime();
    }

    /// The runs of the next walk, or 0 if there is none.
    std::uint64_t next_length() const {
        const std::uint64_t number = walks_.size();
        if (what_.runs) {
            const std::uint64_t walks = std::min(*what_.runs, kMostWalks);
            return number < walks ? (*what_.runs + number) / walks : 0;
        }
        if (runs_done_ == 0) return 1;
        // Long enough that there are few, and short enough that little is lost when the time ends.
        const double limit = what_.time_limit.value_or(kUsualTime).count();
        const double each = limit * std::min(0.25, threads_ / static_cast<double>(kMostWalks));
        const double runs =
            std::min(each, limit - seconds()) * static_cast<double>(runs_done_) / seconds_spent_;
        return static_cast<std::uint64_t>(
            std::clamp<double>(runs, 1, static_cast<double>(kMostRuns) / kMostWalks));
    }

    void work() {
        std::unique_lock lock(mutex_);
        while (const std::uint64_t runs = next_length()) {
            const std::size_t number = walks_.size();
            walks_.emplace_back();
            lock.unlock();
            const double start = seconds();
            std::vector<Visits> visits;
            try {
                visits = route_->travel(Stream(key_, 1 + number), runs, *this);
            } catch (const OutOfTime&) {
                return;
            }
            lock.lock();
            walks_[number] = std::move(visits);
            runs_done_ += runs;
            seconds_spent_ += seconds() - start;
        }
    }

    Shape shape_;
    const CountOptions& what_;
    unsigned threads_;
    Key key_;
    Clock::time_point start_ = Clock::now();
    std::optional<Route> route_;
    std::mutex mutex_;
    std::vector<std::vector<Visits>> walks_;  ///< Empty for one that is under way, or was cut off.
    std::uint64_t runs_done_ = 0;
    double seconds_spent_ = 0;  ///< On those, by all threads together.
};

}  // namespace

std::optional<GridCount> estimate_count(Shape shape, const CountOptions& what, Supervisor& supervisor,
                                        bool reports_progress) {
    return Estimation(shape, what, supervisor, reports_progress).run();
}

}  // namespace sudokugen::detail
