#pragma once

#include <filesystem>
#include <memory>
#include <string>

#include "formats/input.hpp"
#include "pipeline/run.hpp"

namespace sudokugen::detail {

/// "-" is standard input. Reading stops when the run does, even from a silent pipe.
std::unique_ptr<Source> open_file(const std::filesystem::path& path, const Run& run);

/// What messages call the input.
std::string input_name(const std::filesystem::path& path);

}  // namespace sudokugen::detail
