// What the packed format's writer and reader share.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "storage/formats/encoder.hpp"

namespace sudokugen::detail::packed {

inline constexpr std::array<std::uint8_t, 8> kSignature = {0x89, 'S', 'D', 'G', '\r', '\n', 0x1A, '\n'};
/// Version 2 adds a bit a cell, which is set where the puzzle has a clue.
inline constexpr std::uint16_t kGridsVersion = 1;
inline constexpr std::uint16_t kPuzzlesVersion = 2;
/// Versions 3 and 4 are those two for the other variants.
inline constexpr std::uint16_t kVariantGridsVersion = 3;
inline constexpr std::uint16_t kVariantPuzzlesVersion = 4;

struct Header {
    std::array<std::uint8_t, 8> signature;
    std::uint16_t version;
    std::uint16_t stream_version;  ///< 0 if the grids' recipe is unknown.
    std::uint16_t box_rows;
    std::uint16_t box_cols;
    std::uint8_t method;
    std::uint8_t
        unique_or_variant;  ///< Only classic grids can be unique, so the others have their variant here.
    std::uint16_t rows_per_block;
    std::uint32_t grids_per_block;
    std::uint64_t seed;
    std::uint64_t first;
    std::uint64_t checksum;

    bool has_puzzles() const { return version == kPuzzlesVersion || version == kVariantPuzzlesVersion; }
    bool is_classic() const { return version < kVariantGridsVersion; }

    std::uint64_t expected_checksum() const;
    /// The checksum of a block that has `rows` rows before it in the file.
    std::uint64_t block_checksum(std::span<const std::uint8_t> block, std::uint64_t rows) const;
};
static_assert(sizeof(Header) == 48);

/// A block starts with its number of rows and ends with its checksum.
using RowCount = std::uint32_t;
inline constexpr std::size_t kBlockOverhead = sizeof(RowCount) + sizeof(std::uint64_t);

/// The bits of a value: a rank where the shape has them, else a digit less one.
unsigned value_bits(Shape shape);
/// Of those, the ones that go first: a rank can be too long to move in one word.
inline unsigned low_bits(unsigned value_bits) {
    return std::min(value_bits, 40U);
}

/// The values of `rows` rows, which a payload starts with. A jigsaw's ends with as many, for its regions.
std::size_t value_bytes(Shape shape, std::size_t rows);
std::size_t payload_bytes(Shape shape, std::size_t rows, const Header& header);

}  // namespace sudokugen::detail::packed
