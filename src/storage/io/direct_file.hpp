// Going past the page cache. Filling that cache takes several times as long as a fast disk does, and pushes
// other programs' files out of it.
#pragma once

#include <array>
#include <cstdint>
#include <future>
#include <memory>
#include <span>

#include "base/os/descriptor.hpp"
#include "base/support/forks.hpp"
#include "base/support/watch.hpp"

namespace sudokugen::detail {

/// A file opened for direct transfers, and a few large buffers, each of which a thread of its own can fill or
/// write.
class DirectFile {
public:
    /// A file goes through the cache up to here, so a small one never meets any of this.
    static constexpr std::uint64_t kStart = 1 << 20;
    /// A transfer must start and end on the device's blocks, and none has larger ones.
    static constexpr std::size_t kBlock = 64 << 10;
    static constexpr std::size_t kBufferBytes = 4 << 20;
    static constexpr std::size_t kBuffers = 4;

    /// Opens a regular file again. Null where that is refused, or is not known to
    /// be quicker.
    static std::unique_ptr<DirectFile> try_to_open(const os::Descriptor& file, os::Access access);

    DirectFile(os::Descriptor descriptor, void* mapping)
        : descriptor_(std::move(descriptor)), mapping_(mapping) {}
    DirectFile(const DirectFile&) = delete;
    DirectFile& operator=(const DirectFile&) = delete;
    /// Waits for the transfers that are under way.
    ~DirectFile();

    const os::Descriptor& descriptor() const { return descriptor_; }
    std::uint8_t* buffer(std::size_t number) const;

    /// Starts a buffer's transfer. If the system grants no thread, it happens when it is waited for.
    template <class Transfer>
    void start(std::size_t number, Transfer transfer) {
        transfers_.at(number) = std::async(std::move(transfer));
    }
    bool is_busy(std::size_t number) const;
    /// What the transfer returned, or 0 if there is none.
    std::int64_t wait_for(std::size_t number, const Watch& watch);

private:
    os::Descriptor descriptor_;
    void* mapping_;
    Origin origin_;
    std::array<std::future<std::int64_t>, kBuffers> transfers_;
};

}  // namespace sudokugen::detail
