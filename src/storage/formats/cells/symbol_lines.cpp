#include "storage/formats/cells/symbol_lines.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "storage/formats/cells/symbol_lines.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

/// A digit equal to `kWidth` looks up entry 0, so the blank, which would too, gets its character apart.
template <std::size_t kWidth>
std::uint8_t* encode_by_lookup(const std::uint8_t* cells, std::size_t lines, std::size_t stride,
                               std::size_t length, std::string_view characters, char last,
                               std::uint8_t* text) {
    using Rows = ByteRows<kWidth>;
    std::array<std::uint8_t, Rows::kSize> repeated{};
    for (std::size_t row = 0; row < Rows::kSize; row += kWidth) {
        for (std::size_t digit = 1; digit < characters.size(); ++digit)
            repeated[row + digit % kWidth] = std::uint8_t(characters[digit]);
    }
    const Rows table = Rows::load(repeated.data());
    const Rows blank = Rows::all(std::uint8_t(characters[0]));
    for (; lines > 0; --lines, cells += length, text += stride) {
        for (std::size_t i = 0; i < length; i += Rows::kSize) {
            const Rows digits = Rows::load(cells + i);
            digits.if_equal(Rows::all(0), blank, table[digits & Rows::all(kWidth - 1)]).store(text + i);
        }
        text[length] = std::uint8_t(last);
    }
    return text;
}

template <class Rows>
HWY_INLINE std::size_t decode_with(const std::uint8_t* text, std::size_t lines, std::size_t stride,
                                   std::size_t length, std::string_view ending, const SymbolRuns runs,
                                   std::uint8_t* cells) {
    const std::size_t last = (length - 1) / Rows::kSize * Rows::kSize;
    const std::uint64_t in_last = ~std::uint64_t{0} >> (64 - (length - last));
    for (std::size_t line = 0; line < lines; ++line, text += stride, cells += length) {
        if (!ending.empty() &&
            (char(text[length]) != ending.front() || char(text[length + ending.size() - 1]) != ending.back()))
            return line;
        std::uint64_t foreign = 0;
        for (std::size_t i = 0; i <= last; i += Rows::kSize) {
            const Rows characters = Rows::load(text + i);
            Rows digits = Rows::all(0);
            for (std::size_t run = 0; run < 2; ++run) {
                const Rows offset = characters + Rows::all(std::uint8_t(-runs.first[run]));
                digits = offset.min(Rows::all(std::uint8_t(runs.size[run] - 1)))
                             .if_equal(offset, offset + Rows::all(runs.first_digit[run]), digits);
            }
            digits.store(cells + i);
            const Rows blanks =
                characters.equals(Rows::all(runs.blanks[0])) | characters.equals(Rows::all(runs.blanks[1]));
            const std::uint64_t unknown = (digits | blanks).where(0);
            foreign |= i == last ? unknown & in_last : unknown;
        }
        if (foreign != 0) return line;
    }
    return lines;
}

}  // namespace

std::uint8_t* encode_lines(const std::uint8_t* cells, std::size_t lines, std::size_t stride,
                           std::size_t length, std::string_view characters, char last, std::uint8_t* text) {
    if (characters.size() <= 17)
        return encode_by_lookup<16>(cells, lines, stride, length, characters, last, text);
    if (characters.size() <= 33)
        return encode_by_lookup<32>(cells, lines, stride, length, characters, last, text);
    for (; lines > 0; --lines, text += stride) {
        for (std::size_t i = 0; i < length; ++i) text[i] = std::uint8_t(characters[*cells++]);
        text[length] = std::uint8_t(last);
    }
    return text;
}

std::size_t decode_lines(const std::uint8_t* text, std::size_t lines, std::size_t stride, std::size_t length,
                         std::string_view ending, const SymbolRuns& runs, std::uint8_t* cells) {
    if (length <= 16) return decode_with<Bytes16>(text, lines, stride, length, ending, runs, cells);
    return decode_with<ByteRows<16>>(text, lines, stride, length, ending, runs, cells);
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(encode_lines);
HWY_EXPORT(decode_lines);

std::uint8_t* encode_symbol_lines(const std::uint8_t* cells, std::size_t lines, std::size_t stride,
                                  std::size_t length, std::string_view characters, char last,
                                  std::uint8_t* text) {
    return SUDOKUGEN_DISPATCH(text, encode_lines)(cells, lines, stride, length, characters, last, text);
}

std::size_t decode_symbol_lines(const std::uint8_t* text, std::size_t lines, std::size_t stride,
                                std::size_t length, std::string_view ending, const SymbolRuns& runs,
                                std::uint8_t* cells) {
    return SUDOKUGEN_DISPATCH(text, decode_lines)(text, lines, stride, length, ending, runs, cells);
}

}  // namespace sudokugen::detail
#endif
