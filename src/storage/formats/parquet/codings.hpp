// The ways in which a page spells a run of values, from Encodings.md in Parquet's specification.
// Each decoder gives just `count` values or throws an invalid-data error, and its result grows only as they
// are found. It may read a Buffer's slack past the cursor's bytes.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "base/support/integers.hpp"
#include "storage/formats/parquet/cursor.hpp"
#include "storage/formats/parquet/spec.hpp"

namespace sudokugen::detail::parquet {

/// Reads runs of one value, mixed with runs of values of `bits` bits each. That coding tells which rows are
/// null, where lists start, and which entries of a dictionary the values are.
class HybridReader {
public:
    HybridReader() = default;
    HybridReader(std::span<const std::uint8_t> bytes, unsigned bits);

    std::uint32_t next() {
        while (left_in_run_ == 0) start_run();
        --left_in_run_;
        return packed_ == nullptr ? repeated_ : take_packed();
    }
    /// Appends some of the next values: at least one, and no more than `most`.
    void take_some(std::size_t most, std::vector<std::uint32_t>& values);

private:
    void start_run();
    std::uint32_t take_packed() {
        const std::uint64_t window = load<std::uint64_t>(packed_ + next_bit_ / 8) >> next_bit_ % 8;
        next_bit_ += bits_;
        return static_cast<std::uint32_t>(window & ((std::uint64_t{1} << bits_) - 1));
    }

    Cursor cursor_{{}};
    unsigned bits_ = 0;
    std::uint64_t left_in_run_ = 0;
    std::uint32_t repeated_ = 0;
    const std::uint8_t* packed_ = nullptr;  ///< Null in a run of one value.
    std::uint64_t next_bit_ = 0;
};

std::vector<std::uint32_t> decode_hybrid(std::span<const std::uint8_t> bytes, unsigned bits,
                                         std::size_t count);
/// One run of a value of up to eight bits.
void append_hybrid_run(std::uint8_t value, std::size_t count, Buffer& out);

/// Of `width` bytes each, 4 or 8.
std::vector<std::int64_t> decode_integers(Cursor& cursor, Coding coding, std::size_t width,
                                          std::size_t count);
/// As `Coding::delta`. There must be some.
void append_deltas(std::span<const std::int64_t> values, Buffer& out);

/// The strings are in the cursor's bytes or, if they had to be pieced together, in `joined`, which may take
/// up to `most_bytes`.
std::vector<std::string_view> decode_strings(Cursor& cursor, Coding coding, std::size_t count, Buffer& joined,
                                             std::uint64_t most_bytes);

}  // namespace sudokugen::detail::parquet
