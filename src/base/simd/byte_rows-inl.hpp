// Rows of 16, 32 or 64 bytes in vector registers, with a table lookup that spans a whole row.
// Highway's byte lookup stops at 16-byte blocks, so wider rows are pieced together here.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SIMD_BYTE_ROWS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SIMD_BYTE_ROWS_INL
#undef SUDOKUGEN_SIMD_BYTE_ROWS_INL
#else
#define SUDOKUGEN_SIMD_BYTE_ROWS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string_view>

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

// Within an architecture, a later target has a smaller number and all that the earlier ones have.

/// Whether one instruction looks up 16 bytes. The other targets emulate it, a byte at a time.
inline constexpr bool kHasByteLookup = HWY_ARCH_X86 ? HWY_TARGET <= HWY_SSSE3 : HWY_TARGET < HWY_EMU128;

/// Whether one instruction looks up bytes across a whole 64-byte register.
inline constexpr bool kHasWideLookup = HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3_DL;
#ifdef HWY_TARGET_STR
static_assert(kHasWideLookup == (std::string_view(HWY_TARGET_STR).find("vbmi") != std::string_view::npos));
#endif

/// Whether rows of `width` fill whole registers, however long. Other rows take 32 bytes at a time.
constexpr bool fills_registers(std::size_t width) {
    return width == 16 || (HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3);
}

/// The most bytes, in whole rows of `width`, that one step of a kernel can handle.
constexpr std::size_t step_bytes(std::size_t width) {
    return fills_registers(width) ? std::max<std::size_t>(width, HWY_MAX_BYTES) : width;
}

/// `kBytes` bytes, seen as rows of `kWidth`, in as many registers as that takes.
template <std::size_t kWidth, std::size_t kBytes = step_bytes(kWidth)>
struct ByteRows {
    using Tag = hn::CappedTag<std::uint8_t, fills_registers(kWidth) ? kBytes : 32>;
    static constexpr std::size_t kSize = kBytes;
    static constexpr std::size_t kLanes = hn::MaxLanes(Tag());
    static constexpr std::size_t kParts = kBytes / kLanes;

    hn::Vec<Tag> part[kParts];

    /// Not defaulted: that would lack the target's attribute, which the vectors' constructors need on ARM.
    HWY_INLINE ByteRows() {}

    static HWY_INLINE ByteRows load(const std::uint8_t* from) {
        ByteRows rows;
        for (std::size_t p = 0; p < kParts; ++p) rows.part[p] = hn::LoadU(Tag(), from + p * kLanes);
        return rows;
    }

    /// Each row from a place of its own, `stride` bytes after the last.
    static HWY_INLINE ByteRows gather(const std::uint8_t* from, std::size_t stride) {
        ByteRows rows;
        for (std::size_t p = 0; p < kParts; ++p)
            rows.part[p] =
                gather_part(Tag(), from + p * kLanes / kWidth * stride + p * kLanes % kWidth, stride);
        return rows;
    }

    HWY_INLINE void store(std::uint8_t* to) const {
        for (std::size_t p = 0; p < kParts; ++p) hn::StoreU(part[p], Tag(), to + p * kLanes);
    }

    static HWY_INLINE ByteRows all(std::uint8_t value) {
        ByteRows rows;
        for (std::size_t p = 0; p < kParts; ++p) rows.part[p] = hn::Set(Tag(), value);
        return rows;
    }

    /// Every byte holds its position in its row.
    static HWY_INLINE ByteRows positions() {
        ByteRows rows;
        for (std::size_t p = 0; p < kParts; ++p) rows.part[p] = hn::Iota(Tag(), std::uint8_t(p * kLanes));
        return rows & all(kWidth - 1);
    }

    /// In each row, result[i] = (*this)[index[i]]. Indices must be below `kWidth`.
    HWY_INLINE ByteRows operator[](const ByteRows& index) const {
        ByteRows rows;
        for (std::size_t p = 0; p < kParts; ++p) rows.part[p] = look_up(index.part[p]);
        return rows;
    }

#define SUDOKUGEN_BYTEWISE(name, operation)                                                        \
    HWY_INLINE ByteRows name(const ByteRows& other) const {                                        \
        ByteRows rows;                                                                             \
        for (std::size_t p = 0; p < kParts; ++p) rows.part[p] = operation(part[p], other.part[p]); \
        return rows;                                                                               \
    }
    SUDOKUGEN_BYTEWISE(operator&, hn::And)
    SUDOKUGEN_BYTEWISE(operator|, hn::Or)
    SUDOKUGEN_BYTEWISE(operator^, hn::Xor)
    SUDOKUGEN_BYTEWISE(operator+, hn::Add)
    SUDOKUGEN_BYTEWISE(min, hn::Min)
    SUDOKUGEN_BYTEWISE(max, hn::Max)
    /// 255 where the bytes are equal, else 0.
    SUDOKUGEN_BYTEWISE(equals, equal_bytes)
    SUDOKUGEN_BYTEWISE(without, and_not)
#undef SUDOKUGEN_BYTEWISE

    /// `yes` where this equals `other`, and `no` elsewhere.
    HWY_INLINE ByteRows if_equal(const ByteRows& other, const ByteRows& yes, const ByteRows& no) const {
        ByteRows rows;
        for (std::size_t p = 0; p < kParts; ++p)
            rows.part[p] = hn::IfThenElse(hn::Eq(part[p], other.part[p]), yes.part[p], no.part[p]);
        return rows;
    }

    HWY_INLINE ByteRows high_nibbles() const {
        ByteRows rows;
        for (std::size_t p = 0; p < kParts; ++p) rows.part[p] = hn::ShiftRight<4>(part[p]);
        return rows;
    }

    HWY_INLINE bool is_zero() const {
        auto any = part[0];
        for (std::size_t p = 1; p < kParts; ++p) any = hn::Or(any, part[p]);
        return hn::AllTrue(Tag(), hn::Eq(any, hn::Zero(Tag())));
    }

    /// Bit i is set if byte i equals `value`.
    HWY_INLINE std::uint64_t where(std::uint8_t value) const {
        std::uint64_t bits = 0;
        for (std::size_t p = 0; p < kParts; ++p) {
            std::uint64_t of_part = 0;
            hn::StoreMaskBits(Tag(), hn::Eq(part[p], hn::Set(Tag(), value)),
                              reinterpret_cast<std::uint8_t*>(&of_part));
            bits |= of_part << p * kLanes;
        }
        return bits;
    }

private:
    using Part = hn::Vec<Tag>;

    template <class D>
    static HWY_INLINE hn::Vec<D> gather_part(D d, const std::uint8_t* from,
                                             [[maybe_unused]] std::size_t stride) {
#if HWY_MAX_BYTES > 16
        if constexpr (hn::MaxLanes(D()) > kWidth) {
            const hn::Half<D> half;
            const std::uint8_t* const upper = from + hn::MaxLanes(half) / kWidth * stride;
            return hn::Combine(d, gather_part(half, upper, stride), gather_part(half, from, stride));
        }
#endif
        return hn::LoadU(d, from);
    }

    static HWY_INLINE Part equal_bytes(Part a, Part b) {
        return hn::VecFromMask(Tag(), hn::Eq(a, b));
    }
    static HWY_INLINE Part and_not(Part a, Part b) {
        return hn::AndNot(b, a);
    }

    HWY_INLINE Part look_up(Part index) const {
#if HWY_TARGET == HWY_SCALAR
        return part[hn::GetLane(index)];
#else
        if constexpr (kWidth == 16) {
            return hn::TableLookupBytes(part[0], index);
        } else if constexpr (kHasWideLookup) {
            return look_up_bytes(index);
        } else if constexpr (kWidth == 64 && kLanes == 64) {
            return look_up_words(index);
        } else {
            return look_up_blocks(index);
        }
#endif
    }

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    HWY_INLINE Part look_up_bytes(Part index) const {
        const Part row_start = hn::AndNot(hn::Set(Tag(), kWidth - 1), hn::Iota(Tag(), 0));
        return Part{_mm512_maskz_permutexvar_epi8(~0ULL, hn::Or(index, row_start).raw, part[0].raw)};
    }

    /// Fetches the 16-bit words that hold the even results and the odd ones, then the right half of each.
    HWY_INLINE Part look_up_words(Part index) const {
        const auto words = hn::BitCast(hn::Repartition<std::uint16_t, Tag>(), index);
        const __m512i even = _mm512_permutexvar_epi16(hn::ShiftRight<1>(words).raw, part[0].raw);
        const __m512i odd = _mm512_permutexvar_epi16(hn::ShiftRight<9>(words).raw, part[0].raw);
        const Part half =
            hn::OrAnd(hn::And(hn::Iota(Tag(), 0), hn::Set(Tag(), 14)), index, hn::Set(Tag(), 1));
        return Part{_mm512_mask_shuffle_epi8(_mm512_shuffle_epi8(even, half.raw), 0xAAAA'AAAA'AAAA'AAAA, odd,
                                             half.raw)};
    }
#else
    Part look_up_bytes(Part index) const;
    Part look_up_words(Part index) const;
#endif

#if HWY_TARGET != HWY_SCALAR
    /// The row's 16-byte block number `b`; in the odd blocks of a register, number `b ^ 1`.
    HWY_INLINE Part block(std::size_t b) const {
#if HWY_MAX_BYTES > 16
        return b % 2 == 0 ? part[b / 2] : hn::SwapAdjacentBlocks(part[b / 2]);
#else
        return part[b];
#endif
    }

    /// Each block is looked up as its XOR with the one before. Past the index's own block the index is
    /// negative, which gives 0, so the XOR of all results telescopes to that block's byte.
    HWY_INLINE Part look_up_blocks(Part index) const {
        if constexpr (kLanes > 16) index = hn::Xor(index, hn::And(hn::Iota(Tag(), 0), hn::Set(Tag(), 16)));
        const Part bits = hn::Set(Tag(), kIndexBits);
        Part found = hn::TableLookupBytes(block(0), hn::And(index, bits));
        for (std::size_t b = 1; b < kWidth / 16; ++b) {
            index = hn::Sub(index, hn::Set(Tag(), 16));
            found = hn::Xor(found,
                            hn::TableLookupBytesOr0(hn::Xor(block(b - 1), block(b)), hn::And(index, bits)));
        }
        return found;
    }

    /// PSHUFB ignores bits 4 to 6 of an index, so the compiler drops the mask there.
    static constexpr std::uint8_t kIndexBits = HWY_ARCH_X86 && HWY_TARGET <= HWY_SSSE3 ? 0xFF : 0x8F;
#endif
};

/// One row of 16 bytes.
using Bytes16 = ByteRows<16, 16>;

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
