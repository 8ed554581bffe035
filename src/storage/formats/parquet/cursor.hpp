#pragma once

#include <cstdint>
#include <span>

#include "base/support/buffer.hpp"
#include "base/support/fail.hpp"

namespace sudokugen::detail::parquet {

/// Takes bytes that cannot be trusted off the front of a span. Past its end it throws an invalid-data error.
class Cursor {
public:
    explicit Cursor(std::span<const std::uint8_t> bytes) : rest_(bytes) {}

    std::span<const std::uint8_t> rest() const { return rest_; }

    std::span<const std::uint8_t> take(std::uint64_t count) {
        if (count > rest_.size()) fail_data("it ends too early");
        const auto taken = rest_.first(count);
        rest_ = rest_.subspan(count);
        return taken;
    }
    std::uint8_t byte() { return take(1)[0]; }

    /// Seven bits a byte, the lowest first. The top bit says that another byte follows.
    std::uint64_t varint() {
        std::uint64_t value = 0;
        for (unsigned shift = 0; shift < 64; shift += 7) {
            const std::uint64_t next = byte();
            value |= (next & 127) << shift;
            if (next < 128) return value;
        }
        fail_data("a number has over 64 bits");
    }
    /// A varint that counts 0, −1, 1, −2 and so on.
    std::int64_t zigzag() {
        const std::uint64_t value = varint();
        return static_cast<std::int64_t>(value >> 1 ^ -(value & 1));
    }

private:
    std::span<const std::uint8_t> rest_;
};

inline void append_varint(std::uint64_t value, Buffer& out) {
    for (; value >= 128; value >>= 7) *out.extend(1) = static_cast<std::uint8_t>(value | 128);
    *out.extend(1) = static_cast<std::uint8_t>(value);
}

inline void append_zigzag(std::int64_t value, Buffer& out) {
    append_varint(static_cast<std::uint64_t>(value) << 1 ^ static_cast<std::uint64_t>(value >> 63), out);
}

}  // namespace sudokugen::detail::parquet
