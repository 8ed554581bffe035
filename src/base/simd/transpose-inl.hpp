// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SIMD_TRANSPOSE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SIMD_TRANSPOSE_INL
#undef SUDOKUGEN_SIMD_TRANSPOSE_INL
#else
#define SUDOKUGEN_SIMD_TRANSPOSE_INL
#endif

#include <hwy/highway.h>

#include <cstddef>

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// A block is a square whose rows are 16 bytes. This reads `kBlocks` of them, side by side, and writes
/// each one transposed. The two places may be the same.
template <std::size_t kBlocks, class Cell>
HWY_INLINE void transpose_blocks(const Cell* from, std::size_t from_stride, Cell* to, std::size_t to_stride) {
    constexpr std::size_t kSide = 16 / sizeof(Cell);
#if HWY_TARGET == HWY_SCALAR
    for (std::size_t left = 0; left < kBlocks * kSide; left += kSide) {
        Cell block[kSide][kSide];
        for (std::size_t i = 0; i < kSide * kSide; ++i)
            block[i % kSide][i / kSide] = from[i / kSide * from_stride + left + i % kSide];
        for (std::size_t i = 0; i < kSide * kSide; ++i)
            to[i / kSide * to_stride + left + i % kSide] = block[i / kSide][i % kSide];
    }
#else
    const hn::CappedTag<Cell, kBlocks * kSide> d;
    for (std::size_t left = 0; left < kBlocks * kSide; left += hn::Lanes(d)) {
        hn::Vec<decltype(d)> rows[kSide];
        hn::Vec<decltype(d)> mixed[kSide];
#pragma GCC unroll 16
        for (std::size_t i = 0; i < kSide; ++i) rows[i] = hn::LoadU(d, from + i * from_stride + left);
            // Each perfect shuffle rotates the bits of (row, column) by one; log2(side) of them swap the two.
#pragma GCC unroll 4
        for (std::size_t span = 1; span < kSide; span *= 2) {
#pragma GCC unroll 8
            for (std::size_t i = 0; i < kSide / 2; ++i) {
                mixed[2 * i] = hn::InterleaveLower(d, rows[i], rows[i + kSide / 2]);
                mixed[2 * i + 1] = hn::InterleaveUpper(d, rows[i], rows[i + kSide / 2]);
            }
#pragma GCC unroll 16
            for (std::size_t i = 0; i < kSide; ++i) rows[i] = mixed[i];
        }
#pragma GCC unroll 16
        for (std::size_t i = 0; i < kSide; ++i) hn::StoreU(rows[i], d, to + i * to_stride + left);
    }
#endif
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
