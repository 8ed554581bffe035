#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>
#include <string_view>

namespace sudokugen::detail {

/// A growable run of bytes. Unlike a vector it does not zero them, and a large one grows without a copy.
class Buffer {
public:
    /// Vector code may read or write this far past the reserved bytes.
    static constexpr std::size_t kSlack = 64;

    std::uint8_t* data() { return bytes_.get(); }
    const std::uint8_t* data() const { return bytes_.get(); }
    std::size_t size() const { return size_; }
    std::span<const std::uint8_t> bytes() const { return {data(), size_}; }

    /// Keeps its memory for the next use, unless that is a huge grid's worth.
    void clear() {
        size_ = 0;
        if (capacity_ > (32 << 20)) *this = {};
    }
    void drop_front(std::size_t count);
    void resize(std::size_t size) {
        if (size > capacity_ || !bytes_) grow(size);
        size_ = size;
    }
    /// Adds `count` bytes and returns where they start.
    std::uint8_t* extend(std::size_t count) {
        resize(size_ + count);
        return data() + size_ - count;
    }
    /// Gives back the bytes from `end` on, after `extend` asked for the most that could be needed.
    void cut_at(const std::uint8_t* end) { size_ = static_cast<std::size_t>(end - data()); }

    void append(std::span<const std::uint8_t> bytes);
    void append(std::string_view text);

private:
    struct Free {
        void operator()(std::uint8_t* bytes) const { std::free(bytes); }
    };

    void grow(std::size_t size);

    std::unique_ptr<std::uint8_t, Free> bytes_;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

inline std::span<const std::uint8_t> as_bytes(std::string_view text) {
    return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

inline std::string_view as_text(std::span<const std::uint8_t> bytes) {
    return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

}  // namespace sudokugen::detail
