#include "pipeline/ordered.hpp"

#include <tbb/parallel_pipeline.h>

namespace sudokugen::detail {

void run_in_order(std::size_t slots, const Stages& stages) {
    if (slots == 1) {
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
        if (!stages.start(slot)) flow.stop();
        return slot;
    };
    const auto work = [&](std::size_t slot) {
        stages.work(slot);
        return slot;
    };
    // A pipeline that inherited another's cancellation would return early as if it had finished.
    tbb::task_group_context context(tbb::task_group_context::isolated);
    tbb::parallel_pipeline(
        slots,
        tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, start) &
            tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, work) &
            tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, stages.finish),
        context);
}

}  // namespace sudokugen::detail
