#pragma once

#include <filesystem>
#include <optional>
#include <string_view>

#include "sudokugen/files.hpp"

namespace sudokugen::detail {

std::optional<Format> format_of_suffix(const std::filesystem::path& path);

/// Fills in what the file's name says.
Encoding resolve(Encoding encoding, const std::filesystem::path& path);

}  // namespace sudokugen::detail
