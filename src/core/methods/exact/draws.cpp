// A grid's stream in each vector lane. It repeats Stream's arithmetic, with every number of 128 bits as two
// vectors, and every product put together from those of 32-bit halves. The rare draw that may have to be
// rejected is made again by Stream itself.
#include "core/methods/exact/draws.hpp"

#include <algorithm>
#include <array>
#include <cstddef>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/exact/draws.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

HWY_INLINE TwoDigits draw_from(const Stream::Start& start, TwoDigits bounds) {
    Stream stream(start);
    return {stream.below(bounds.high), stream.below(bounds.low)};
}

/// In two loops, each with a chain of multiplications so short that several grids' chains overlap.
void draw_singly(Key key, std::uint64_t first, TwoDigits bounds, TwoDigits* digits, std::size_t count) {
    std::array<Stream::Start, 256> starts;
    for (std::size_t done = 0; done < count; done += starts.size()) {
        const std::size_t size = std::min(starts.size(), count - done);
        for (std::size_t i = 0; i < size; ++i) starts[i] = Stream::start_for(key, first + done + i);
        for (std::size_t i = 0; i < size; ++i) digits[done + i] = draw_from(starts[i], bounds);
    }
}

// Narrower vectors are slower than the ordinary multiplier.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<std::uint64_t>;
using Words = hn::Vec<Tag>;
constexpr std::size_t kWordsInVector = hn::MaxLanes(Tag());

struct Wide {
    Words high;
    Words low;
};

HWY_INLINE Words all(std::uint64_t value) {
    return hn::Set(Tag(), value);
}

HWY_INLINE Words times(Words a, std::uint64_t b) {
    return Words{_mm512_mullo_epi64(a.raw, all(b).raw)};
}

/// Of the low halves alone.
HWY_INLINE Words half_product(Words a, Words b) {
    const hn::Repartition<std::uint32_t, Tag> halves;
    return hn::MulEven(hn::BitCast(halves, a), hn::BitCast(halves, b));
}

HWY_INLINE Wide full_product(Words a, std::uint64_t b) {
    const Words low_half = all(0xFFFF'FFFF);
    const Words a_high = hn::ShiftRight<32>(a);
    const Words lowest = half_product(a, all(b));
    const Words one_middle = half_product(a_high, all(b)) + hn::ShiftRight<32>(lowest);
    const Words middle = half_product(a, all(b >> 32)) + (one_middle & low_half);
    return {half_product(a_high, all(b >> 32)) + hn::ShiftRight<32>(one_middle) + hn::ShiftRight<32>(middle),
            hn::OrAnd(hn::ShiftLeft<32>(middle), lowest, low_half)};
}

HWY_INLINE Wide sum(Wide a, Wide b) {
    const Words low = a.low + b.low;
    const Words high = a.high + b.high;
    return {hn::IfThenElse(low < a.low, high + all(1), high), low};
}

HWY_INLINE Words mixed(Words x) {
    x = times(x ^ hn::ShiftRight<30>(x), kMixMultipliers[0]);
    x = times(x ^ hn::ShiftRight<27>(x), kMixMultipliers[1]);
    return x ^ hn::ShiftRight<31>(x);
}

/// One step of pcg64's state.
HWY_INLINE Wide advanced(Wide state, Wide increment) {
    constexpr Uint128 kMultiplier = pcg_detail::default_multiplier<Uint128>::multiplier();
    constexpr auto kHigh = static_cast<std::uint64_t>(kMultiplier >> 64);
    constexpr auto kLow = static_cast<std::uint64_t>(kMultiplier);
    Wide product = full_product(state.low, kLow);
    product.high = product.high + times(state.low, kHigh) + times(state.high, kLow);
    return sum(product, increment);
}

/// pcg64's output: the two halves folded, and rotated by the top six bits.
HWY_INLINE Words output_of(Wide state) {
    return Words{
        _mm512_maskz_rorv_epi64(0xFF, (state.high ^ state.low).raw, hn::ShiftRight<58>(state.high).raw)};
}

/// Returns how many it has drawn. In short passes, since one grid's chain of products is long.
std::size_t draw_in_lanes(const Key& key, std::uint64_t first, TwoDigits bounds, TwoDigits* digits,
                          std::size_t count) {
    constexpr std::size_t kVectors = 8;
    std::size_t done = 0;
    for (; done + kVectors * kWordsInVector <= count; done += kVectors * kWordsInVector) {
        Wide states[kVectors];
        Wide increments[kVectors];
        for (std::size_t v = 0; v < kVectors; ++v) {
            const Words grid =
                mixed((hn::Iota(Tag(), 0) + all(first + done + v * kWordsInVector)) ^ all(key.words[0]));
            states[v] = {mixed(grid ^ all(key.words[1])), mixed(grid + all(key.words[2]))};
            const Wide sequence{grid ^ all(key.words[3]), states[v].high + all(key.words[4])};
            increments[v] = {hn::ShiftLeft<1>(sequence.high) | hn::ShiftRight<63>(sequence.low),
                             hn::ShiftLeft<1>(sequence.low) | all(1)};
        }
        for (std::size_t v = 0; v < kVectors; ++v)
            states[v] = advanced(sum(states[v], increments[v]), increments[v]);
        for (std::size_t v = 0; v < kVectors; ++v) states[v] = advanced(states[v], increments[v]);
        for (std::size_t v = 0; v < kVectors; ++v) {
            const Wide high = full_product(output_of(states[v]), bounds.high);
            const Wide low = full_product(output_of(advanced(states[v], increments[v])), bounds.low);
            const std::size_t at = done + v * kWordsInVector;
            static_assert(sizeof(TwoDigits) == 16 && offsetof(TwoDigits, high) == 0);
            hn::StoreInterleaved2(high.high, low.high, Tag(), &digits[at].high);
            if (!hn::AllFalse(Tag(), hn::Or(high.low < all(bounds.high), low.low < all(bounds.low))))
                [[unlikely]]
                draw_singly(key, first + at, bounds, digits + at, kWordsInVector);
        }
    }
    return done;
}

#else

std::size_t draw_in_lanes(const Key& /*key*/, std::uint64_t /*first*/, TwoDigits /*bounds*/,
                          TwoDigits* /*digits*/, std::size_t /*count*/) {
    return 0;
}

#endif

}  // namespace

void draw_all_digits(Key key, std::uint64_t first, TwoDigits bounds, TwoDigits* digits, std::size_t count) {
    const std::size_t done = draw_in_lanes(key, first, bounds, digits, count);
    draw_singly(key, first + done, bounds, digits + done, count - done);
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(draw_all_digits);

void draw_digits(const Key& key, std::uint64_t first, TwoDigits bounds, std::span<TwoDigits> digits) {
    SUDOKUGEN_DISPATCH(ranks, draw_all_digits)(key, first, bounds, digits.data(), digits.size());
}

}  // namespace sudokugen::detail
#endif
