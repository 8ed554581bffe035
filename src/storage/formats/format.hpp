// What a file's name says about its format.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "storage/formats/format_table.hpp"
#include "storage/io/compression.hpp"
#include "sudokugen/message.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen::detail {

std::string lower_suffix(const std::filesystem::path& path);

/// Looks past a final .zst or .gz.
std::optional<Format> format_of_suffix(const std::filesystem::path& path);

/// Whether the name promises a well-known format that we do not write.
bool has_foreign_suffix(const std::filesystem::path& path);

std::string suffix_of(const Encoding& encoding);

/// An Encoding, with what the file's name says filled in.
struct FileEncoding {
    Format format;
    std::string alphabet;
    std::string blank;
    Compression compression;
};

/// Each throws a usage error if the name promises a format that the file would not have.
FileEncoding resolve(const Encoding& encoding, const std::filesystem::path& path,
                     Format usual = Format::line);
Compression resolve_plain_text(const Encoding& encoding, const std::filesystem::path& path);

/// Throws a usage error unless the format is a table. `asker` is the setting that wants ratings.
void require_room_for_ratings(Format format, const Message& asker);
/// The same if the column is all that is asked for. Puzzles in a range of ratings suit any format.
void require_room_for_ratings(Format format, const Digging& digging);

}  // namespace sudokugen::detail
