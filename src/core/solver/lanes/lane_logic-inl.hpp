// Sets of candidates in vector registers.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_LANE_LOGIC_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_LANE_LOGIC_INL
#undef SUDOKUGEN_SOLVER_LANE_LOGIC_INL
#else
#define SUDOKUGEN_SOLVER_LANE_LOGIC_INL
#endif

#include <hwy/highway.h>

#include <cstdint>

#include "core/solver/lanes/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using LaneTag = hn::CappedTag<std::uint16_t, kLanes>;
using Sets = hn::Vec<LaneTag>;
using Where = hn::Mask<LaneTag>;

/// The lanes in one register. A narrower target goes over the board once for each such part.
inline constexpr unsigned kPartLanes = hn::MaxLanes(LaneTag());
inline constexpr LaneSet kFirstPart = ~LaneSet{0} >> (kLanes - kPartLanes);

/// The box shape when it is known only at run time, and when at compile time. Every loop over a
/// house runs to `kMost` at most.
struct AnyBoxes {
    static constexpr unsigned kMost = kLargestLaneSide;
    unsigned rows;
    unsigned cols;

    AnyBoxes transposed() const { return {cols, rows}; }
};

template <unsigned kOrder>
struct SquareBoxes {
    static constexpr unsigned kMost = kOrder;
    static constexpr unsigned rows = kOrder;
    static constexpr unsigned cols = kOrder;

    SquareBoxes transposed() const { return *this; }
};

HWY_INLINE Sets none() {
    return hn::Zero(LaneTag());
}

HWY_INLINE Sets each(unsigned value) {
    return hn::Set(LaneTag(), static_cast<std::uint16_t>(value));
}

HWY_INLINE Sets load_cell(const std::uint16_t* first, std::size_t cell) {
    return hn::Load(LaneTag(), first + cell * kLanes);
}

HWY_INLINE void store_cell(Sets sets, std::uint16_t* first, std::size_t cell) {
    hn::Store(sets, LaneTag(), first + cell * kLanes);
}

// AVX-512 has one instruction for any logic of three inputs, which compilers find only now and then.
// Its truth table is the same expression of three constants.
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
#define SUDOKUGEN_LOGIC(name, expression, plain)                                        \
    HWY_INLINE Sets name(Sets x, Sets y, Sets z) {                                      \
        constexpr int a = 0xF0, b = 0xCC, c = 0xAA;                                     \
        return Sets{_mm512_ternarylogic_epi32(x.raw, y.raw, z.raw, (expression)&0xFF)}; \
    }
HWY_INLINE Where meet(Sets a, Sets b) {
    return Where{_mm512_test_epi16_mask(a.raw, b.raw)};
}
HWY_INLINE Where miss(Sets a, Sets b) {
    return Where{_mm512_testn_epi16_mask(a.raw, b.raw)};
}
HWY_INLINE Where miss_where(Where where, Sets a, Sets b) {
    return Where{_mm512_mask_testn_epi16_mask(where.raw, a.raw, b.raw)};
}
#else
#define SUDOKUGEN_LOGIC(name, expression, plain)   \
    HWY_INLINE Sets name(Sets a, Sets b, Sets c) { \
        return plain;                              \
    }
HWY_INLINE Where miss(Sets a, Sets b) {
    return hn::Eq(hn::And(a, b), none());
}
HWY_INLINE Where meet(Sets a, Sets b) {
    return hn::Not(miss(a, b));
}
HWY_INLINE Where miss_where(Where where, Sets a, Sets b) {
    return hn::And(where, miss(a, b));
}
#endif

SUDOKUGEN_LOGIC(any_of, a | b | c, hn::Or(hn::Or(a, b), c))
SUDOKUGEN_LOGIC(two_of, (a & b) | (c & (a | b)), hn::Or(hn::And(a, b), hn::And(c, hn::Or(a, b))))
SUDOKUGEN_LOGIC(or_both, a | (b & c), hn::Or(a, hn::And(b, c)))
SUDOKUGEN_LOGIC(or_difference, a | (b ^ c), hn::Or(a, hn::Xor(b, c)))
SUDOKUGEN_LOGIC(and_neither, a & ~(b | c), hn::AndNot(hn::Or(b, c), a))
SUDOKUGEN_LOGIC(and_not_both, a & ~(b & c), hn::AndNot(hn::And(b, c), a))
/// `a` without `b`, except for what `c` has.
SUDOKUGEN_LOGIC(without_unless, a&(~b | c), hn::AndNot(hn::AndNot(c, b), a))
#undef SUDOKUGEN_LOGIC

HWY_INLINE Sets less_one(Sets sets) {
    return hn::Sub(sets, each(1));
}

/// The set where it has just one candidate, and nothing elsewhere.
HWY_INLINE Sets if_single(Sets sets) {
    // With the lowest candidate c, this is 2c less the set. That is c if there is no other, and else below 0.
    return hn::SaturatedSub(hn::Xor(sets, less_one(sets)), less_one(sets));
}

/// AVX2 can take a value's sign in one instruction, which serves as long as no digit is in the top bit.
template <class Boxes>
inline constexpr bool kTakesSigns = HWY_ARCH_X86&& HWY_TARGET == HWY_AVX2&& Boxes::kMost* Boxes::kMost < 16;

/// `value` where `sets` has any candidate, and nothing elsewhere.
template <class Boxes>
HWY_INLINE Sets if_any(Sets sets, Sets value) {
#if HWY_ARCH_X86 && HWY_TARGET == HWY_AVX2
    if constexpr (kTakesSigns<Boxes>) return Sets{_mm256_sign_epi16(value.raw, sets.raw)};
#endif
    return hn::IfThenZeroElse(miss(sets, sets), value);
}

/// What `sets` has of `must`, if that is anything, and else all that it has.
template <class Boxes>
HWY_INLINE Sets narrowed_to(Sets sets, Sets must) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    return hn::IfThenElse(meet(sets, must), hn::And(sets, must), sets);
#else
    if constexpr (kTakesSigns<Boxes>)
        return hn::AndNot(if_any<Boxes>(hn::And(sets, must), hn::Not(must)), sets);
    return hn::And(sets, hn::Or(must, hn::VecFromMask(LaneTag(), miss(sets, must))));
#endif
}

/// Adds `sets` to what has been seen at least once, and at least twice.
HWY_INLINE void tally(Sets sets, Sets& once, Sets& twice) {
    twice = or_both(twice, once, sets);
    once = hn::Or(once, sets);
}

HWY_INLINE LaneSet lanes_of(Where where) {
    std::uint64_t bits = 0;
    hn::StoreMaskBits(LaneTag(), where, reinterpret_cast<std::uint8_t*>(&bits));
    return static_cast<LaneSet>(bits) & kFirstPart;
}

HWY_INLINE LaneSet nonempty(Sets sets) {
    return ~lanes_of(hn::Eq(sets, none())) & kFirstPart;
}

HWY_INLINE Where where_of(LaneSet lanes) {
    const std::uint64_t bits = lanes & kFirstPart;
    return hn::LoadMaskBits(LaneTag(), reinterpret_cast<const std::uint8_t*>(&bits));
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
