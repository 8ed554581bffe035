#pragma once

#include <cstdint>
#include <span>

namespace fuzz {

/// Reads the bytes as a file, and throws std::logic_error if a reader breaks a promise. The first byte picks
/// the reader and its options. Returns the number of valid grids.
std::uint64_t exercise(std::span<const std::uint8_t> data);

/// The same without inference, which takes most of the time: text is read as if it came after the sample of a
/// file in one of several layouts.
void exercise_parsers(std::span<const std::uint8_t> data);

}  // namespace fuzz
