#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "storage/formats/parquet/label.hpp"
#include "storage/formats/parquet/spec.hpp"
#include "storage/io/input.hpp"

namespace sudokugen::detail::parquet {

/// A column of strings, of numbers, or of lists of integers.
struct ReadableColumn {
    std::string name;
    Type type = Type::bytes;  ///< For lists, that of their numbers.
    bool is_unsigned = false;
    std::size_t leaf = 0;  ///< Its place among a row group's chunks.
    /// Parquet's definition level of a value that is there. 0 if none can be null.
    unsigned full_level = 0;
    /// For each list, the outermost first: the level from which on it has an item.
    std::vector<unsigned> list_levels{};

    bool has_floats() const { return type == Type::float32 || type == Type::float64; }
    bool has_lists() const { return !list_levels.empty(); }
    /// Lists are read as text.
    bool has_text() const { return type == Type::bytes || has_lists(); }
    /// Of a number.
    std::size_t value_bytes() const { return type == Type::int32 || type == Type::float32 ? 4 : 8; }
};

/// Any other.
struct OtherColumn {
    std::string name;
    std::string form;  ///< Such as "nested fields".
    bool can_hold_grids = false;
    std::string_view remedy{};  ///< Unless the usual one helps.
};

/// Where a row group has a column's pages. Nothing has checked it yet.
struct ChunkPlace {
    std::uint64_t start = 0;
    std::uint64_t size = 0;
    std::uint64_t values = 0;
    Codec codec = Codec::none;
    bool has_offset = false;  ///< In a field that is out of use, and that we leave at 0.
};

struct RowGroup {
    std::uint64_t rows = 0;
    std::vector<ChunkPlace> chunks;
};

struct Footer {
    std::uint64_t start = 0;  ///< In the file.
    std::uint64_t rows = 0;
    std::vector<ReadableColumn> columns{};
    std::vector<OtherColumn> others{};
    std::vector<RowGroup> groups{};
    /// Set if the file is ours, and no other program has rewritten it.
    std::optional<Label> label{};
    /// The most text that one grid takes, if their size is known.
    std::uint64_t longest_grid = 0;

    /// Makes others of the readable columns for which `as_other` gives one.
    void set_aside(const std::function<std::optional<OtherColumn>(const ReadableColumn&)>& as_other);
};

/// Throws an invalid-data error that gives the place.
Footer read_footer(const RandomAccess& file);

}  // namespace sudokugen::detail::parquet
