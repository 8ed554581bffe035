#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "sudokugen/error.hpp"
#include "sudokugen/message.hpp"

namespace sudokugen {

/// How to run a call. None of this changes which grids come out.
struct RunOptions {
    static constexpr unsigned max_threads = 1024;

    /// 0 means every core that the process may use. If the system refuses a thread, the others do its work.
    unsigned threads = 0;
    /// After this time the call throws Stopped.
    std::optional<std::chrono::duration<double>> timeout{};
    /// For `las_vegas` only: stop after trying this many layers. A layer is all the places of one digit.
    std::optional<std::uint64_t> max_candidates{};
    /// The call throws Stopped soon after this becomes true, though `write_samples` finishes the object in
    /// hand.
    /// A signal handler may set it.
    const std::atomic<bool>* cancel = nullptr;
    /// Gets the number of grids or puzzles that are done. Work inside a large one counts as a fraction, and
    /// `count_grids` counts runs. That call, and one that writes grids, report 0 when they have accepted the
    /// request; a resumed job reports the parts that it finds, and takes back any that prove damaged. After
    /// that it is called at most ten times a second, on any of the call's threads. It never runs twice at
    /// once, but another callback may run beside it. `evaluate` and `render` report nothing.
    std::function<void(double)> on_progress{};
    /// Called about ten times a second on the thread that made the call, and on no other, whatever the call
    /// is doing or waiting for. An interpreter can run its signal handlers here.
    std::function<void()> on_poll{};
    /// Told, once each and on any of the call's threads, if puzzles have been stuck on one grid for some
    /// seconds, and if a spreadsheet could take a field of `csv` for a formula.
    std::function<void(const Message&)> on_warning{};
};

/// What a run did.
struct Stats {
    unsigned threads = 0;     ///< How many the call could use.
    std::uint64_t grids = 0;  ///< Grids delivered.
    double seconds = 0;

    // The rest is counted by `las_vegas` only.
    std::uint64_t attempts = 0;    ///< How often it started from an empty grid.
    std::uint64_t dead_ends = 0;   ///< Attempts given up.
    std::uint64_t candidates = 0;  ///< Layers drawn, kept or not.
    unsigned deepest_layer = 0;    ///< The most layers that one attempt held.
};

/// Thrown when a budget runs out or the run is cancelled.
class Stopped : public Error {
public:
    Stopped(ErrorKind kind, const std::string& message, const Stats& stats,
            const std::vector<Mention>& mentions = {})
        : Error(kind, message, mentions), stats_(stats) {}

    const Stats& stats() const noexcept { return stats_; }

private:
    Stats stats_;
};

}  // namespace sudokugen
