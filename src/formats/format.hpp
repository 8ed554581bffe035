#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "io/compression.hpp"
#include "sudokugen/files.hpp"

namespace sudokugen::detail {

std::string lower_suffix(const std::filesystem::path& path);

/// Looks past a final .zst or .gz.
std::optional<Format> format_of_suffix(const std::filesystem::path& path);

std::string suffix_of(const Encoding& encoding);

/// Whether the bytes depend on the shape of the boxes, and not just on the cells.
inline bool depends_on_boxes(Format format) {
    return format == Format::pretty || format == Format::rank || format == Format::packed;
}

/// Whether it has room for a puzzle's grade.
inline bool shows_facts(Format format) {
    return format == Format::csv || format == Format::jsonl || format == Format::json;
}

/// An Encoding, with what the file's name says filled in.
struct FileEncoding {
    Format format;
    std::string alphabet;
    std::string blank;
    Compression compression;
};

/// Each throws a usage error if the name promises a format that the file would not have.
FileEncoding resolve(const Encoding& encoding, const std::filesystem::path& path);
Compression resolve_plain_text(const Encoding& encoding, const std::filesystem::path& path);

}  // namespace sudokugen::detail
