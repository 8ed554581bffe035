// The constants of Apache Parquet that we use, from parquet.thrift in its specification. A file is
//
//     "PAR1"  row group  row group  …  footer  the footer's length  "PAR1"
//
// A row group has a chunk for each column, and a chunk is a run of pages. A page is a header, and then some
// values, compressed. The footer says what the columns are and where each chunk is.
#pragma once

#include <cstdint>
#include <limits>
#include <string_view>

namespace sudokugen::detail::parquet {

inline constexpr std::string_view kMagic = "PAR1";
/// The footer's length and the magic.
inline constexpr std::size_t kTailBytes = 8;
/// A page's header gives its size in 31 bits.
inline constexpr std::uint64_t kMostPageBytes = std::numeric_limits<std::int32_t>::max();

// Any number that a file holds can be cast to these.
enum class Type : std::int64_t { boolean, int32, int64, int96, float32, float64, bytes, fixed_bytes };
enum class Repetition : std::int64_t { required, optional, repeated };
enum class Codec : std::int64_t { none, snappy, gzip, lzo, brotli, lz4, zstd, lz4_raw };
enum class PageKind : std::int64_t { data, index, dictionary, data_v2 };
/// How a page spells its values. The specification calls it an encoding.
enum class Coding : std::int64_t {
    plain = 0,
    old_dictionary = 2,
    hybrid = 3,
    delta = 5,
    delta_lengths = 6,
    delta_prefixes = 7,
    dictionary = 8,
    split = 9
};

}  // namespace sudokugen::detail::parquet
