#pragma once

#include <cstdint>
#include <filesystem>

#include "sudokugen/files.hpp"

namespace sudokugen {

/// Where a picture goes. Like any output, it appears only when whole.
struct Picture {
    std::filesystem::path path;
    /// Replace the file if it exists.
    bool force = false;
};

/// Draws a valid grid, or a puzzle that repeats no clue. The suffix picks the kind: .svg has digits, the
/// edges of boxes or regions, and marks for diagonals and windows, up to side 256, and .png has a colour for
/// each digit, at any side.
void render(GridView grid, const Picture& picture, const RunOptions& options = {});

/// Draws the file's grid or puzzle number `index`, from 0. If the file has puzzles with their solutions,
/// `known.puzzles` picks the puzzle. An SVG has the symbols of `known.alphabet`, if that is given.
void render_file(const std::filesystem::path& path, std::uint64_t index, const Picture& picture,
                 const ReadOptions& known = {}, const RunOptions& options = {});

}  // namespace sudokugen
