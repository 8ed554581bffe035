#include "base/support/memory_claim.hpp"

#include <atomic>
#include <chrono>
#include <thread>

#include "base/os/process.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {
namespace {

std::atomic<std::uint64_t> claimed_bytes = 0;
[[maybe_unused]] const bool drops_parents_claims = os::call_in_forked_children([] { claimed_bytes = 0; });

}  // namespace

MemoryClaim::MemoryClaim(std::uint64_t bytes, std::string_view what, const Watch& watch)
    : bytes_(bytes < kSmallRequest ? 0 : bytes) {
    while (bytes_ > 0) {
        std::uint64_t others = claimed_bytes;
        if (others == 0) require_memory(bytes_, what);
        // What the others have already taken counts twice here, which at worst makes this thread wait.
        if (others > 0 && others + bytes_ > available_memory()) {
            watch.check();
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        } else if (claimed_bytes.compare_exchange_strong(others, others + bytes_)) {
            return;
        }
    }
}

MemoryClaim::~MemoryClaim() {
    if (origin_.is_here()) claimed_bytes -= bytes_;
}

}  // namespace sudokugen::detail
