#include "core/methods/coloring/transpose.hpp"

#include <algorithm>
#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/coloring/transpose.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/transpose-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {
namespace {

using detail::HWY_NAMESPACE::transpose_blocks;

template <class Cell>
HWY_INLINE void transpose_any(Cell* cells, std::size_t side, std::size_t strip) {
    constexpr std::size_t kBlock = 16 / sizeof(Cell);
    const std::size_t top = strip * kStripRows;
    const std::size_t bottom = std::min(top + kStripRows, side);
    const std::size_t whole = side / kBlock * kBlock;
    for (std::size_t left = top; left < whole; left += kBlock) {
        // The mirror images run down the grid, where the hardware does not prefetch.
        for (std::size_t row = left + 2 * kBlock; row < std::min(left + 3 * kBlock, side); ++row) {
            for (std::size_t column = top; column < bottom; column += 64 / sizeof(Cell))
                __builtin_prefetch(cells + row * side + column);
            __builtin_prefetch(cells + row * side + bottom - 1);
        }
        for (std::size_t row = top; row < bottom && row <= left; row += kBlock) {
            Cell* const upper = cells + row * side + left;
            Cell* const lower = cells + left * side + row;
            Cell held[kBlock * kBlock];
            transpose_blocks<1>(upper, side, held, kBlock);
            transpose_blocks<1>(lower, side, upper, side);
            for (std::size_t i = 0; i < kBlock; ++i) std::memcpy(lower + i * side, held + i * kBlock, 16);
        }
    }
    for (std::size_t column = whole; column < side; ++column) {
        for (std::size_t row = top; row < std::min(bottom, column); ++row)
            std::swap(cells[row * side + column], cells[column * side + row]);
    }
}

}  // namespace

void transpose_bytes(std::uint8_t* cells, std::size_t side, std::size_t strip) {
    transpose_any(cells, side, strip);
}

void transpose_words(std::uint16_t* cells, std::size_t side, std::size_t strip) {
    transpose_any(cells, side, strip);
}

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::coloring {

HWY_EXPORT(transpose_bytes);
HWY_EXPORT(transpose_words);

void transpose_strip(std::uint8_t* cells, std::size_t side, std::size_t strip) {
    SUDOKUGEN_DISPATCH(coloring, transpose_bytes)(cells, side, strip);
}

void transpose_strip(std::uint16_t* cells, std::size_t side, std::size_t strip) {
    SUDOKUGEN_DISPATCH(coloring, transpose_words)(cells, side, strip);
}

}  // namespace sudokugen::detail::coloring
#endif
