// This process: its limits, its threads and its forks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace sudokugen::detail::os {

/// What ulimit can bound.
enum class Resource { address_space, data, descriptors, file_size };

/// Nothing if there is no limit.
std::optional<std::uint64_t> limit_on(Resource resource);

/// Never 0.
std::int64_t process_id();

/// Has every child that is forked from now on call `handler` first. It returns a value so that a global
/// variable's initialiser can call it.
bool call_in_forked_children(void (*handler)());

/// Unlike std::thread, it has a stack of a chosen size, and a forked child can drop its copy.
class Thread {
public:
    /// False if the system refuses one more.
    bool start(void* (*run)(void*), void* argument, std::size_t stack_bytes);
    void join() const;

private:
    std::uintptr_t handle_ = 0;
};

/// A pointer for each thread. When a thread ends that has set it, `at_end` gets it, and may set it again.
class ThreadKey {
public:
    explicit ThreadKey(void (*at_end)(void*));

    /// False if the system has refused one more key.
    explicit operator bool() const { return key_.has_value(); }
    void set(const void* value) const;

private:
    std::optional<std::uintptr_t> key_;
};

}  // namespace sudokugen::detail::os
