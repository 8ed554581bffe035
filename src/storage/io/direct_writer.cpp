#include "storage/io/direct_writer.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "base/os/extras.hpp"

namespace sudokugen::detail {
namespace {

/// Room that a file has already lets its writes go side by side, and keeps it in one piece.
constexpr std::uint64_t kLargestReservation = 64 << 20;
/// On a disk with less free space, what one file reserves and never uses could be missed by another.
constexpr std::uint64_t kAmpleSpace = 64 * kLargestReservation;

/// Returns how many of the bytes were written before a failure, which is left in errno.
std::size_t write_at(const os::Descriptor& file, std::span<const std::uint8_t> bytes, std::uint64_t at) {
    std::size_t done = 0;
    while (done < bytes.size()) {
        const std::ptrdiff_t count = file.write_at(at + done, bytes.subspan(done));
        if (count < 0 && errno == EINTR) continue;
        if (count == 0) errno = EIO;
        if (count <= 0) break;
        done += static_cast<std::size_t>(count);
    }
    return done;
}

}  // namespace

int DirectWriter::write(std::span<const std::uint8_t> bytes) {
    while (!bytes.empty()) {
        const std::size_t count = std::min(bytes.size(), DirectFile::kBufferBytes - filled_);
        std::memcpy(direct_->buffer(current_) + filled_, bytes.data(), count);
        filled_ += count;
        bytes = bytes.subspan(count);
        if (filled_ < DirectFile::kBufferBytes) continue;
        if (const int error = send_buffer()) return error;
    }
    return 0;
}

/// Starts writing the current buffer, and waits until another is free.
int DirectWriter::send_buffer() {
    const std::span<const std::uint8_t> bytes(direct_->buffer(current_), std::exchange(filled_, 0));
    const std::uint64_t at = std::exchange(sent_, sent_ + bytes.size());
    const std::uint64_t reserve_from = reserved_;
    const std::uint64_t reserve = plan_reservation();
    direct_->start(current_, [=, this]() -> std::int64_t {
        // If there is really no room, the writes report it.
        if (reserve > 0) os::reserve_room(cached_, reserve_from, reserve);
        return write_out(bytes, at);
    });
    order_.push_back(current_);

    // The oldest buffer is used again if it is free, so a slow run touches only two.
    const std::size_t oldest = order_.front();
    if (direct_->is_busy(oldest) && order_.size() < DirectFile::kBuffers) {
        current_ = order_.size();
        return 0;
    }
    order_.pop_front();
    current_ = oldest;
    return wait_for(oldest);
}

/// How many more bytes to reserve now. Unused room counts against a quota, so it never exceeds the file's own
/// size.
std::uint64_t DirectWriter::plan_reservation() {
    if (sent_ <= reserved_) return 0;
    const std::uint64_t step = std::min(sent_, kLargestReservation);
    reserved_ += step;
    // To reserve past the limit on a file's size would raise a signal, though the file itself may fit.
    const bool is_harmless = cached_.free_space() >= kAmpleSpace &&
                             reserved_ <= os::limit_on(os::Resource::file_size).value_or(reserved_);
    return is_harmless ? step : 0;
}

/// What cannot go directly goes through the cache. If the cause is a real one, such as a full disk, that
/// fails too.
int DirectWriter::write_out(std::span<const std::uint8_t> bytes, std::uint64_t at) {
    const std::size_t aligned = was_refused_ ? 0 : bytes.size() / DirectFile::kBlock * DirectFile::kBlock;
    const std::size_t done = write_at(descriptor_, bytes.first(aligned), at);
    if (done < aligned) was_refused_ = true;
    return write_at(cached_, bytes.subspan(done), at + done) < bytes.size() - done ? errno : 0;
}

int DirectWriter::finish() {
    const std::uint64_t end = sent_ + filled_;
    int error = write_out({direct_->buffer(current_), filled_}, sent_);
    for (std::size_t number = 0; number < DirectFile::kBuffers && error == 0; ++number)
        error = wait_for(number);
    if (error != 0) return error;
    if (reserved_ > end && !cached_.truncate(end)) return errno;
    return cached_.seek(end) ? 0 : errno;
}

}  // namespace sudokugen::detail
