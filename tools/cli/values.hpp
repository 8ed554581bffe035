// The spellings of option values. Each function throws a usage error that names the option and its range.
#pragma once

#include <chrono>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <utility>

#include "sudokugen/generator.hpp"

namespace sudokugen::cli {

inline constexpr std::uint64_t kLargest = std::numeric_limits<std::uint64_t>::max();

[[noreturn]] void refuse(const std::string& message);

/// A whole number, as 1000000, 1e6, 1_000_000 or 1M.
std::uint64_t parse_count(std::string_view option, std::string_view text, std::uint64_t low = 0,
                          std::uint64_t high = kLargest);

/// One such number, or a range such as 2..8.
std::pair<std::uint64_t, std::uint64_t> parse_span(const std::string& option, std::string_view text,
                                                   std::uint64_t low, std::uint64_t high);

/// Such as 30, 30s, 250ms, 1.5m, 2h or 1d.
std::chrono::duration<double> parse_duration(std::string_view option, std::string_view text);

/// Such as 2x3.
Shape parse_box(std::string_view text);

/// The text is a map, or the name of a file that has one.
Regions parse_regions(const std::string& text);

/// Such as 0/4.
Shard parse_shard(std::string_view text);

}  // namespace sudokugen::cli
