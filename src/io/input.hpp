#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <span>

#include "support/buffer.hpp"

namespace sudokugen::detail {

/// Where a reader's bytes come from.
class Source {
public:
    virtual ~Source() = default;

    /// Fills some of `into`, which is at least a kilobyte, and returns how much: 0 only at the end.
    virtual std::size_t read(std::span<std::uint8_t> into) = 0;
    /// The total, where it is known beforehand.
    virtual std::optional<std::uint64_t> size() const { return std::nullopt; }
};

/// A source with look-ahead. What it shows has a Buffer's slack after it.
class Input {
public:
    explicit Input(std::unique_ptr<Source> source) : source_(std::move(source)) {}

    /// The next bytes: at least `count`, unless the input ends first. If the source throws, the bytes
    /// before that stay, and asking for more throws again.
    std::span<const std::uint8_t> peek(std::size_t count = 1) {
        if (window_.size() - next_ < count) refill(count);
        return window_.bytes().subspan(next_);
    }
    /// Just `count` bytes, however the source splits them, unless the input ends first.
    std::string_view peek_text(std::size_t count) { return as_text(peek(count)).substr(0, count); }
    void skip(std::size_t count) { next_ += count; }

    /// Replaces `out` by up to `count` bytes. It takes over their memory, which grows only as they arrive.
    void take(std::size_t count, Buffer& out);

    std::optional<std::uint64_t> size() const { return source_->size(); }

private:
    void refill(std::size_t count);

    std::unique_ptr<Source> source_;
    Buffer window_;
    std::size_t next_ = 0;
    std::size_t read_size_ = 4 << 10;  ///< Grows, so that a small input costs little.
    bool ended_ = false;
    std::exception_ptr failure_;
};

}  // namespace sudokugen::detail
