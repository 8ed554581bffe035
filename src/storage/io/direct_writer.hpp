// Bytes are gathered in a DirectFile's buffers. Each is written as soon as it is full, and may be filled
// again once that is done:
//
//     file      | cached | buffer 0 | buffer 1 | buffer 0 | buffer 2 | tail |    reserved    |
//                         └────────────── directly ─────────────────┘ cached  cut off at the end
#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <memory>
#include <span>

#include "storage/io/direct_file.hpp"

namespace sudokugen::detail {

class DirectWriter {
public:
    /// Goes on with a file that has `DirectFile::kStart` bytes. `cached` is the same file, and must outlast
    /// this.
    DirectWriter(const os::Descriptor& cached, std::unique_ptr<DirectFile> direct, const Watch& watch)
        : cached_(cached), watch_(watch), descriptor_(direct->descriptor()), direct_(std::move(direct)) {}

    // Each returns 0, or the errno of a write that has failed.

    int write(std::span<const std::uint8_t> bytes);
    /// Leaves all the bytes in the file, not yet synced, and its position after them.
    int finish();

    /// Whether the file system has refused a direct write. Nothing is lost, but the cache is then the better
    /// way.
    bool was_refused() const { return was_refused_; }

private:
    int wait_for(std::size_t buffer) { return static_cast<int>(direct_->wait_for(buffer, watch_)); }
    int send_buffer();
    std::uint64_t plan_reservation();
    int write_out(std::span<const std::uint8_t> bytes, std::uint64_t at);

    const os::Descriptor& cached_;
    const Watch& watch_;
    std::size_t current_ = 0;
    std::size_t filled_ = 0;
    std::uint64_t sent_ = DirectFile::kStart;  ///< Where the current buffer goes.
    std::uint64_t reserved_ = DirectFile::kStart;
    std::deque<std::size_t> order_;  ///< The buffers that are being written, the oldest first.
    std::atomic<bool> was_refused_ = false;
    /// For the writing threads, which may still run while `direct_` is being destroyed.
    const os::Descriptor& descriptor_;
    std::unique_ptr<DirectFile> direct_;  ///< Last, so that its threads end before the rest does.
};

}  // namespace sudokugen::detail
