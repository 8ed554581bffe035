#pragma once

#include <cstddef>
#include <cstdint>

namespace sudokugen::detail::coloring {

/// A square is transposed in place in strips of this many rows, which touch no cell in common.
inline constexpr std::size_t kStripRows = 64;

/// Exchanges the strip's cells from the diagonal on with their mirror images.
void transpose_strip(std::uint8_t* cells, std::size_t side, std::size_t strip);
void transpose_strip(std::uint16_t* cells, std::size_t side, std::size_t strip);

}  // namespace sudokugen::detail::coloring
