#pragma once

#include <cstddef>
#include <functional>

namespace sudokugen::detail {

/// The three stages that every bulk call runs. Each gets the number of a slot, which holds one item
/// from `start` to `finish`. The slots bound the items in flight, and so the memory.
struct Stages {
    std::function<bool(std::size_t)> start;   ///< One at a time. False when there are no more items.
    std::function<void(std::size_t)> work;    ///< In parallel.
    std::function<void(std::size_t)> finish;  ///< One at a time, in the order of `start`.
};

/// Runs on the threads of the current run. The first exception stops it and is thrown again here.
void run_in_order(std::size_t slots, const Stages& stages);

/// Enough slots to keep the threads busy while one of them waits for its turn to finish.
inline std::size_t slots_for(unsigned threads) {
    return threads == 1 ? 1 : 2 * std::size_t{threads};
}

}  // namespace sudokugen::detail
