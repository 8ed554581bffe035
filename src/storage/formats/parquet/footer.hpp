#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "storage/formats/parquet/label.hpp"
#include "storage/formats/parquet/spec.hpp"
#include "storage/io/input.hpp"

namespace sudokugen::detail::parquet {

/// A column of strings or numbers, at the top level.
struct FlatColumn {
    std::string name;
    Type type = Type::bytes;
    bool has_nulls = false;  ///< Whether it may have any.
    bool is_unsigned = false;
    std::size_t leaf = 0;  ///< Its place among a row group's chunks.

    bool has_floats() const { return type == Type::float32 || type == Type::float64; }
};

/// Any other.
struct OtherColumn {
    std::string name;
    std::string_view form;  ///< Such as "nested lists".
    bool can_hold_grids = false;
};

/// Where a row group has a column's pages. Nothing has checked it yet.
struct ChunkPlace {
    std::uint64_t start = 0;
    std::uint64_t size = 0;
    std::uint64_t values = 0;
    Codec codec = Codec::none;
};

struct RowGroup {
    std::uint64_t rows = 0;
    std::vector<ChunkPlace> chunks;
};

struct Footer {
    std::uint64_t start = 0;  ///< In the file.
    std::uint64_t rows = 0;
    std::vector<FlatColumn> columns{};
    std::vector<OtherColumn> others{};
    std::vector<RowGroup> groups{};
    /// Set if the file is ours, and no other program has rewritten it.
    std::optional<Label> label{};
};

/// Throws an invalid-data error that gives the place.
Footer read_footer(const RandomAccess& file);

}  // namespace sudokugen::detail::parquet
