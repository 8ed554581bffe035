#include "storage/io/direct_file.hpp"

#include <chrono>
#include <optional>

#include "base/os/extras.hpp"
#include "base/support/integers.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {
namespace {

/// With room to start on a huge page. From those a buffer reaches the disk in a few long runs, which can be
/// twice as quick.
constexpr std::size_t kMappingBytes = DirectFile::kBuffers * DirectFile::kBufferBytes + os::kHugePage;

/// A new descriptor gets the lowest free number, so a high one means that few are left.
bool leaves_ample_descriptors(const os::Descriptor& newest) {
    constexpr std::uint64_t kShareOfLimit = 4;
    const std::optional<std::uint64_t> limit = os::limit_on(os::Resource::descriptors);
    return !limit || static_cast<std::uint64_t>(newest.get()) < *limit / kShareOfLimit;
}

}  // namespace

std::unique_ptr<DirectFile> DirectFile::try_to_open(const os::Descriptor& file, os::Access access) {
    // The buffers and the second descriptor are luxuries: what the run itself needs comes first.
    constexpr std::uint64_t kAmpleMemory = 16 * kMappingBytes;
    if (!os::gains_from_direct_transfers(file) || available_memory() < kAmpleMemory) return nullptr;
    os::Descriptor direct = os::reopen_for_direct_transfers(file, access);
    if (!direct || !leaves_ample_descriptors(direct)) return nullptr;

    void* const mapping = os::map_for_direct_transfers(kMappingBytes);
    return mapping != nullptr ? std::make_unique<DirectFile>(std::move(direct), mapping) : nullptr;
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
    if (origin_.is_here()) os::unmap(mapping_, kMappingBytes);
}

std::uint8_t* DirectFile::buffer(std::size_t number) const {
    origin_.require_here();
    const auto address = reinterpret_cast<std::uintptr_t>(mapping_);
    return static_cast<std::uint8_t*>(mapping_) + (round_up(address, os::kHugePage) - address) +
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
