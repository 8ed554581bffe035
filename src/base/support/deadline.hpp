#pragma once

#include <chrono>
#include <optional>

#include "base/support/watch.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen::detail {

using Seconds = std::chrono::duration<double>;

/// Calls `work` with a watch that also stops it after `time`, if that is set. False if it has, and the run
/// itself may go on.
template <class Work>
bool finishes_within(std::optional<Seconds> time, const Watch& run, Work work) {
    class Deadline : public Watch {
    public:
        Deadline(const Watch& outer, Seconds allowed) : outer_(outer), allowed_(allowed) {}

        bool has_passed() const { return std::chrono::steady_clock::now() - start_ >= allowed_; }
        void check() const override {
            outer_.check();
            if (has_passed()) throw Stopped(ErrorKind::budget, "the time for one puzzle ran out", {});
        }

    private:
        const Watch& outer_;
        Seconds allowed_;
        std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    };

    if (!time) {
        work(run);
        return true;
    }
    const Deadline deadline(run, *time);
    try {
        work(static_cast<const Watch&>(deadline));
    } catch (const Stopped& stop) {
        if (stop.kind() != ErrorKind::budget || !deadline.has_passed()) throw;
        run.check();
        return false;
    }
    return true;
}

}  // namespace sudokugen::detail
