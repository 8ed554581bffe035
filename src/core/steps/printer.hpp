#pragma once

#include <charconv>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string_view>

#include "base/support/buffer.hpp"

namespace sudokugen::detail {

/// Appends many short pieces to a buffer, several times as fast as a format string would.
class Printer {
public:
    explicit Printer(Buffer& out) : out_(out) {}

    Printer& operator<<(std::string_view text) {
        std::memcpy(out_.extend(text.size()), text.data(), text.size());
        return *this;
    }

    Printer& operator<<(std::uint64_t number) {
        constexpr std::size_t kMostDigits = std::numeric_limits<std::uint64_t>::digits10 + 1;
        if (number < 10) {
            *out_.extend(1) = static_cast<std::uint8_t>('0' + number);
            return *this;
        }
        char* const first = reinterpret_cast<char*>(out_.extend(kMostDigits));
        out_.cut_at(reinterpret_cast<std::uint8_t*>(std::to_chars(first, first + kMostDigits, number).ptr));
        return *this;
    }

private:
    Buffer& out_;
};

}  // namespace sudokugen::detail
