#include "base/support/scheduler_use.hpp"

#include <pthread.h>

#include <atomic>

namespace sudokugen::detail {
namespace {

std::atomic<unsigned> scheduler_users = 0;
bool is_scheduler_lost = false;
[[maybe_unused]] const int notes_lost_scheduler =
    pthread_atfork(nullptr, nullptr, [] { is_scheduler_lost = is_scheduler_lost || scheduler_users > 0; });

/// oneTBB also cleans up after a caller's thread when that ends, long after the call. An ending thread runs
///
///     1. the destructors of its thread_local objects    here it starts to count as a user
///     2. those of its pthread keys                      oneTBB's is among them
///     3. those of the keys that were set again in 2     here it stops
class ThreadEnding {
public:
    ~ThreadEnding() {
        if (!has_key_) return;
        ++scheduler_users;
        pthread_setspecific(key_, &has_key_);
    }

private:
    static void end_round(void* mark) {
        if (mark == &has_key_) {
            pthread_setspecific(key_, &key_);
        } else {
            --scheduler_users;
        }
    }

    static inline pthread_key_t key_{};
    static inline bool has_key_ = pthread_key_create(&key_, end_round) == 0;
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
