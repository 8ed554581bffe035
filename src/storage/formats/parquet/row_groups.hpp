// The serial half of writing. Threads encode each batch as a page for every column. These must then be sorted
// by column into row groups, and the footer must say where each ended up.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "storage/formats/encoder.hpp"
#include "storage/formats/parquet/label.hpp"
#include "storage/formats/parquet/spec.hpp"

namespace sudokugen::detail::parquet {

/// What the encoder puts before each run of bytes that it hands to the collator.
struct Parcel {
    enum class Kind : std::uint32_t {
        page,
        /// A zstd frame with some of a huge grid's text. Its page can be made only when all of that is there.
        fragment,
        last_fragment,
    };

    Kind kind = Kind::page;
    std::uint32_t column = 0;
    std::uint32_t rows = 0;
    std::uint32_t nulls = 0;
    std::uint64_t plain_bytes = 0;  ///< Before compression.
    std::uint64_t bytes = 0;
    /// Of its rows.
    std::uint64_t first_index = 0;
    std::uint64_t last_index = 0;
};

/// Appends the header of a page of `rows` rows, whose compressed bytes have this size and CRC-32.
void append_page_header(const OwnColumn& column, std::size_t rows, std::size_t plain_bytes, std::size_t bytes,
                        std::uint32_t crc, Buffer& out);

/// Appends what starts a page of a column that can have nulls: for each row, 1 if it has a value.
void append_presence(std::span<const std::uint8_t> is_present, Buffer& out);

std::unique_ptr<Collator> make_row_groups(const Label& label);

}  // namespace sudokugen::detail::parquet
