// The ways in which a page spells a run of values, from Encodings.md in Parquet's specification.
// Each decoder gives just `count` values or throws an invalid-data error, and its result grows only as they
// are found. It may read a Buffer's slack past the cursor's bytes.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "storage/formats/parquet/cursor.hpp"
#include "storage/formats/parquet/spec.hpp"

namespace sudokugen::detail::parquet {

/// Runs of one value, mixed with runs of values of `bits` bits each. It tells which rows are null, and which
/// entries of a dictionary the others have.
std::vector<std::uint32_t> decode_hybrid(Cursor& cursor, unsigned bits, std::size_t count);
/// One run of a value of up to eight bits.
void append_hybrid_run(std::uint8_t value, std::size_t count, Buffer& out);

/// Of `width` bytes each, 4 or 8.
std::vector<std::int64_t> decode_integers(Cursor& cursor, Coding coding, std::size_t width,
                                          std::size_t count);
/// As `Coding::delta`. There must be some.
void append_deltas(std::span<const std::int64_t> values, Buffer& out);

/// The strings are in the cursor's bytes or, if they had to be pieced together, in `joined`.
std::vector<std::string_view> decode_strings(Cursor& cursor, Coding coding, std::size_t count,
                                             Buffer& joined);

}  // namespace sudokugen::detail::parquet
