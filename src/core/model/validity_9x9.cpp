// Serves rows, columns and boxes only.
#include <bit>
#include <cstdint>
#include <cstring>

#include "core/model/validity.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/model/validity_9x9.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

// Digits 1 to 8 stand for one bit each and 9 for none. Nine digits XOR to 255 only if each of 1 to 8
// comes an odd number of times, which leaves room for exactly one 9.
constexpr std::uint8_t kBitOfDigit[16] = {1, 2, 4, 8, 16, 32, 64, 128};
// Each of the three lookups picks one of every three neighbouring lanes.
constexpr std::uint8_t kThirds[3][16] = {{0, 3, 6}, {1, 4, 7}, {2, 5, 8}};
constexpr std::uint8_t kFirstLanes[32] = {255, 255, 255, 255, 255, 255, 255, 255, 255};

/// A grid in each 16 bytes.
using Grids = ByteRows<16>;
constexpr std::size_t kGrids = Grids::kSize / 16;

HWY_INLINE Grids for_each_grid(const std::uint8_t* bytes) {
    return Grids::gather(bytes, 0);
}

/// Lanes 0 to 2 get the XOR of lanes 0–2, 3–5 and 6–8.
HWY_INLINE Grids fold_thirds(const Grids& lanes) {
    return lanes[for_each_grid(kThirds[0])] ^ lanes[for_each_grid(kThirds[1])] ^
           lanes[for_each_grid(kThirds[2])];
}

HWY_INLINE Grids first_lanes(std::size_t count) {
    return for_each_grid(kFirstLanes + 9 - count);
}

/// How many of the next `kGrids` grids, from the first on, are valid. Reads 7 bytes past them.
HWY_INLINE std::size_t count_valid(const std::uint8_t* cells) {
    const Grids ones = Grids::all(255);
    Grids largest = Grids::all(0);
    Grids columns = Grids::all(0);
    Grids all_rows = ones;
    Grids all_boxes = ones;
    for (std::size_t band = 0; band < 3; ++band) {
        Grids in_band = Grids::all(0);
        for (std::size_t row = 0; row < 3; ++row) {
            const Grids from_zero = Grids::gather(cells + 27 * band + 9 * row, 81) + ones;
            largest = largest.max(from_zero);
            const Grids bits = for_each_grid(kBitOfDigit)[from_zero & Grids::all(15)];
            in_band = in_band ^ bits;
            // The boxes and two rows leave the third no choice.
            if (row < 2) all_rows = all_rows & fold_thirds(fold_thirds(bits));
        }
        columns = columns ^ in_band;
        all_boxes = all_boxes & fold_thirds(in_band);
    }
    const Grids in_range = largest.min(Grids::all(8)).equals(largest);
    const Grids faults = first_lanes(9).without(columns & in_range) | first_lanes(3).without(all_boxes) |
                         first_lanes(1).without(all_rows);
    return static_cast<std::size_t>(std::countr_one(faults.where(0))) / 16;
}

}  // namespace

std::size_t leading_valid_9x9(const std::uint8_t* cells, std::size_t count) {
    for (std::size_t done = 0; done < count; done += kGrids) {
        const std::uint8_t* grids = cells + 81 * done;
        std::uint8_t padded[81 * kGrids + 7];
        if (done + kGrids >= count) {
            std::memset(padded, 0, sizeof padded);
            std::memcpy(padded, grids, 81 * (count - done));
            grids = padded;
        }
        if (const std::size_t valid = count_valid(grids); valid < kGrids) return done + valid;
    }
    return count;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(leading_valid_9x9);

std::size_t count_leading_valid_9x9(const std::uint8_t* cells, std::size_t count) {
    return SUDOKUGEN_DISPATCH(validity, leading_valid_9x9)(cells, count);
}

}  // namespace sudokugen::detail
#endif
