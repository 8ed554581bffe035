#include "base/support/crew.hpp"

#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <future>
#include <list>
#include <mutex>
#include <new>
#include <utility>

#include "base/os/process.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {
namespace {

thread_local Crew* current_crew = nullptr;

/// Has another thread do `work` while this one polls. False if no thread would start.
bool deputise(Polling& polling, const std::function<void()>& work) {
    std::packaged_task<void()> task(work);
    std::future<void> done = task.get_future();
    const auto run = [](void* its_task) -> void* {
        (*static_cast<std::packaged_task<void()>*>(its_task))();
        return nullptr;
    };
    const Origin origin;
    os::Thread deputy;
    if (!deputy.start(run, &task, kStackBytes)) return false;
    while (done.wait_for(Polling::kInterval / 4) != std::future_status::ready) {
        polling.poll_if_due();
        origin.require_here();
    }
    deputy.join();
    done.get();
    polling.rethrow();
    return true;
}

}  // namespace

/// Waits in the arena for a task that never runs, and does the arena's work meanwhile.
struct Crew::Helper {
    explicit Helper(Crew& its_crew) : crew(its_crew) {}

    static void* serve(void* self) {
        Helper& helper = *static_cast<Helper*>(self);
        current_crew = &helper.crew;
        try {
            helper.crew.execute([&] { helper.waiting.wait(); });
        } catch (const std::bad_alloc&) {
            return nullptr;  // The others do its share.
        }
        return nullptr;
    }

    Crew& crew;
    os::Thread thread;
    // Isolated, so that a cancelled pipeline does not end the wait.
    tbb::task_group_context context{tbb::task_group_context::isolated};
    tbb::task_group waiting{context};
    tbb::task_handle never_run = waiting.defer([] {});
};

struct Crew::Arena {
    // With every slot reserved for threads from outside, oneTBB asks for no workers.
    explicit Arena(unsigned size) : slots(static_cast<int>(size), size) { slots.initialize(); }

    SchedulerUse use;
    tbb::task_arena slots;
    std::mutex mutex;
    std::list<Helper> helpers;
};

Crew::Crew(unsigned size, Polling* polling)
    : size_(size), outer_(std::exchange(current_crew, this)), polling_(polling) {}

Crew::~Crew() {
    current_crew = outer_;
    // A forked child has no helpers to wait for, and must not call oneTBB to free the arena.
    if (!origin_.is_here()) static_cast<void>(arena_.release());  // NOLINT(bugprone-unused-return-value)
    if (!arena_) return;
    for (Helper& helper : arena_->helpers) helper.never_run = {};
    for (const Helper& helper : arena_->helpers) helper.thread.join();
}

Crew* Crew::current() {
    return current_crew;
}

Crew::Arena& Crew::arena() {
    if (!arena_) arena_ = std::make_unique<Arena>(size_);
    return *arena_;
}

void Crew::recruit(std::size_t wanted) {
    const auto is_short = [&] { return started_ < std::min<std::size_t>(wanted, size_); };
    if (!is_short()) return;
    const std::scoped_lock lock(arena().mutex);
    while (is_short()) {
        Helper& helper = arena_->helpers.emplace_back(*this);
        if (helper.thread.start(Helper::serve, &helper, kStackBytes)) {
            ++started_;
        } else {
            arena_->helpers.pop_back();
            size_ = started_.load();
        }
    }
}

void Crew::execute(const std::function<void()>& work) {
    const auto in_arena = [&, &slots = arena().slots] {
        current_crew = this;
        slots.execute(work);
    };
    // A thread that waits in oneTBB for the others cannot poll, so one that must stays outside.
    const bool must_poll = polling_ != nullptr && polling_->is_for_this_thread();
    if (must_poll && !is_entered_ && deputise(*polling_, in_arena)) return;
    if (must_poll) is_entered_ = true;
    in_arena();
}

}  // namespace sudokugen::detail
