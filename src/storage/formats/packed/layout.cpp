#include "storage/formats/packed/layout.hpp"

#include <xxhash.h>

#include "base/support/integers.hpp"

namespace sudokugen::detail::packed {

std::uint64_t Header::expected_checksum() const {
    return XXH3_64bits(this, offsetof(Header, checksum));
}

std::uint64_t Header::block_checksum(std::span<const std::uint8_t> block, std::uint64_t rows) const {
    return XXH3_64bits_withSeed(block.data(), block.size(), checksum + rows);
}

unsigned value_bits(Shape shape) {
    unsigned bits = 1;
    for (const Rank values = has_ranks(shape) ? grid_count(shape) : shape.side(); Rank{1} << bits < values;)
        ++bits;
    return bits;
}

std::size_t payload_bytes(Shape shape, std::size_t rows, const Header& header) {
    const std::size_t clue_bytes = header.has_puzzles() ? divide_up(rows * shape.side(), 8) : 0;
    return value_bytes(shape, rows) * (shape.has_regions() ? 2 : 1) + clue_bytes;
}

std::size_t value_bytes(Shape shape, std::size_t rows) {
    return divide_up((has_ranks(shape) ? rows / shape.side() : rows * shape.side()) * value_bits(shape), 8);
}

}  // namespace sudokugen::detail::packed
