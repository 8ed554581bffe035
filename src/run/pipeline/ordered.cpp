#include "run/pipeline/ordered.hpp"

#include <tbb/parallel_pipeline.h>

#include <algorithm>
#include <cstdlib>

#include "base/support/crew.hpp"
#include "base/support/parallel.hpp"

namespace sudokugen::detail {
namespace {

/// A child that a caller's callback forks would come back into oneTBB, and wait there for ever for the
/// threads of its parent. It is ended instead.
void run_step(const std::function<void(std::size_t)>& step, std::size_t slot) {
    struct Guard : Origin {
        ~Guard() {
            if (!is_here()) std::abort();
        }
    } const guard;
    step(slot);
}

}  // namespace

void run_in_order(std::size_t slots, const std::function<bool(std::size_t)>& start,
                  const std::vector<Stage>& stages) {
    if (slots == 1 || current_threads() == 1) {
        while (start(0)) {
            for (const Stage& stage : stages) {
                stage.parallel(0);
                stage.in_order(0);
            }
        }
        return;
    }
    // Items finish in order and at most `slots` are alive, so a slot is free again when its turn comes.
    std::size_t started = 0;
    const auto next_slot = [&](tbb::flow_control& flow) {
        const std::size_t slot = started++ % slots;
        // A helper for each item after the first, so that a short run starts few.
        if (start(slot)) {
            Crew::current()->recruit(std::min(started, slots));
        } else {
            flow.stop();
        }
        return slot;
    };
    const auto passing_on = [](tbb::filter_mode mode, const std::function<void(std::size_t)>& step) {
        return tbb::make_filter<std::size_t, std::size_t>(mode, [&step](std::size_t slot) {
            run_step(step, slot);
            return slot;
        });
    };
    constexpr tbb::filter_mode kSerial = tbb::filter_mode::serial_in_order;
    auto filters = tbb::make_filter<void, std::size_t>(kSerial, next_slot);
    for (const Stage& stage : stages) {
        filters = filters & passing_on(tbb::filter_mode::parallel, stage.parallel);
        if (&stage != &stages.back()) filters = filters & passing_on(kSerial, stage.in_order);
    }
    with_threads(1, [&] {
        // A pipeline that inherited another's cancellation would return early as if it had finished.
        tbb::task_group_context context(tbb::task_group_context::isolated);
        const auto finish = [&](std::size_t slot) { run_step(stages.back().in_order, slot); };
        tbb::parallel_pipeline(slots, filters & tbb::make_filter<std::size_t, void>(kSerial, finish),
                               context);
    });
}

}  // namespace sudokugen::detail
