#include "base/support/scheduler_use.hpp"

#include <atomic>

#include "base/os/process.hpp"

namespace sudokugen::detail {
namespace {

std::atomic<unsigned> scheduler_users = 0;
bool is_scheduler_lost = false;
[[maybe_unused]] const bool notes_lost_scheduler =
    os::call_in_forked_children([] { is_scheduler_lost = is_scheduler_lost || scheduler_users > 0; });

/// oneTBB also cleans up after a caller's thread when that ends, long after the call. An ending thread runs
///
///     1. the destructors of its thread_local objects    here it starts to count as a user
///     2. those of its pthread keys                      oneTBB's is among them
///     3. those of the keys that were set again in 2     here it stops
class ThreadEnding {
public:
    ~ThreadEnding() {
        if (!key_) return;
        ++scheduler_users;
        key_.set(&kFirstRound);
    }

private:
    static void end_round(void* mark) {
        if (mark == &kFirstRound) {
            key_.set(&key_);
        } else {
            --scheduler_users;
        }
    }

    static constexpr char kFirstRound = 0;  ///< Only its address counts.
    static inline const os::ThreadKey key_{end_round};
};

}  // namespace

SchedulerUse::SchedulerUse() {
    [[maybe_unused]] thread_local const ThreadEnding ending;
    ++scheduler_users;
}

SchedulerUse::~SchedulerUse() {
    --scheduler_users;
}

bool has_scheduler() {
    return !is_scheduler_lost;
}

}  // namespace sudokugen::detail
