#include "pipeline/ordered.hpp"

#include <tbb/parallel_pipeline.h>

#include "support/crew.hpp"
#include "support/parallel.hpp"

namespace sudokugen::detail {

void run_in_order(std::size_t slots, const Stages& stages) {
    if (slots == 1 || current_threads() == 1) {
        while (stages.start(0)) {
            stages.work(0);
            stages.finish(0);
        }
        return;
    }
    // Items finish in order and at most `slots` are alive, so a slot is free again when its turn comes.
    std::size_t started = 0;
    const auto start = [&](tbb::flow_control& flow) {
        const std::size_t slot = started++ % slots;
        // A helper for each item after the first, so that a short run starts few.
        if (stages.start(slot)) {
            Crew::current()->recruit(std::min(started, slots));
        } else {
            flow.stop();
        }
        return slot;
    };
    const auto work = [&](std::size_t slot) {
        stages.work(slot);
        return slot;
    };
    with_threads(1, [&] {
        // A pipeline that inherited another's cancellation would return early as if it had finished.
        tbb::task_group_context context(tbb::task_group_context::isolated);
        tbb::parallel_pipeline(
            slots,
            tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, start) &
                tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, work) &
                tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, stages.finish),
            context);
    });
}

}  // namespace sudokugen::detail
