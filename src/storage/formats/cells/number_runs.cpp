// Vector code marks the numerals in 64 bytes. Each number is then read as one word, with no branch on its
// length.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <string_view>

#include "base/support/buffer.hpp"
#include "base/support/characters.hpp"
#include "base/support/integers.hpp"
#include "storage/formats/cells/number_runs.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "storage/formats/cells/number_runs.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

using Text = ByteRows<16, 64>;

/// Of up to 8 numerals. Each multiplication joins neighbours: ones, then pairs, then fours.
HWY_INLINE std::uint64_t value_of(const std::uint8_t* numerals, int count) {
    std::uint64_t word = load<std::uint64_t>(numerals) << (64 - 8 * count) & 0x0F0F'0F0F'0F0F'0F0F;
    word = word * (10 << 8 | 1) >> 8 & 0x00FF'00FF'00FF'00FF;
    word = word * (100 << 16 | 1) >> 16 & 0x0000'FFFF'0000'FFFF;
    return word * (10000ULL << 32 | 1) >> 32;
}

template <class Cell>
HWY_INLINE bool decode_as(std::string_view all, std::size_t count, unsigned shift, unsigned side,
                          std::uint8_t* cells) {
    const std::uint8_t* const end = cells + count * sizeof(Cell);
    const auto* text = reinterpret_cast<const std::uint8_t*>(all.data());
    std::uint64_t largest = 0;
    for (std::size_t left = all.size(); left > 0 && cells <= end;) {
        const Text characters = Text::load(text);
        const Text values = characters + Text::all(std::uint8_t(-'0'));
        const Text is_numeral = values.min(Text::all(9)).equals(values);
        Text is_known = is_numeral;
        for (const char separator : {' ', ',', '\t', '[', ']'})
            is_known = is_known | characters.equals(Text::all(std::uint8_t(separator)));
        std::uint64_t numerals = is_numeral.where(255);
        // A number that may go on past these bytes waits for the next ones.
        const std::size_t size = left <= 64 ? left : 64 - static_cast<std::size_t>(std::countl_one(numerals));
        if (size == 0) return false;
        const std::uint64_t inside = ~std::uint64_t{0} >> (64 - size);
        numerals &= inside;
        const std::uint64_t fours = numerals & numerals >> 1 & numerals >> 2 & numerals >> 3;
        if ((is_known.where(0) & inside) != 0 || (fours & fours >> 4) != 0) return false;

        std::uint64_t lasts = numerals & ~(numerals >> 1);
        for (std::uint64_t firsts = numerals & ~(numerals << 1); firsts != 0;
             firsts &= firsts - 1, lasts &= lasts - 1) {
            const int first = std::countr_zero(firsts);
            const std::uint64_t digit = value_of(text + first, std::countr_zero(lasts) - first + 1) + shift;
            largest = std::max(largest, digit);
            store(cells, static_cast<Cell>(digit));
            cells += sizeof(Cell);
        }
        text += size;
        left -= size;
    }
    return cells == end && largest <= side;
}

}  // namespace

bool decode_number_run(std::string_view text, std::size_t count, unsigned shift, unsigned side,
                       std::uint8_t* cells) {
    return side > 255 ? decode_as<std::uint16_t>(text, count, shift, side, cells)
                      : decode_as<std::uint8_t>(text, count, shift, side, cells);
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(decode_number_run);

bool decode_numbers(std::string_view text, std::size_t count, unsigned shift, unsigned side,
                    std::uint8_t* cells) {
    return SUDOKUGEN_DISPATCH(text, decode_number_run)(text, count, shift, side, cells);
}

}  // namespace sudokugen::detail
#endif
