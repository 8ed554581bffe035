#include "io/input.hpp"

#include <algorithm>
#include <cstring>

namespace sudokugen::detail {

constexpr std::size_t kChunk = 128 << 10;

void Input::refill(std::size_t count) {
    if (ended_) return;
    std::size_t filled = window_.size() - next_;
    if (filled != 0) std::memmove(window_.data(), window_.data() + next_, filled);
    next_ = 0;
    while (filled < count && !ended_) {
        window_.resize(filled + kChunk);
        // Shrunk again before the read, which may throw.
        window_.resize(filled);
        const std::size_t added = source_->read({window_.data() + filled, kChunk});
        ended_ = added == 0;
        filled += added;
        window_.resize(filled);
    }
}

std::size_t Input::take(std::size_t count, Buffer& out) {
    std::size_t taken = 0;
    while (taken < count) {
        const auto next = peek();
        if (next.empty()) break;
        const std::size_t size = std::min(next.size(), count - taken);
        out.append(next.first(size));
        skip(size);
        taken += size;
    }
    return taken;
}

}  // namespace sudokugen::detail
