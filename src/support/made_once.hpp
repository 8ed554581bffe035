#pragma once

#include <atomic>
#include <mutex>

namespace sudokugen::detail {

/// What `make` returns, from its first call; give each use a lambda of its own. Unlike a static variable, it
/// is made again in a child that was forked meanwhile, and it outlasts threads that still run at exit.
template <class Make>
const auto& made_once(Make make) {
    using Value = decltype(make());
    static std::once_flag once;
    static std::atomic<const Value*> value = nullptr;
    if (value.load(std::memory_order_acquire) == nullptr) [[unlikely]]
        std::call_once(once, [&] { value = new Value(make()); });
    return *value.load(std::memory_order_acquire);
}

}  // namespace sudokugen::detail
