// Numbers of clues from percentages. It works on the decimal digits, so that only the result is rounded.
#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen {

namespace {

std::optional<std::uint64_t> cells_in_percent(std::string_view text, std::uint64_t cells) {
    constexpr std::size_t kDecimals = 12;
    constexpr std::uint64_t kAllCells = 100'000'000'000'000;
    if (text.ends_with('%')) text.remove_suffix(1);
    const std::size_t point = std::min(text.find('.'), text.size());
    const std::string_view decimals = text.substr(std::min(point + 1, text.size()));
    if (point + decimals.size() == 0 || decimals.size() > kDecimals) return std::nullopt;
    const std::string digits =
        std::string(text.substr(0, point)).append(decimals).append(kDecimals - decimals.size(), '0');
    const std::optional<std::uint64_t> share = detail::number_in<std::uint64_t>(digits);
    if (!share || *share > kAllCells) return std::nullopt;
    return static_cast<std::uint64_t>((detail::Uint128{*share} * cells + kAllCells / 2) / kAllCells);
}

}  // namespace

Clues clues_in_percent(std::string_view text, Shape shape) {
    const std::size_t dots = text.find("..");
    const auto least = cells_in_percent(text.substr(0, dots), shape.cells());
    const auto most =
        dots == std::string_view::npos ? least : cells_in_percent(text.substr(dots + 2), shape.cells());
    if (!least || !most || !text.ends_with('%'))
        detail::fail_usage("`Digging::clues`: a share runs from 0% to 100%, as in 64% or 30%..40%, not '{}'",
                           text);
    if (*least > *most) detail::fail_usage("`Digging::clues` must run upwards, not {}", text);
    return {*least, *most};
}

}  // namespace sudokugen
