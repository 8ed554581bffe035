#include <cstring>

#include "model/validity.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "model/validity_9x9.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

// Digits 1 to 8 stand for one bit each and 9 for none. Nine digits XOR to 255 only if each of 1 to 8
// comes an odd number of times, which leaves room for exactly one 9.
constexpr std::uint8_t kBitOfDigit[16] = {1, 2, 4, 8, 16, 32, 64, 128};
// Each of the three lookups picks one of every three neighbouring lanes.
constexpr std::uint8_t kThirds[3][16] = {{0, 3, 6}, {1, 4, 7}, {2, 5, 8}};
constexpr std::uint8_t kFirstLanes[32] = {255, 255, 255, 255, 255, 255, 255, 255, 255};

/// Lanes 0 to 2 get the XOR of lanes 0–2, 3–5 and 6–8.
HWY_INLINE Bytes16 fold_thirds(const Bytes16& lanes) {
    return lanes[Bytes16::load(kThirds[0])] ^ lanes[Bytes16::load(kThirds[1])] ^
           lanes[Bytes16::load(kThirds[2])];
}

HWY_INLINE Bytes16 first_lanes(std::size_t count) {
    return Bytes16::load(kFirstLanes + 9 - count);
}

/// Reads 7 bytes past the grid.
HWY_INLINE bool is_valid_9x9(const std::uint8_t* cells) {
    const Bytes16 ones = Bytes16::all(255);
    Bytes16 largest = Bytes16::all(0);
    Bytes16 columns = Bytes16::all(0);
    Bytes16 all_rows = ones;
    Bytes16 all_boxes = ones;
    for (std::size_t band = 0; band < 3; ++band) {
        Bytes16 boxes = Bytes16::all(0);
        for (std::size_t row = 0; row < 3; ++row) {
            const Bytes16 from_zero = Bytes16::load(cells + 27 * band + 9 * row) + ones;
            largest = largest.max(from_zero);
            const Bytes16 bits = Bytes16::load(kBitOfDigit)[from_zero & Bytes16::all(15)];
            const Bytes16 thirds = fold_thirds(bits);
            columns = columns ^ bits;
            boxes = boxes ^ thirds;
            all_rows = all_rows & fold_thirds(thirds);
        }
        all_boxes = all_boxes & boxes;
    }
    const Bytes16 in_range = largest.min(Bytes16::all(8)).equals(largest);
    return (first_lanes(9).without(columns & in_range) | first_lanes(3).without(all_boxes) |
            first_lanes(1).without(all_rows))
        .is_zero();
}

}  // namespace

std::size_t leading_valid_9x9(const std::uint8_t* cells, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        const std::uint8_t* grid = cells + 81 * i;
        std::uint8_t padded[88];
        if (i + 1 == count) {
            std::memset(padded, 0, sizeof padded);
            std::memcpy(padded, grid, 81);
            grid = padded;
        }
        if (!is_valid_9x9(grid)) return i;
    }
    return count;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sudokugen::detail {

HWY_EXPORT(leading_valid_9x9);

std::size_t count_leading_valid_9x9(const std::uint8_t* cells, std::size_t count) {
    return HWY_DYNAMIC_DISPATCH(leading_valid_9x9)(cells, count);
}

}  // namespace sudokugen::detail
#endif
