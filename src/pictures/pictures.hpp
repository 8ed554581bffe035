#pragma once

#include <string>

#include "io/sink.hpp"
#include "pipeline/run.hpp"

namespace sudokugen::detail {

/// Past this, viewers choke on the number of digits.
inline constexpr unsigned kLargestSvgSide = 256;

std::string draw_svg(GridView grid);
void draw_png(GridView grid, Sink& sink, const Run& run);

}  // namespace sudokugen::detail
