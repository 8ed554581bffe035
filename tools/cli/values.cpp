#include "values.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <ios>
#include <optional>
#include <system_error>
#include <type_traits>

#include "sudokugen/error.hpp"

namespace sudokugen::cli {
namespace {

template <class Number>
std::optional<Number> parse_whole(std::string_view text) {
    Number value{};
    const auto [end, error] = [&] {
        // libc++ lacks the standard one for floating point.
        if constexpr (std::is_floating_point_v<Number>) {
            return fast_float::from_chars(text.data(), text.data() + text.size(), value);
        } else {
            return std::from_chars(text.data(), text.data() + text.size(), value);
        }
    }();
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

/// Works on the decimal digits, so that nothing is rounded.
std::optional<std::uint64_t> read_count(std::string digits) {
    std::erase(digits, '_');
    if (digits.empty() || digits[0] < '0' || digits[0] > '9') return std::nullopt;
    std::optional<unsigned> zeros = 0;
    if (const std::size_t suffix = std::string_view("KMGT").find(digits.back() == 'k' ? 'K' : digits.back());
        suffix != std::string_view::npos) {
        zeros = static_cast<unsigned>(3 * (suffix + 1));
        digits.pop_back();
    } else if (const std::size_t e = digits.find_first_of("eE"); e != std::string::npos) {
        zeros = parse_whole<unsigned>(digits.substr(digits[e + 1] == '+' ? e + 2 : e + 1));
        digits.resize(e);
    }
    if (!zeros || *zeros > 40) return std::nullopt;

    const std::size_t point = std::min(digits.find('.'), digits.size());
    digits.erase(point, 1).append(*zeros, '0');
    if (digits.find_first_not_of('0', point + *zeros) != std::string::npos) return std::nullopt;
    return parse_whole<std::uint64_t>(digits.substr(0, point + *zeros));
}

/// The numbers on either side of one of `separators`.
std::optional<std::pair<std::uint64_t, std::uint64_t>> read_pair(std::string_view text,
                                                                 std::string_view separators) {
    const std::size_t split = text.find_first_of(separators);
    if (split == std::string_view::npos) return std::nullopt;
    const auto first = parse_whole<std::uint64_t>(text.substr(0, split));
    const auto second = parse_whole<std::uint64_t>(text.substr(split + 1));
    if (!first || !second) return std::nullopt;
    return std::pair(*first, *second);
}

}  // namespace

void refuse(const std::string& message) {
    throw Error(ErrorKind::usage, message);
}

std::uint64_t parse_count(std::string_view option, std::string_view text, std::uint64_t low,
                          std::uint64_t high) {
    const std::optional<std::uint64_t> count = read_count(std::string(text));
    if (!count || *count < low || *count > high) {
        refuse(fmt::format("{} must be a whole number from {} to {}, not '{}'", option, low, high, text));
    }
    return *count;
}

std::pair<std::uint64_t, std::uint64_t> parse_span(const std::string& option, std::string_view text,
                                                   std::uint64_t low, std::uint64_t high) {
    const std::size_t dots = text.find("..");
    if (dots == std::string_view::npos && text.find_first_of("-:,", 1) != std::string_view::npos)
        refuse(fmt::format("{} takes a number, or a range with two dots such as 30..35, not '{}'", option,
                           text));
    const std::uint64_t first = parse_count(option, text.substr(0, dots), low, high);
    if (dots == std::string_view::npos) return {first, first};
    const std::string end = "the end of " + option;
    // Where there is no upper limit, naming one would only puzzle.
    if (high == UINT64_MAX && parse_count(end, text.substr(dots + 2), low, high) < first)
        refuse(fmt::format("{} must be {} or more, not {}", end, first, text.substr(dots + 2)));
    return {first, parse_count(end, text.substr(dots + 2), first, high)};
}

std::chrono::duration<double> parse_duration(std::string_view option, std::string_view text) {
    constexpr std::array<std::pair<std::string_view, double>, 6> kUnits = {
        {{"ms", 1e-3}, {"s", 1}, {"m", 60}, {"h", 3600}, {"d", 86400}, {"", 1}}};
    for (const auto& [unit, seconds] : kUnits) {
        if (!text.ends_with(unit)) continue;
        const auto amount = parse_whole<double>(text.substr(0, text.size() - unit.size()));
        if (amount && *amount > 0 && std::isfinite(*amount))
            return std::chrono::duration<double>(*amount * seconds);
    }
    refuse(
        fmt::format("{} must be a time above 0, such as 500ms, 30s, 10m, 2h or 1d, not '{}'", option, text));
}

Regions parse_regions(const std::string& text) {
    constexpr std::size_t kLongestMap = 64 << 10;
    constexpr std::size_t kShortestMap = 16;
    std::ifstream file(text, std::ios::binary);
    if (!file) {
        const int cause = errno;
        const std::filesystem::path path = text;
        const bool looks_like_path =
            text.size() < kShortestMap || (path.has_extension() && path.extension().native().size() <= 5);
        try {
            return Regions(text);
        } catch (const Error& error) {
            if (!looks_like_path)
                throw Error(error.kind(), error.what() + std::string("; nor does it name a file"),
                            error.message().mentions);
            throw Error(ErrorKind::io,
                        fmt::format("cannot read {}: {}", text, std::generic_category().message(cause)));
        }
    }
    std::string map(kLongestMap, ' ');
    file.read(map.data(), kLongestMap);
    if (file.bad())
        throw Error(ErrorKind::io,
                    fmt::format("cannot read {}: {}", text, std::generic_category().message(errno)));
    constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
    return Regions(std::string_view(map).substr(map.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0));
}

Shape parse_box(std::string_view text) {
    const auto sides = read_pair(text, "xX");
    if (!sides || std::max(sides->first, sides->second) > Shape::max_side) {
        refuse(fmt::format("--box must be ROWSxCOLUMNS, such as 2x3, with at most {} cells, not '{}'",
                           Shape::max_side, text));
    }
    try {
        return {static_cast<unsigned>(sides->first), static_cast<unsigned>(sides->second)};
    } catch (const Error& error) {
        refuse(std::string("--box: ") + error.what());
    }
}

Shard parse_shard(std::string_view text) {
    const auto shard = read_pair(text, "/");
    if (!shard || shard->first >= shard->second) {
        refuse(fmt::format("--shard must be I/K with I from 0 to K-1, such as 0/4, not '{}'", text));
    }
    return {shard->first, shard->second};
}

}  // namespace sudokugen::cli
