// The plain twin of linux/. Files get hidden names and go through the page cache, and only ulimits and the
// size of the machine bound the memory and the threads.
#include "base/os/extras.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

namespace sudokugen::detail::os {

Descriptor create_nameless(const std::string& /*folder*/) {
    return Descriptor();
}

bool give_name(const Descriptor& /*nameless*/, const std::string& /*path*/) {
    return false;
}

Descriptor reopen_pipe(const Descriptor& /*pipe*/) {
    return Descriptor();
}

void widen_pipe(const Descriptor& /*pipe*/, std::size_t /*bytes*/) {}

bool sync_data(const Descriptor& file) {
    return file.sync();
}

void reserve_room(const Descriptor& /*file*/, std::uint64_t /*at*/, std::uint64_t /*bytes*/) {}

bool gains_from_direct_transfers(const Descriptor& /*file*/) {
    return false;
}

Descriptor reopen_for_direct_transfers(const Descriptor& /*file*/, Access /*access*/) {
    return Descriptor();
}

void* map_for_direct_transfers(std::size_t /*bytes*/) {
    return nullptr;
}

void unmap(void* /*mapping*/, std::size_t /*bytes*/) {}

bool is_cached(const Descriptor& /*file*/, std::uint64_t /*at*/) {
    return true;
}

void prefer_huge_pages(void* /*start*/, std::size_t /*bytes*/) {}

std::size_t find_last(std::string_view text, char wanted) {
    return text.rfind(wanted);
}

/// All that the machine has, since POSIX cannot tell how much of it is free.
std::uint64_t free_memory(const std::string& /*root*/) {
    const long pages = sysconf(_SC_PHYS_PAGES);
    if (pages <= 0) return std::numeric_limits<std::uint64_t>::max();
    return static_cast<std::uint64_t>(pages) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

/// The most that has been resident, which is the nearest figure to be had.
std::uint64_t memory_in_use(Resource /*resource*/) {
#ifdef __APPLE__
    constexpr std::uint64_t kBytesInUnit = 1;
#else
    constexpr std::uint64_t kBytesInUnit = 1024;
#endif
    rusage usage{};
    return getrusage(RUSAGE_SELF, &usage) == 0 ? static_cast<std::uint64_t>(usage.ru_maxrss) * kBytesInUnit
                                               : 0;
}

unsigned allowed_cores() {
    return static_cast<unsigned>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

unsigned cpu_quota(const std::string& /*root*/) {
    return 0;
}

}  // namespace sudokugen::detail::os
