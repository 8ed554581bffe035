#pragma once

#include <string>
#include <string_view>

#include "run/pipeline/run.hpp"
#include "storage/io/sink.hpp"

namespace sudokugen::detail {

/// Past this, viewers choke on the number of digits.
inline constexpr unsigned kLargestSvgSide = 256;

/// With no `symbols`, digits are numbers.
std::string draw_svg(GridView grid, std::string_view symbols);
void draw_png(GridView grid, Sink& sink, const Run& run);

}  // namespace sudokugen::detail
