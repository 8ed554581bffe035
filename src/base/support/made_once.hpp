#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <thread>

#include "base/os/process.hpp"

namespace sudokugen::detail {

/// What `make` returns, from its first call; give each use a lambda of its own. Unlike a static variable, it
/// is made again in a child that was forked meanwhile, and it outlasts threads that still run at exit.
template <class Make>
const auto& made_once(Make make) {
    using Value = decltype(make());
    static std::atomic<const Value*> value = nullptr;
    // The process in which a thread is making it. With LLVM's library, a child would wait in std::call_once
    // for a thread of its parent.
    static std::atomic<std::int64_t> maker = 0;
    while (value.load(std::memory_order_acquire) == nullptr) [[unlikely]] {
            if (const std::int64_t process = os::process_id(); maker.exchange(process) == process) {
                std::this_thread::sleep_for(std::chrono::microseconds(100));
                continue;
            }
            try {
                value = new Value(make());
            } catch (...) {
                maker = 0;
                throw;
            }
        }
    return *value.load(std::memory_order_acquire);
}

}  // namespace sudokugen::detail
