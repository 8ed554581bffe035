#pragma once

#include <cstdint>
#include <span>

#include "storage/io/input.hpp"

namespace sudokugen::detail {

/// The input, unpacked if it is zstd or gzip. Reading then throws an invalid-data error at damage or a cut.
/// Throws one at once, with advice, if the input is some other well-known kind of archive or document.
Input decompressed(Input input);

// For data in memory. Each replaces `out`, or throws an invalid-data error, as it does past `most` bytes.
// That number may be a lie, so the memory that they take depends only on the data.
void decompress_zstd(std::span<const std::uint8_t> bytes, std::size_t most, Buffer& out);
void decompress_gzip(std::span<const std::uint8_t> bytes, std::size_t most, Buffer& out);
void decompress_snappy(std::span<const std::uint8_t> bytes, std::size_t most, Buffer& out);

}  // namespace sudokugen::detail
