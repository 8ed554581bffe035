#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "sudokugen/files.hpp"

namespace sudokugen::detail {

std::string lower_suffix(const std::filesystem::path& path);

/// Looks past a final .zst.
std::optional<Format> format_of_suffix(const std::filesystem::path& path);

std::string suffix_of(const Encoding& encoding);

/// Whether the bytes depend on the shape of the boxes, and not just on the cells.
inline bool depends_on_boxes(Format format) {
    return format == Format::pretty || format == Format::rank || format == Format::packed;
}

/// Fills in what the file's name says.
Encoding resolve(Encoding encoding, const std::filesystem::path& path);

}  // namespace sudokugen::detail
