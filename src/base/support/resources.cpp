#include "base/support/resources.hpp"

#include <algorithm>
#include <optional>

#include "base/os/extras.hpp"
#include "base/support/fail.hpp"
#include "base/support/made_once.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen::detail {
namespace {

constexpr os::Resource kMemoryLimits[] = {os::Resource::address_space, os::Resource::data};

}  // namespace

std::uint64_t available_memory() {
    std::uint64_t room = os::free_memory();
    for (const os::Resource resource : kMemoryLimits) {
        if (const std::optional<std::uint64_t> limit = os::limit_on(resource))
            room = std::min(room, *limit - std::min(*limit, os::memory_in_use(resource)));
    }
    return room;
}

unsigned usable_cores() {
    const unsigned quota = made_once([] { return os::cpu_quota(); });
    // Asked each time: a forked worker is often pinned to fewer cores than its parent had.
    const unsigned cores = os::allowed_cores();
    unsigned threads = std::min({cores, quota != 0 ? quota : cores, RunOptions::max_threads});
    while (stack_bytes(threads) > 0 && stack_bytes(threads) > available_memory() / 2) threads /= 2;
    return threads;
}

std::uint64_t stack_bytes(unsigned threads) {
    for (const os::Resource resource : kMemoryLimits) {
        if (os::limit_on(resource)) return (threads - 1) * kStackBytes;
    }
    return 0;
}

void require_memory(std::uint64_t bytes, std::string_view what) {
    if (bytes < kSmallRequest) return;
    const std::uint64_t room = available_memory();
    if (bytes > room) {
        fail_usage("not enough memory: {} needs {}, and {} is available", what, describe_bytes(bytes),
                   describe_bytes(room));
    }
}

std::string describe_bytes(std::uint64_t bytes) {
    const auto amount = static_cast<double>(bytes);
    return amount < 1e9 ? fmt::format("{:.0f} MB", amount / 1e6) : fmt::format("{:.1f} GB", amount / 1e9);
}

}  // namespace sudokugen::detail
