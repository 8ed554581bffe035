#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "storage/formats/parquet/footer.hpp"
#include "storage/formats/parquet/thrift.hpp"

namespace sudokugen::detail::parquet {

/// A page in a file. Finding it costs only its header. The first thread that needs its values decodes them.
/// Every error is of invalid data, and gives the page's place.
class Page {
public:
    /// Reads the header at `start`, in a chunk that ends at `end`. `dictionary` is the chunk's, if it has
    /// one. The file and the column must outlast the page.
    Page(const RandomAccess& file, const FlatColumn& column, Codec codec, std::uint64_t start,
         std::uint64_t end, std::shared_ptr<Page> dictionary);

    PageKind kind() const { return kind_; }
    std::uint64_t count() const { return count_; }  ///< Of its rows, or of a dictionary's values.
    std::uint64_t end() const { return body_ + size_; }

    /// Any thread may call it, and must before it asks for a value.
    void decode();

    bool is_null(std::size_t row) const { return !places_.empty() && places_[row] == kNull; }
    std::string_view string(std::size_t row) const { return values_->strings_[place_of(row)]; }
    std::int64_t integer(std::size_t row) const { return values_->integers_[place_of(row)]; }
    /// Appends the row's value as text, which for a null or a NaN is none.
    void append_text(std::size_t row, Buffer& out) const;

    [[noreturn]] void fail(std::string_view why) const;

private:
    static constexpr std::uint32_t kNull = ~std::uint32_t{0};

    std::size_t place_of(std::size_t row) const { return places_.empty() ? row : places_[row]; }
    std::size_t parse_header(std::span<const std::uint8_t> bytes);
    void parse_values_header(ThriftReader& in, bool is_dictionary);
    void parse_v2_header(ThriftReader& in);
    void read_header(std::uint64_t end);
    void decompress(std::span<const std::uint8_t> stored, std::size_t size);
    void decode_body();
    std::size_t find_nulls(std::span<const std::uint8_t> presence);
    void decode_values(std::span<const std::uint8_t> bytes, std::size_t count);

    const RandomAccess& file_;
    const FlatColumn& column_;
    Codec codec_;
    std::uint64_t start_;
    std::shared_ptr<Page> dictionary_;

    // From the header.
    PageKind kind_ = PageKind::data;
    std::uint64_t body_ = 0;
    std::uint64_t size_ = 0;
    std::uint64_t plain_size_ = 0;
    std::optional<std::uint32_t> crc_;
    std::uint64_t count_ = 0;
    Coding coding_ = Coding::plain;
    Coding presence_coding_ = Coding::hybrid;
    std::uint64_t presence_bytes_ = 0;  ///< In version 2, where they are not compressed.

    std::mutex mutex_;
    bool is_decoded_ = false;
    Buffer bytes_;
    Buffer joined_;
    std::vector<std::string_view> strings_;
    std::vector<std::int64_t> integers_;  ///< Or the bits of floats.
    const Page* values_ = this;           ///< The page that has those: this one, or its dictionary.
    /// Which of them each row has. Empty if row i has number i.
    std::vector<std::uint32_t> places_;
};

}  // namespace sudokugen::detail::parquet
