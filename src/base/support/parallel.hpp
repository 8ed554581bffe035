// Parallel work on the current Crew. Outside any call, it gets one of its own with every usable core.
#pragma once

#include <cstddef>
#include <functional>

namespace sudokugen::detail {

/// Calls `work`, whose oneTBB algorithms then have up to `wanted` threads. None may run outside this.
void with_threads(std::size_t wanted, const std::function<void()>& work);

/// Calls `body` for 0 to `count` − 1. The first exception stops the rest.
void parallel_each(std::size_t count, const std::function<void(std::size_t)>& body);

unsigned current_threads();

}  // namespace sudokugen::detail
