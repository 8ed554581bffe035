#include "storage/io/direct_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/vfs.h>

#include <algorithm>
#include <chrono>

#include "base/support/integers.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {
namespace {

/// With room to start on a huge page. From those a buffer reaches the disk in a few long runs, which can be
/// twice as quick.
constexpr std::size_t kMappingBytes = DirectFile::kBuffers * DirectFile::kBufferBytes + kHugePage;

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

/// A new descriptor gets the lowest free number, so a high one means that few are left.
bool leaves_ample_descriptors(const Descriptor& newest) {
    constexpr rlim_t kShareOfLimit = 4;
    rlimit limit{};
    return getrlimit(RLIMIT_NOFILE, &limit) == 0 &&
           static_cast<rlim_t>(newest.get()) < limit.rlim_cur / kShareOfLimit;
}

}  // namespace

std::unique_ptr<DirectFile> DirectFile::try_to_open(const Descriptor& file, int mode) {
    // The buffers and the second descriptor are luxuries: what the run itself needs comes first.
    constexpr std::uint64_t kAmpleMemory = 16 * kMappingBytes;
    if (!gains_from_direct_transfers(file) || available_memory() < kAmpleMemory) return nullptr;
    Descriptor direct = Descriptor::open(fmt::format("/proc/self/fd/{}", file.get()), mode | O_DIRECT);
    if (!direct || !leaves_ample_descriptors(direct)) return nullptr;

    void* const mapping =
        mmap(nullptr, kMappingBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED) return nullptr;
    auto opened = std::make_unique<DirectFile>(std::move(direct), mapping);
    madvise(mapping, kMappingBytes, MADV_HUGEPAGE);
    // open(2) allows direct transfers beside a fork only in memory that the child does not get.
    return madvise(mapping, kMappingBytes, MADV_DONTFORK) == 0 ? std::move(opened) : nullptr;
}

DirectFile::~DirectFile() {
    // A forked child has neither the threads nor the buffers, so it only forgets them.
    for (std::future<std::int64_t>& transfer : transfers_) {
        if (origin_.is_here()) {
            transfer = {};
        } else {
            new (&transfer) std::future<std::int64_t>();
        }
    }
    if (origin_.is_here()) munmap(mapping_, kMappingBytes);
}

std::uint8_t* DirectFile::buffer(std::size_t number) const {
    origin_.require_here();
    const auto address = reinterpret_cast<std::uintptr_t>(mapping_);
    return static_cast<std::uint8_t*>(mapping_) + (round_up(address, kHugePage) - address) +
           number * kBufferBytes;
}

bool DirectFile::is_busy(std::size_t number) const {
    const std::future<std::int64_t>& transfer = transfers_.at(number);
    return transfer.valid() && transfer.wait_for(std::chrono::seconds(0)) == std::future_status::timeout;
}

std::int64_t DirectFile::wait_for(std::size_t number, const Watch& watch) {
    constexpr std::chrono::milliseconds kBetweenChecks(50);
    std::future<std::int64_t>& transfer = transfers_.at(number);
    if (!transfer.valid()) return 0;
    while (transfer.wait_for(kBetweenChecks) == std::future_status::timeout) watch.check();
    return transfer.get();
}

}  // namespace sudokugen::detail
