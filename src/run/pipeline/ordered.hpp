#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace sudokugen::detail {

/// Each gets the number of a slot, which holds one item from its start to its last stage.
struct Stage {
    std::function<void(std::size_t)> parallel;
    std::function<void(std::size_t)> in_order;  ///< Then one at a time, in the order that the items started.
};

/// Calls `start`, one at a time, until it has no more items, and takes each item through the stages. The
/// slots bound the items in flight, and so the memory. The first exception stops it and is thrown again here.
void run_in_order(std::size_t slots, const std::function<bool(std::size_t)>& start,
                  const std::vector<Stage>& stages);

/// Enough slots to keep the threads busy while one of them waits for its turn to finish.
inline std::size_t slots_for(unsigned threads) {
    return threads == 1 ? 1 : 2 * std::size_t{threads};
}

}  // namespace sudokugen::detail
