// What our own files say about themselves, in the footer's keys and values. docs/formats.md lists them.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "storage/formats/cells/alphabet.hpp"
#include "storage/formats/columns.hpp"
#include "storage/formats/parquet/spec.hpp"

namespace sudokugen::detail::parquet {

/// The last key. Its value is the CRC-32 of the footer up to there, which Parquet itself leaves unchecked.
/// Other programs copy our keys when they rewrite a table, and then it no longer matches.
inline constexpr std::string_view kChecksumKey = "sudokugen.checksum";
inline constexpr std::string_view kOurName = "sudokugen";
/// The footer's `created_by`, in the form that the specification asks for. It stays the same from release to
/// release, so that each gives a job the same bytes. Release 1.3 wrote our name alone.
inline constexpr std::string_view kWriterName = "sudokugen version 1.4.0 (build any)";

using KeyValues = std::map<std::string, std::string, std::less<>>;

struct Label {
    Contents contents;  ///< Without the count.
    Spelling spelling;
};

inline Type type_of(const OwnColumn& column) {
    return column.holds_cells() || !column.words.empty() ? Type::bytes : Type::int64;
}

/// The characters of a complete grid in numbers. No puzzle has more.
std::uint64_t text_bytes(Shape shape);

KeyValues write_label(const Label& label);

/// Throws an invalid-data error if this release cannot make sense of it.
Label read_label(const KeyValues& keys);

}  // namespace sudokugen::detail::parquet
