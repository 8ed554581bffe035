#include "storage/io/direct_reader.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cstring>
#include <utility>

namespace sudokugen::detail {
namespace {

/// By one page. If the system will not tell, it counts as cached.
bool is_cached(const Descriptor& file, std::uint64_t around) {
    const auto at = static_cast<off_t>(around / DirectFile::kBlock * DirectFile::kBlock);
    void* const page = mmap(nullptr, 1, PROT_READ, MAP_SHARED, file.get(), at);
    if (page == MAP_FAILED) return true;
    unsigned char state = 1;
    mincore(page, 1, &state);
    munmap(page, 1);
    return (state & 1) != 0;
}

}  // namespace

std::unique_ptr<DirectReader> DirectReader::try_to_start(const Descriptor& file, std::uint64_t at,
                                                         std::uint64_t size, const Watch& watch) {
    if (size < at + DirectFile::kBufferBytes || is_cached(file, at + (size - at) / 2)) return nullptr;
    std::unique_ptr<DirectFile> direct = DirectFile::try_to_open(file, O_RDONLY);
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
    const auto at = static_cast<off_t>(std::exchange(requested_, requested_ + DirectFile::kBufferBytes));
    direct_->start(buffer, [file = direct_->descriptor().get(), into = direct_->buffer(buffer), at] {
        return std::max<std::int64_t>(pread(file, into, DirectFile::kBufferBytes, at), 0);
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
