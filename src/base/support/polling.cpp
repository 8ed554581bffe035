#include "base/support/polling.hpp"

namespace sudokugen::detail {

void Polling::poll_if_due() noexcept {
    using Clock = std::chrono::steady_clock;
    // It outlasts the call, so that a long series of short calls is polled too.
    thread_local Clock::time_point due;
    if (!is_for_this_thread() || has_error_ || Clock::now() < due) return;
    due = Clock::now() + kInterval;
    try {
        poll_();
    } catch (...) {
        error_ = std::current_exception();
        has_error_ = true;
    }
}

void Polling::rethrow() const {
    if (has_error_) std::rethrow_exception(error_);
}

}  // namespace sudokugen::detail
