#include <fcntl.h>
#include <sys/mman.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "base/os/extras.hpp"
#include "base/os/paths.hpp"

namespace sudokugen::detail::os {
namespace {

std::string path_in_proc(const Descriptor& file) {
    return "/proc/self/fd/" + std::to_string(file.get());
}

}  // namespace

Descriptor create_nameless(const std::string& folder) {
    // Naming it later goes through /proc.
    if (access("/proc/self/fd", X_OK) != 0) return Descriptor();
    return Descriptor::open(folder, Access::write, O_TMPFILE);
}

bool give_name(const Descriptor& nameless, const std::string& path) {
    return link(path_in_proc(nameless), path);
}

Descriptor reopen_pipe(const Descriptor& pipe) {
    return Descriptor::open(path_in_proc(pipe), Access::write);
}

void widen_pipe(const Descriptor& pipe, std::size_t bytes) {
    fcntl(pipe.get(), F_SETPIPE_SZ, static_cast<int>(bytes));
}

bool sync_data(const Descriptor& file) {
    return fdatasync(file.get()) == 0;
}

void reserve_room(const Descriptor& file, std::uint64_t at, std::uint64_t bytes) {
    fallocate(file.get(), 0, static_cast<off_t>(at), static_cast<off_t>(bytes));
}

/// These hand a direct transfer straight to a disk. Elsewhere it may be slower than the cache: tmpfs has no
/// disk, file systems on a network wait for the server each time, and some go through the cache after all.
bool gains_from_direct_transfers(const Descriptor& file) {
    constexpr std::array<std::uint32_t, 3> kKnownTypes = {
        0xEF53,      // ext4
        0x58465342,  // XFS
        0x794C7630,  // overlayfs, as in containers, which is nearly always on top of those
    };
    struct statfs status {};
    return fstatfs(file.get(), &status) == 0 &&
           std::ranges::count(kKnownTypes, static_cast<std::uint32_t>(status.f_type)) > 0;
}

Descriptor reopen_for_direct_transfers(const Descriptor& file, Access access) {
    return Descriptor::open(path_in_proc(file), access, O_DIRECT);
}

void* map_for_direct_transfers(std::size_t bytes) {
    void* const mapping = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) return nullptr;
    madvise(mapping, bytes, MADV_HUGEPAGE);
    // open(2) allows direct transfers beside a fork only in memory that the child does not get.
    if (madvise(mapping, bytes, MADV_DONTFORK) == 0) return mapping;
    unmap(mapping, bytes);
    return nullptr;
}

void unmap(void* mapping, std::size_t bytes) {
    munmap(mapping, bytes);
}

bool is_cached(const Descriptor& file, std::uint64_t at) {
    void* const page = mmap(nullptr, 1, PROT_READ, MAP_SHARED, file.get(), static_cast<off_t>(at));
    if (page == MAP_FAILED) return true;
    unsigned char state = 1;
    mincore(page, 1, &state);
    unmap(page, 1);
    return (state & 1) != 0;
}

}  // namespace sudokugen::detail::os
