#pragma once

#include <cstdint>
#include <span>

namespace sudokugen::detail {

/// Where encoded bytes go.
class Sink {
public:
    virtual ~Sink() = default;
    virtual void write(std::span<const std::uint8_t> bytes) = 0;
};

}  // namespace sudokugen::detail
