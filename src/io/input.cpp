#include "io/input.hpp"

#include <algorithm>
#include <utility>

namespace sudokugen::detail {

void Input::refill(std::size_t count) {
    constexpr std::size_t kLargestRead = 1 << 20;
    constexpr std::size_t kReadAhead = 32 << 10;
    if (failure_) std::rethrow_exception(failure_);
    if (ended_) return;
    window_.drop_front(std::exchange(next_, 0));
    while (window_.size() < count && !ended_) {
        const std::size_t size = std::min(read_size_, std::max(count - window_.size(), kReadAhead));
        std::uint8_t* const into = window_.extend(size);
        window_.cut_at(into);
        try {
            const std::size_t added = source_->read({into, size});
            window_.cut_at(into + added);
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

}  // namespace sudokugen::detail
