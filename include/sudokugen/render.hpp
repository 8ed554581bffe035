#pragma once

#include <filesystem>

#include "sudokugen/grid.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen {

/// Draws a valid grid. The suffix picks the kind: .svg has digits and box lines, up to side 256, and
/// .png has a colour for each digit, at any side. An existing file is replaced only with `force`.
void render(GridView grid, const std::filesystem::path& file, bool force = false,
            const RunOptions& options = {});

}  // namespace sudokugen
