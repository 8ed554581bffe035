#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <thread>

namespace sudokugen::detail {

/// Calls `RunOptions::on_poll`, on the thread that made this object and on no other.
class Polling {
public:
    static constexpr std::chrono::milliseconds kInterval{100};

    /// `poll` may be empty.
    explicit Polling(const std::function<void()>& poll) : poll_(poll) {}

    bool is_for_this_thread() const { return poll_ && std::this_thread::get_id() == thread_; }

    /// Does nothing on other threads. It keeps any exception for `rethrow`.
    void poll_if_due() noexcept;
    /// On any thread, so that all of them stop.
    void rethrow() const;

private:
    const std::function<void()>& poll_;
    std::thread::id thread_ = std::this_thread::get_id();
    std::exception_ptr error_;
    std::atomic<bool> has_error_ = false;
};

}  // namespace sudokugen::detail
