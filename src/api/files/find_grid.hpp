#pragma once

#include <cstdint>
#include <filesystem>

#include "sudokugen/reading.hpp"

namespace sudokugen::detail {

struct FoundGrid {
    Grid grid;
    bool has_unread_puzzle;  ///< Whose solution it is.
};

/// `read_grid`. With `allows_blanks`, a puzzle will do even if grids are read.
FoundGrid find_grid(const std::filesystem::path& path, std::uint64_t index, const ReadOptions& known,
                    bool allows_blanks, const RunOptions& options);

}  // namespace sudokugen::detail
