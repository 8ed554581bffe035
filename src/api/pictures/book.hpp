#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "base/support/watch.hpp"
#include "storage/formats/record_span.hpp"
#include "storage/io/sink.hpp"

namespace sudokugen::detail {

/// Past this, a cell on paper is too small to write in.
inline constexpr unsigned kLargestPrintedSide = 36;

struct BookEntry {
    std::uint64_t index;  ///< From 0.
    Grid puzzle;
    Grid solution;
    Facts facts;
};

/// As HTML. There must be an entry, and each must have a grade.
void write_book(std::span<const BookEntry> entries, std::string_view symbols, Sink& sink, const Watch& watch);

}  // namespace sudokugen::detail
