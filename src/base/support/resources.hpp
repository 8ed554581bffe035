#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace sudokugen::detail {

/// Bytes that this process may still take: the least that the system, its cgroups and its ulimits
/// allow.
std::uint64_t available_memory();

/// The threads that are worth starting: the cores that this thread may run on, within the quota and ulimits.
unsigned usable_cores();

/// The stack of each thread that the library starts.
inline constexpr std::size_t kStackBytes = 8 << 20;

/// What the stacks of `threads` take from a ulimit on address space; 0 if there is no such limit.
std::uint64_t stack_bytes(unsigned threads);

/// Requests for less memory than this are not worth the reads of /proc that a check takes.
inline constexpr std::uint64_t kSmallRequest = 16 << 20;

/// Throws a usage error that gives both amounts if `bytes` more will not fit.
void require_memory(std::uint64_t bytes, std::string_view what);

/// Such as "3.2 GB".
std::string describe_bytes(std::uint64_t bytes);

}  // namespace sudokugen::detail
