#include <sched.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <limits>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "base/os/extras.hpp"

namespace sudokugen::detail::os {
namespace {

namespace fs = std::filesystem;

/// The number after `key` on a line of `file`; with no key, the file's first number.
std::optional<std::uint64_t> read_number(const fs::path& file, std::string_view key = {}) {
    std::ifstream in(file);
    for (std::string line; std::getline(in, line);) {
        if (!line.starts_with(key)) continue;
        std::int64_t value = -1;
        if (std::istringstream(line.substr(key.size())) >> value && value >= 0) return value;
        break;
    }
    return std::nullopt;
}

/// This process's cgroup folders for a controller (version 1 or 2), with their ancestors.
std::vector<fs::path> cgroup_folders(const fs::path& root, const std::string& controller) {
    std::vector<fs::path> folders;
    std::ifstream in(root / "proc/self/cgroup");
    for (std::string line; std::getline(in, line);) {
        const std::size_t first = line.find(':');
        const std::size_t second = line.find(':', first + 1);
        if (second == std::string::npos) continue;
        const std::string controllers = ',' + line.substr(first + 1, second - first - 1) + ',';
        const bool unified = controllers == ",,";
        if (!unified && controllers.find(',' + controller + ',') == std::string::npos) continue;
        folders.push_back(root / "sys/fs/cgroup" / (unified ? "" : controller));
        for (const fs::path& step : fs::path(line.substr(second + 1)).relative_path()) {
            folders.push_back(folders.back() / step);
        }
    }
    return folders;
}

std::uint64_t room_under(std::uint64_t limit, std::uint64_t used) {
    return limit - std::min(limit, used);
}

}  // namespace

void prefer_huge_pages(void* start, std::size_t bytes) {
    if (bytes < kHugePage) return;
    // Advise whole pages from the allocation's first on: a split mapping could not be moved by realloc.
    const std::size_t lead =
        reinterpret_cast<std::uintptr_t>(start) % static_cast<std::size_t>(getpagesize());
    madvise(static_cast<char*>(start) - lead, bytes + lead, MADV_HUGEPAGE);
}

std::size_t find_last(std::string_view text, char wanted) {
    const void* const last = memrchr(text.data(), wanted, text.size());
    return last == nullptr ? std::string_view::npos
                           : static_cast<std::size_t>(static_cast<const char*>(last) - text.data());
}

std::uint64_t free_memory(const std::string& root) {
    std::uint64_t room = std::numeric_limits<std::uint64_t>::max();
    if (const auto kilobytes = read_number(fs::path(root) / "proc/meminfo", "MemAvailable:"))
        room = *kilobytes * 1024;

    for (const fs::path& folder : cgroup_folders(root, "memory")) {
        // Only anonymous memory counts as used: the kernel drops the page cache under pressure.
        if (const auto limit = read_number(folder / "memory.max")) {
            room =
                std::min(room, room_under(*limit, read_number(folder / "memory.stat", "anon ").value_or(0)));
        }
        if (const auto limit = read_number(folder / "memory.limit_in_bytes")) {
            const auto used = read_number(folder / "memory.stat", "total_rss ").value_or(0);
            room = std::min(room, room_under(*limit, used));
        }
    }

    return room;
}

std::uint64_t memory_in_use(Resource resource) {
    return read_number("/proc/self/status", resource == Resource::data ? "VmData:" : "VmSize:").value_or(0) *
           1024;
}

unsigned allowed_cores() {
    std::array<cpu_set_t, 8> allowed{};
    const bool is_known = sched_getaffinity(0, sizeof allowed, allowed.data()) == 0;
    return static_cast<unsigned>(is_known ? CPU_COUNT_S(sizeof allowed, allowed.data()) : 1);
}

unsigned cpu_quota(const std::string& root) {
    std::uint64_t cores = 0;
    for (const fs::path& folder : cgroup_folders(root, "cpu")) {
        std::uint64_t quota = read_number(folder / "cpu.cfs_quota_us").value_or(0);
        std::uint64_t period = read_number(folder / "cpu.cfs_period_us").value_or(0);
        if (quota == 0) std::ifstream(folder / "cpu.max") >> quota >> period;
        if (quota == 0 || period == 0) continue;
        const std::uint64_t here = (quota - 1) / period + 1;
        cores = cores == 0 ? here : std::min(cores, here);
    }
    return static_cast<unsigned>(cores);
}

}  // namespace sudokugen::detail::os
