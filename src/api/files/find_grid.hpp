#pragma once

#include <cstdint>
#include <filesystem>

#include "sudokugen/reading.hpp"

namespace sudokugen::detail {

/// `read_grid`. With `allows_blanks`, a puzzle will do even if grids are read.
Grid find_grid(const std::filesystem::path& path, std::uint64_t index, const ReadOptions& known,
               bool allows_blanks, const RunOptions& options);

}  // namespace sudokugen::detail
