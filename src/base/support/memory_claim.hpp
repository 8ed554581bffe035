#pragma once

#include <cstdint>
#include <string_view>

#include "base/support/forks.hpp"
#include "base/support/watch.hpp"

namespace sudokugen::detail {

/// Memory that this thread is about to take. Threads that each asked the system whether there is room could
/// all be told yes, so the process keeps count of the claims.
class MemoryClaim {
public:
    /// Waits while the memory would do only without the claims of other threads. Throws a usage error if it
    /// would not do even then. `what` is for that message.
    MemoryClaim(std::uint64_t bytes, std::string_view what, const Watch& watch);
    MemoryClaim(const MemoryClaim&) = delete;
    MemoryClaim& operator=(const MemoryClaim&) = delete;
    ~MemoryClaim();

private:
    std::uint64_t bytes_;
    Origin origin_;
};

}  // namespace sudokugen::detail
