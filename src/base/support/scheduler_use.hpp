// oneTBB does not support fork. Its global state refers to the stacks and the locks of the threads that are
// using it, and a child has none of those threads. So a child that is forked while any thread uses oneTBB
// never calls it, and runs each call on one thread.
#pragma once

namespace sudokugen::detail {

/// One must exist from before a call first touches oneTBB until all its threads are done with it.
class SchedulerUse {
public:
    SchedulerUse();
    SchedulerUse(const SchedulerUse&) = delete;
    SchedulerUse& operator=(const SchedulerUse&) = delete;
    ~SchedulerUse();
};

/// False in a process that was forked during a SchedulerUse, and in its descendants.
bool has_scheduler();

}  // namespace sudokugen::detail
