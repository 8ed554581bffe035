// A jigsaw's regions: whether numbers are such a map, and how one is read from text.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// A grid's bytes without any regions.
inline std::span<const std::uint8_t> cells_of(GridView grid) {
    return grid.bytes().first(grid.shape().cells() * grid.shape().cell_bytes());
}

/// Empty unless the grid is a jigsaw.
inline std::span<const std::uint8_t> regions_of(GridView grid) {
    return grid.bytes().subspan(grid.shape().cells() * grid.shape().cell_bytes());
}

/// Nothing if the grid is no jigsaw, or its regions are sound. Otherwise it says why not.
std::optional<std::string> find_region_fault(GridView grid);
/// Nothing if the numbers, one for each cell, are regions from 1 to the side. Otherwise it says why not.
std::optional<std::string> find_region_fault(std::span<const std::uint8_t> numbers, unsigned side);

/// Throws an invalid-data error if a jigsaw's regions are no map.
void require_sound_regions(const Batch& grids);

/// Renames the regions, so that they count from 1 in the order of their first cells.
void renumber_regions(std::span<std::uint8_t> numbers);

/// Reads a map in any symbols, as the constructor of Regions does, or says why it is none. `side` is 0 if it
/// is not known, and is then set. `numbers` has room for a map of that side, or else of the largest.
std::optional<std::string> read_regions(std::string_view text, unsigned& side, std::uint8_t* numbers);

/// Throws a usage error unless the shape is a jigsaw of the map's side.
void require_fitting_regions(Shape shape, const Regions& regions);

}  // namespace sudokugen::detail
