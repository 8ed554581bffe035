#include "formats/symbol_lines.hpp"

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "formats/symbol_lines.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

template <std::size_t kWidth>
std::uint8_t* encode_by_lookup(const std::uint8_t* cells, std::size_t lines, std::size_t length,
                               std::string_view symbols, char last, std::uint8_t* text) {
    using Rows = ByteRows<kWidth>;
    std::array<std::uint8_t, Rows::kSize> repeated{};
    for (std::size_t row = 0; row < Rows::kSize; row += kWidth) {
        for (std::size_t i = 0; i < symbols.size(); ++i)
            repeated[row + (i + 1) % kWidth] = std::uint8_t(symbols[i]);
    }
    const Rows table = Rows::load(repeated.data());
    for (; lines > 0; --lines, cells += length, text += length + 1) {
        for (std::size_t i = 0; i < length; i += Rows::kSize) {
            table[Rows::load(cells + i) & Rows::all(kWidth - 1)].store(text + i);
        }
        text[length] = std::uint8_t(last);
    }
    return text;
}

/// Consecutive characters that stand for consecutive digits.
struct SymbolRun {
    using Rows = ByteRows<16>;

    HWY_INLINE SymbolRun(std::string_view symbols, std::size_t begin, std::size_t end)
        : minus_first(Rows::all(std::uint8_t(-symbols[begin]))),
          last(Rows::all(std::uint8_t(end - begin - 1))),
          first_digit(Rows::all(std::uint8_t(begin + 1))) {}

    /// 0 for other characters.
    HWY_INLINE Rows digits(const Rows& text) const {
        const Rows offset = text + minus_first;
        return offset.min(last).equals(offset) & (offset + first_digit);
    }

    Rows minus_first;
    Rows last;
    Rows first_digit;
};

std::size_t end_of_run(std::string_view symbols, std::size_t begin) {
    std::size_t end = begin + 1;
    while (end < symbols.size() && symbols[end] == symbols[end - 1] + 1) ++end;
    return end;
}

}  // namespace

std::uint8_t* encode_lines(const std::uint8_t* cells, std::size_t lines, std::size_t length,
                           std::string_view symbols, char last, std::uint8_t* text) {
    if (symbols.size() <= 16) return encode_by_lookup<16>(cells, lines, length, symbols, last, text);
    if (symbols.size() <= 32) return encode_by_lookup<32>(cells, lines, length, symbols, last, text);
    for (; lines > 0; --lines) {
        for (std::size_t i = 0; i < length; ++i) *text++ = std::uint8_t(symbols[*cells++ - 1U]);
        *text++ = std::uint8_t(last);
    }
    return text;
}

std::size_t decode_lines(const std::uint8_t* text, std::size_t lines, std::size_t length,
                         std::string_view ending, std::string_view symbols, std::uint8_t* cells) {
    using Rows = SymbolRun::Rows;
    const std::size_t split = end_of_run(symbols, 0);
    const std::size_t second = split < symbols.size() ? split : 0;
    if (end_of_run(symbols, second) != symbols.size()) return 0;
    const SymbolRun low(symbols, 0, split);
    const SymbolRun high(symbols, second, symbols.size());

    const std::size_t last = (length - 1) / Rows::kSize * Rows::kSize;
    std::array<std::uint8_t, Rows::kSize> past_end{};
    std::fill(past_end.begin() + static_cast<std::ptrdiff_t>(length - last), past_end.end(), 255);
    const Rows beyond = Rows::load(past_end.data());

    for (std::size_t line = 0; line < lines; ++line, text += length + ending.size(), cells += length) {
        if (char(text[length]) != ending.front() || char(text[length + ending.size() - 1]) != ending.back())
            return line;
        Rows smallest = Rows::all(1);
        for (std::size_t i = 0; i <= last; i += Rows::kSize) {
            const Rows characters = Rows::load(text + i);
            const Rows digits = low.digits(characters) | high.digits(characters);
            digits.store(cells + i);
            smallest = smallest.min(i == last ? digits | beyond : digits);
        }
        if (!(smallest ^ Rows::all(1)).is_zero()) return line;
    }
    return lines;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sudokugen::detail {

HWY_EXPORT(encode_lines);
HWY_EXPORT(decode_lines);

std::uint8_t* encode_symbol_lines(const std::uint8_t* cells, std::size_t lines, std::size_t length,
                                  std::string_view symbols, char last, std::uint8_t* text) {
    return HWY_DYNAMIC_DISPATCH(encode_lines)(cells, lines, length, symbols, last, text);
}

std::size_t decode_symbol_lines(const std::uint8_t* text, std::size_t lines, std::size_t length,
                                std::string_view ending, std::string_view symbols, std::uint8_t* cells) {
    return HWY_DYNAMIC_DISPATCH(decode_lines)(text, lines, length, ending, symbols, cells);
}

}  // namespace sudokugen::detail
#endif
