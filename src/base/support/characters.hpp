// ASCII tests that, unlike <cctype>, ignore the locale.
#pragma once

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace sudokugen::detail {

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// As most cells are written: a dot is the usual blank.
constexpr bool is_digit_or_dot(char c) {
    return is_digit(c) || c == '.';
}

constexpr bool is_letter(char c) {
    return (c | 32) >= 'a' && (c | 32) <= 'z';
}

constexpr bool is_alphanumeric(char c) {
    return is_digit(c) || is_letter(c);
}

constexpr bool is_one_of(char c, std::string_view set) {
    bool is_member = false;
    for (const char member : set) is_member |= member == c;
    return is_member;
}

/// Digits, and at least one.
constexpr bool is_decimal(std::string_view text) {
    return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}

/// Nothing unless all of the text is one whole number that fits.
template <class Number>
std::optional<Number> number_in(std::string_view text) {
    Number number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

/// The same for two, such as 2x3 or 24-30.
template <class Number>
std::optional<std::pair<Number, Number>> number_pair_in(std::string_view text, char between) {
    const std::size_t at = text.find(between);
    if (at == std::string_view::npos) return std::nullopt;
    const std::optional<Number> first = number_in<Number>(text.substr(0, at));
    const std::optional<Number> second = number_in<Number>(text.substr(at + 1));
    return first && second ? std::optional(std::pair(*first, *second)) : std::nullopt;
}

/// `padding` has no digits.
constexpr std::string_view trimmed(std::string_view text, std::string_view padding = " \t\r\n\"") {
    if (!text.empty() && is_digit(text.front()) && is_digit(text.back())) return text;
    while (!text.empty() && is_one_of(text.front(), padding)) text.remove_prefix(1);
    while (!text.empty() && is_one_of(text.back(), padding)) text.remove_suffix(1);
    return text;
}

inline std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 32) : c;
    return lower;
}

/// Some editors put it at the start of a file in UTF-8.
inline constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

constexpr std::string_view without_byte_order_mark(std::string_view text) {
    return text.substr(text.starts_with(kUtf8Mark) ? kUtf8Mark.size() : 0);
}

}  // namespace sudokugen::detail
