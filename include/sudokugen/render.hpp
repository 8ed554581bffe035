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
/// It is a doubt if it draws such a solution, or a puzzle as a PNG.
void render_file(const std::filesystem::path& path, std::uint64_t index, const Picture& picture,
                 const ReadOptions& known = {}, const RunOptions& options = {});

/// Lays a file's puzzles, or the slice that `known` asks for, out as one HTML file for printing: several to a
/// page with their numbers and grades, and then their answers. Each must have exactly one solution. For up to
/// 10,000 puzzles, of a side up to 36.
void render_pages(const std::filesystem::path& path, const Picture& pages, const ReadOptions& known = {},
                  const RunOptions& options = {});

}  // namespace sudokugen
