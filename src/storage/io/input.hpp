#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "base/os/descriptor.hpp"
#include "base/support/buffer.hpp"

namespace sudokugen::detail {

/// Bytes that any thread can read, at any place.
class RandomAccess {
public:
    virtual ~RandomAccess() = default;

    virtual std::uint64_t size() const = 0;
    /// Appends up to `count` bytes, from offset `at` on: fewer only at the end.
    virtual void read(std::uint64_t at, std::size_t count, Buffer& out) const = 0;
    /// Throws an invalid-data error if there are fewer, as in a file that shrinks while it is read.
    void read_all(std::uint64_t at, std::size_t count, Buffer& out) const;
};

/// Appends up to `count` bytes of a file, from offset `at` on: fewer only at the end. False, with errno set,
/// on failure.
bool append_from(const os::Descriptor& file, std::uint64_t at, std::size_t count, Buffer& out);

/// Where a reader's bytes come from.
class Source {
public:
    virtual ~Source() = default;

    /// Fills some of `into`, which is at least a kilobyte, and returns how much: 0 only at the end.
    virtual std::size_t read(std::span<std::uint8_t> into) = 0;
    /// The total, where it is known beforehand.
    virtual std::optional<std::uint64_t> size() const { return std::nullopt; }
    /// The same bytes, if they are in a plain file. Reading there does not move this source on.
    virtual const RandomAccess* random_access() const { return nullptr; }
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
    const RandomAccess* random_access() const { return source_->random_access(); }
    bool has_failed() const { return failure_ != nullptr; }

    /// How far `jump` can go: to the end of a plain file, and nowhere in anything else.
    std::uint64_t reach() const;
    /// Passes over bytes without reading them.
    void jump(std::uint64_t count);

private:
    void refill(std::size_t count);
    std::size_t read_more(std::size_t count);

    std::unique_ptr<Source> source_;
    Buffer window_;
    std::size_t next_ = 0;
    std::uint64_t window_end_ = 0;  ///< In the source.
    bool has_jumped_ = false;
    std::size_t read_size_ = 4 << 10;  ///< Grows, so that a small input costs little.
    bool ended_ = false;
    std::exception_ptr failure_;
};

}  // namespace sudokugen::detail
