#include "storage/io/direct_reader.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

#include "base/os/extras.hpp"

namespace sudokugen::detail {

std::unique_ptr<DirectReader> DirectReader::try_to_start(const os::Descriptor& file, std::uint64_t at,
                                                         std::uint64_t size, const Watch& watch) {
    if (size < at + DirectFile::kBufferBytes) return nullptr;
    // One page in the middle stands for all.
    if (os::is_cached(file, (at + (size - at) / 2) / DirectFile::kBlock * DirectFile::kBlock)) return nullptr;
    std::unique_ptr<DirectFile> direct = DirectFile::try_to_open(file, os::Access::read);
    return direct ? std::make_unique<DirectReader>(std::move(direct), at, watch) : nullptr;
}

DirectReader::DirectReader(std::unique_ptr<DirectFile> direct, std::uint64_t at, const Watch& watch)
    : direct_(std::move(direct)),
      watch_(watch),
      requested_(at - at % DirectFile::kBlock),
      taken_(at % DirectFile::kBlock) {
    for (std::size_t buffer = 0; buffer < DirectFile::kBuffers; ++buffer) request(buffer);
    filled_ = static_cast<std::size_t>(direct_->wait_for(0, watch_));
}

void DirectReader::request(std::size_t buffer) {
    const std::uint64_t at = std::exchange(requested_, requested_ + DirectFile::kBufferBytes);
    direct_->start(buffer, [&file = direct_->descriptor(), into = direct_->buffer(buffer), at] {
        return std::max<std::int64_t>(file.read_at(at, {into, DirectFile::kBufferBytes}), 0);
    });
}

std::size_t DirectReader::read(std::span<std::uint8_t> into) {
    // Only a full buffer runs on into the next.
    if (taken_ == DirectFile::kBufferBytes) {
        request(std::exchange(current_, (current_ + 1) % DirectFile::kBuffers));
        filled_ = static_cast<std::size_t>(direct_->wait_for(current_, watch_));
        taken_ = 0;
    }
    const std::size_t count = std::min(into.size(), filled_ - std::min(taken_, filled_));
    std::memcpy(into.data(), direct_->buffer(current_) + taken_, count);
    taken_ += count;
    return count;
}

}  // namespace sudokugen::detail
