#include "base/support/buffer.hpp"

#include <algorithm>
#include <cstring>
#include <new>

#include "base/os/extras.hpp"
#include "base/support/resources.hpp"

namespace sudokugen::detail {

void Buffer::append(std::span<const std::uint8_t> bytes) {
    if (!bytes.empty()) std::memcpy(extend(bytes.size()), bytes.data(), bytes.size());
}

void Buffer::append(std::string_view text) {
    append(as_bytes(text));
}

void Buffer::drop_front(std::size_t count) {
    size_ -= count;
    if (size_ > 0 && count > 0) std::memmove(data(), data() + count, size_);
}

void Buffer::grow(std::size_t size) {
    const std::size_t capacity = std::max(size, capacity_ + capacity_ / 4 + 256);
    require_memory(capacity - capacity_, "the data");
    auto* grown = static_cast<std::uint8_t*>(std::realloc(bytes_.get(), capacity + kSlack));
    if (grown == nullptr) throw std::bad_alloc();
    static_cast<void>(bytes_.release());
    bytes_.reset(grown);
    capacity_ = capacity;
    os::prefer_huge_pages(grown, capacity + kSlack);
}

}  // namespace sudokugen::detail
