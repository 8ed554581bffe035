#pragma once

#include <filesystem>

#include "sudokugen/grid.hpp"
#include "sudokugen/run.hpp"

namespace sudokugen {

/// Where a picture goes. Like any output, it appears only when whole.
struct Picture {
    std::filesystem::path path;
    /// Replace the file if it exists.
    bool force = false;
};

/// Draws a valid grid. The suffix picks the kind: .svg has digits and box lines, up to side 256, and
/// .png has a colour for each digit, at any side.
void render(GridView grid, const Picture& picture, const RunOptions& options = {});

}  // namespace sudokugen
