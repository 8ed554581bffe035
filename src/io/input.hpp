#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "support/buffer.hpp"

namespace sudokugen::detail {

/// Where a reader's bytes come from.
class Source {
public:
    virtual ~Source() = default;

    /// Fills some of `into` and returns how much: 0 only at the end.
    virtual std::size_t read(std::span<std::uint8_t> into) = 0;
    /// The total, where it is known beforehand.
    virtual std::optional<std::uint64_t> size() const { return std::nullopt; }
};

/// A source with look-ahead. What it shows has a Buffer's slack after it.
class Input {
public:
    explicit Input(std::unique_ptr<Source> source) : source_(std::move(source)) {}

    /// The next bytes: at least `count`, unless the input ends first.
    std::span<const std::uint8_t> peek(std::size_t count = 1) {
        if (window_.size() - next_ < count) refill(count);
        return window_.bytes().subspan(next_);
    }
    void skip(std::size_t count) { next_ += count; }

    /// Moves up to `count` bytes to the end of `out`, which grows only as they arrive, and returns how many.
    std::size_t take(std::size_t count, Buffer& out);

    std::optional<std::uint64_t> size() const { return source_->size(); }

private:
    void refill(std::size_t count);

    std::unique_ptr<Source> source_;
    Buffer window_;
    std::size_t next_ = 0;
    bool ended_ = false;
};

}  // namespace sudokugen::detail
