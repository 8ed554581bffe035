#include "support/parallel.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace sudokugen::detail {

void parallel_each(std::size_t count, const std::function<void(std::size_t)>& body) {
    // A loop that inherited its pipeline's cancellation would return early as if it had finished.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    // While it waits, this thread must not start another batch on top of the unfinished one.
    tbb::this_task_arena::isolate(
        [&] { tbb::parallel_for(std::size_t{0}, count, body, tbb::simple_partitioner(), context); });
}

unsigned current_threads() {
    return static_cast<unsigned>(tbb::this_task_arena::max_concurrency());
}

}  // namespace sudokugen::detail
