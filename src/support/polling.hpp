#pragma once

#include <chrono>
#include <functional>

namespace sudokugen::detail {

/// While one exists, the library calls `poll` about ten times a second on the thread that made it, and on
/// no other. That is where Python runs its signal handlers. It must not throw; to end the call, it sets the
/// cancel flag.
class Polling {
public:
    static constexpr std::chrono::milliseconds kInterval{100};

    explicit Polling(std::function<void()> poll);
    Polling(const Polling&) = delete;
    Polling& operator=(const Polling&) = delete;
    ~Polling();

    /// This thread's, or null.
    static Polling* current();

    void poll_if_due();

private:
    std::function<void()> poll_;
    std::chrono::steady_clock::time_point due_ = std::chrono::steady_clock::now() + kInterval;
    Polling* outer_;
};

}  // namespace sudokugen::detail
