#include "base/support/resources.hpp"

#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <limits>
#include <optional>
#include <sstream>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "base/support/made_once.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen::detail {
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

std::uint64_t available_memory(const fs::path& root) {
    std::uint64_t room = std::numeric_limits<std::uint64_t>::max();
    if (const auto kilobytes = read_number(root / "proc/meminfo", "MemAvailable:")) room = *kilobytes * 1024;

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

    for (const auto& [resource, key] : {std::pair{RLIMIT_AS, "VmSize:"}, std::pair{RLIMIT_DATA, "VmData:"}}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) continue;
        const std::uint64_t used = read_number(root / "proc/self/status", key).value_or(0) * 1024;
        room = std::min(room, room_under(limit.rlim_cur, used));
    }
    return room;
}

unsigned cpu_quota(const fs::path& root) {
    std::uint64_t cores = 0;
    for (const fs::path& folder : cgroup_folders(root, "cpu")) {
        std::uint64_t quota = read_number(folder / "cpu.cfs_quota_us").value_or(0);
        std::uint64_t period = read_number(folder / "cpu.cfs_period_us").value_or(0);
        if (quota == 0) std::ifstream(folder / "cpu.max") >> quota >> period;
        if (quota == 0 || period == 0) continue;
        cores = cores == 0 ? divide_up(quota, period) : std::min(cores, divide_up(quota, period));
    }
    return static_cast<unsigned>(cores);
}

unsigned usable_cores() {
    const unsigned quota = made_once([] { return cpu_quota(); });
    // Asked each time: a forked worker is often pinned to fewer cores than its parent had.
    std::array<cpu_set_t, 8> allowed{};
    const bool is_known = sched_getaffinity(0, sizeof allowed, allowed.data()) == 0;
    const auto cores = static_cast<unsigned>(is_known ? CPU_COUNT_S(sizeof allowed, allowed.data()) : 1);
    unsigned threads = std::min({cores, quota != 0 ? quota : cores, RunOptions::max_threads});
    while (stack_bytes(threads) > 0 && stack_bytes(threads) > available_memory() / 2) threads /= 2;
    return threads;
}

std::uint64_t stack_bytes(unsigned threads) {
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            return (threads - 1) * kStackBytes;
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

void prefer_huge_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    if (bytes < kHugePage) return;
    // Advise whole pages from the allocation's first on: a split mapping could not be moved by realloc.
    const std::size_t lead =
        reinterpret_cast<std::uintptr_t>(start) % static_cast<std::size_t>(getpagesize());
    madvise(static_cast<char*>(start) - lead, bytes + lead, MADV_HUGEPAGE);
#endif
}

std::string describe_bytes(std::uint64_t bytes) {
    const auto amount = static_cast<double>(bytes);
    return amount < 1e9 ? fmt::format("{:.0f} MB", amount / 1e6) : fmt::format("{:.1f} GB", amount / 1e9);
}

}  // namespace sudokugen::detail
