#include "storage/io/input.hpp"

#include <algorithm>
#include <cerrno>
#include <utility>

#include "base/support/fail.hpp"

namespace sudokugen::detail {

bool append_from(const os::Descriptor& file, std::uint64_t at, std::size_t count, Buffer& out) {
    std::uint8_t* const into = out.extend(count);
    std::size_t done = 0;
    std::ptrdiff_t added = 1;
    while (done < count && (added > 0 || (added < 0 && errno == EINTR))) {
        added = file.read_at(at + done, {into + done, count - done});
        if (added > 0) done += static_cast<std::size_t>(added);
    }
    out.cut_at(into + done);
    return added >= 0;
}

void RandomAccess::read_all(std::uint64_t at, std::size_t count, Buffer& out) const {
    const std::size_t before = out.size();
    out.resize(before);  // Gives even an empty buffer its slack.
    read(at, count, out);
    if (out.size() - before < count) fail_data("the file is cut off at byte {}", at + out.size() - before);
}

/// Appends up to `count` bytes to the window, and returns how many.
std::size_t Input::read_more(std::size_t count) {
    const std::size_t before = window_.size();
    if (has_jumped_) {
        random_access()->read(window_end_, count, window_);
    } else {
        std::uint8_t* const into = window_.extend(count);
        window_.cut_at(into);
        window_.cut_at(into + source_->read({into, count}));
    }
    window_end_ += window_.size() - before;
    return window_.size() - before;
}

void Input::refill(std::size_t count) {
    constexpr std::size_t kLargestRead = 1 << 20;
    constexpr std::size_t kReadAhead = 32 << 10;
    if (failure_) std::rethrow_exception(failure_);
    if (ended_) return;
    window_.drop_front(std::exchange(next_, 0));
    while (window_.size() < count && !ended_) {
        const std::size_t size = std::min(read_size_, std::max(count - window_.size(), kReadAhead));
        try {
            const std::size_t added = read_more(size);
            ended_ = added == 0;
            if (added == read_size_) read_size_ = std::min(4 * read_size_, kLargestRead);
        } catch (...) {
            failure_ = std::current_exception();
            throw;
        }
    }
}

void Input::take(std::size_t count, Buffer& out) {
    const std::span<const std::uint8_t> next = peek(count);
    count = std::min(count, next.size());
    out.clear();
    if (next_ == 0 && 2 * count > next.size()) {
        out.append(next.subspan(count));
        std::swap(out, window_);
        out.resize(count);
    } else {
        out.append(next.first(count));
        skip(count);
    }
}

std::uint64_t Input::reach() const {
    const std::uint64_t position = window_end_ - (window_.size() - next_);
    const RandomAccess* const file = random_access();
    return file == nullptr ? 0 : file->size() - std::min(position, file->size());
}

void Input::jump(std::uint64_t count) {
    const std::size_t unread = window_.size() - next_;
    if (count <= unread) return skip(count);
    window_end_ += count - unread;
    window_.clear();
    next_ = 0;
    has_jumped_ = true;
}

}  // namespace sudokugen::detail
