#include "base/support/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <optional>

#include "base/support/crew.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {

void with_threads(std::size_t wanted, const std::function<void()>& work) {
    std::optional<Crew> own;
    Crew& crew = Crew::current() != nullptr ? *Crew::current() : own.emplace(usable_cores());
    crew.recruit(wanted);
    crew.execute(work);
}

void parallel_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    if (count == 1 || current_threads() == 1) {
        for (std::size_t i = 0; i < count; ++i) body(i);
        return;
    }
    with_threads(count, [&] {
        // A loop that inherited its pipeline's cancellation would return early as if it had finished.
        tbb::task_group_context context(tbb::task_group_context::isolated);
        // While it waits, this thread must not start another batch on top of the unfinished one.
        tbb::this_task_arena::isolate(
            [&] { tbb::parallel_for(std::size_t{0}, count, body, tbb::simple_partitioner(), context); });
    });
}

unsigned current_threads() {
    if (Crew::current() != nullptr) return Crew::current()->size();
    return has_scheduler() ? usable_cores() : 1;
}

}  // namespace sudokugen::detail
