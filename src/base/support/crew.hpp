#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <memory>

#include "base/support/forks.hpp"
#include "base/support/polling.hpp"
#include "base/support/scheduler_use.hpp"

namespace sudokugen::detail {

/// The threads of one call. While a crew exists, the parallel work of the thread that made it goes to it.
///
/// oneTBB schedules the work but starts none of the threads: it aborts when one will not start, and its
/// pool does not survive a fork. A crew's helpers start when there is work for them, and end with it.
class Crew {
public:
    /// `size` counts the calling thread, which keeps up any `polling` while it waits for the others.
    explicit Crew(unsigned size, Polling* polling = nullptr);
    Crew(const Crew&) = delete;
    Crew& operator=(const Crew&) = delete;
    ~Crew();

    /// Null outside any call.
    static Crew* current();

    /// Drops to the threads that it has, if the system refuses one more.
    unsigned size() const { return has_scheduler() ? size_.load() : 1; }
    /// Starts helpers until `wanted` threads can work, as far as the size allows.
    void recruit(std::size_t wanted);
    /// Calls `work`, whose oneTBB algorithms then run on this crew.
    void execute(const std::function<void()>& work);

private:
    struct Helper;
    struct Arena;

    /// The first call comes from the thread that made the crew, before there is any other.
    Arena& arena();

    std::atomic<unsigned> size_;
    std::atomic<unsigned> started_ = 1;
    Crew* outer_;
    Polling* polling_;
    Origin origin_;
    bool is_entered_ = false;  ///< By a thread that polls, for lack of a deputy.
    std::unique_ptr<Arena> arena_;
};

}  // namespace sudokugen::detail
