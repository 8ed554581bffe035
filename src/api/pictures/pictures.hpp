#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "run/pipeline/run.hpp"
#include "storage/io/sink.hpp"

namespace sudokugen::detail {

/// Past this, viewers choke on the number of digits.
inline constexpr unsigned kLargestSvgSide = 256;

/// A digit as text in SVG or HTML. With no `symbols`, digits are numbers.
std::string markup_of(unsigned digit, std::string_view symbols);

/// If the grid's `puzzle` is given, its clues stand out.
std::string draw_svg(GridView grid, std::string_view symbols, std::optional<GridView> puzzle = std::nullopt);
void draw_png(GridView grid, Sink& sink, const Run& run);

}  // namespace sudokugen::detail
