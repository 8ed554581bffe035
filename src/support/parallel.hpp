#pragma once

#include <cstddef>
#include <functional>

namespace sudokugen::detail {

/// Calls `body` for 0 to `count` − 1 on the threads of the current run. The first exception stops the rest.
void parallel_each(std::size_t count, const std::function<void(std::size_t)>& body);

/// The number of threads in the current run.
unsigned current_threads();

}  // namespace sudokugen::detail
