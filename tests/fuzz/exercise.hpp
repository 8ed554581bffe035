#pragma once

#include <cstdint>
#include <span>

namespace fuzz {

/// Reads the bytes as a file, and throws std::logic_error if a reader breaks a promise. The first byte picks
/// the reader and its options. Returns the number of valid grids.
std::uint64_t exercise(std::span<const std::uint8_t> data);

}  // namespace fuzz
