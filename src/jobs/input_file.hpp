#pragma once

#include <filesystem>
#include <memory>

#include "pipeline/reading.hpp"

namespace sudokugen::detail {

/// "-" is standard input. Reading stops when the run does, even from a silent pipe.
std::unique_ptr<Source> open_file(const std::filesystem::path& path, const Run& run);

}  // namespace sudokugen::detail
