#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "storage/formats/parquet/thrift.hpp"
#include "storage/formats/parquet/values.hpp"

namespace sudokugen::detail::parquet {

/// What the pages of one column chunk share. The file and the column must outlast them.
struct PageSource {
    const RandomAccess* file;
    const ReadableColumn* column;
    ChunkPlace chunk;
    /// The most text that one grid is known to take, or 0. So much may be packed into next to nothing.
    std::uint64_t longest_grid = 0;
    /// No more rows of a page will be asked for.
    std::uint64_t most_rows = UINT64_MAX;
};

/// A page in a file. Finding it costs only its header. The first thread that needs its values decodes them.
/// Every error is of invalid data, and gives the page's place.
class Page : public Values {
public:
    /// A page's bytes, unpacked. Each span has a Buffer's slack after it.
    struct Parts {
        std::span<const std::uint8_t> repetitions;  ///< For lists: where each starts.
        std::span<const std::uint8_t> definitions;  ///< Which values are there.
        std::span<const std::uint8_t> values;
    };

    /// Reads the header at `start`. `dictionary` is the chunk's, if it has one.
    Page(const PageSource& source, std::uint64_t start, std::shared_ptr<Page> dictionary);

    PageKind kind() const { return kind_; }
    Coding coding() const { return coding_; }
    bool refers_to_dictionary() const;
    /// Throws if there is none.
    Page& dictionary() const;
    std::uint64_t end() const { return body_ + size_; }
    /// Why it will not be unpacked: for its codec, or since a few bytes would give more than any grids do.
    std::optional<OtherColumn> find_obstacle() const;

    /// Not for a page of lists, whose count is of their numbers and not of rows.
    void decode() override;
    /// In place of that. The parts last as long as the page.
    Parts unpack();

    /// Calls `work`, and gives this page's place in any error about the data.
    template <class Work>
    void blaming_page(Work work) const {
        try {
            work();
        } catch (const Error& error) {
            if (error.kind() != ErrorKind::invalid_data) throw;
            fail(error.what());
        }
    }
    [[noreturn]] void fail(std::string_view why) const;

private:
    std::uint64_t most_bytes() const;
    std::size_t parse_header(std::span<const std::uint8_t> bytes);
    void parse_values_header(ThriftReader& in, bool is_dictionary);
    void parse_v2_header(ThriftReader& in);
    void read_header(std::uint64_t end);
    void decompress(std::span<const std::uint8_t> stored, std::size_t size);
    void decode_body();
    std::size_t find_nulls(std::span<const std::uint8_t> definitions, std::size_t rows);
    void decode_values(std::span<const std::uint8_t> bytes, std::size_t count);

    PageSource source_;
    Codec codec_;
    std::uint64_t start_;
    std::shared_ptr<Page> dictionary_;

    // From the header.
    PageKind kind_ = PageKind::data;
    std::uint64_t body_ = 0;
    std::uint64_t size_ = 0;
    std::uint64_t plain_size_ = 0;
    std::optional<std::uint32_t> crc_;
    Coding coding_ = Coding::plain;
    Coding definition_coding_ = Coding::hybrid;
    Coding repetition_coding_ = Coding::hybrid;
    // In version 2, where they are not compressed.
    std::uint64_t definition_bytes_ = 0;
    std::uint64_t repetition_bytes_ = 0;

    std::mutex mutex_;
    bool is_decoded_ = false;
    Buffer levels_;
    Buffer bytes_;
    Buffer joined_;
};

/// Goes through the pages of data in one column chunk.
class ChunkPages {
public:
    explicit ChunkPages(const PageSource& source) : source_(source), next_(source.chunk.start) {}

    /// The next that has any values, or null at the chunk's end.
    std::shared_ptr<Page> next();
    /// Null unless the chunk has one, and `next` has been called.
    const Page* dictionary() const { return dictionary_.get(); }
    [[noreturn]] void fail_early_end(std::uint64_t missing_rows) const;

private:
    PageSource source_;
    std::uint64_t next_;
    std::shared_ptr<Page> dictionary_;
};

}  // namespace sudokugen::detail::parquet
