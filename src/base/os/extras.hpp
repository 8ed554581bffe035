// What Linux offers beyond POSIX. linux/ has these calls, and posix/ a plain twin that declines or estimates
// each. No output depends on which of the two is built.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "base/os/descriptor.hpp"
#include "base/os/process.hpp"

namespace sudokugen::detail::os {

// Files. A Descriptor is empty where the system declines.

/// A file for writing, which vanishes with the process unless `give_name` is called.
Descriptor create_nameless(const std::string& folder);
/// The name must be free.
bool give_name(const Descriptor& nameless, const std::string& path);

/// The same pipe for writing, with flags of its own, so that writes need not wait.
Descriptor reopen_pipe(const Descriptor& pipe);
/// A hint.
void widen_pipe(const Descriptor& pipe, std::size_t bytes);

/// As `Descriptor::sync`, but it may leave out the file's times.
bool sync_data(const Descriptor& file);
/// A hint that the file will have these bytes. It may lengthen the file.
void reserve_room(const Descriptor& file, std::uint64_t at, std::uint64_t bytes);

// Direct transfers, which go past the page cache.

/// Whether the file's file system is one where they are known to be quicker.
bool gains_from_direct_transfers(const Descriptor& file);
Descriptor reopen_for_direct_transfers(const Descriptor& file, Access access);
/// Memory that is fit for them, or null. A forked child does not get it.
void* map_for_direct_transfers(std::size_t bytes);
void unmap(void* mapping, std::size_t bytes);
/// Whether the page that starts at `at` is in the cache. If the system will not tell, it counts as cached.
bool is_cached(const Descriptor& file, std::uint64_t at);

// Memory and cores. `root` is where /proc and /sys are found.

inline constexpr std::size_t kHugePage = 2 << 20;
/// A hint that saves page faults and TLB misses on a large allocation.
void prefer_huge_pages(void* start, std::size_t bytes);

/// Bytes that the system and this process's cgroups have room for.
std::uint64_t free_memory(const std::string& root = "/");
/// What counts against the limit on the address space or on data. The twin can only estimate it.
std::uint64_t memory_in_use(Resource resource);

/// The cores that this thread may run on.
unsigned allowed_cores();
/// Cores' worth of CPU time that the cgroups allow, rounded up; 0 if there is no quota.
unsigned cpu_quota(const std::string& root = "/");

// Text.

/// As `text.rfind`, which takes many times as long over a line of megabytes.
std::size_t find_last(std::string_view text, char wanted);

}  // namespace sudokugen::detail::os
