// The fields' names and numbers are those in parquet.thrift. A page of data holds where lists start, if the
// column has any; which rows have a value, if it can have nulls; and then those values. Version 1 compresses
// all three, and version 2 only the values.
#include "storage/formats/parquet/page.hpp"

#include <algorithm>
#include <utility>

#include "base/support/integers.hpp"
#include "base/support/resources.hpp"
#include "storage/formats/parquet/codings.hpp"
#include "storage/io/checksum.hpp"
#include "storage/io/decompression.hpp"

namespace sudokugen::detail::parquet {
namespace {

/// A few bytes can spell any number of equal values, so their count needs a limit of its own.
/// Writers stop near a million.
constexpr std::uint64_t kMostPageValues = 1 << 24;
/// A string's view, its place, and what the decoders need on the way.
constexpr std::size_t kBytesForAValue = 32;
/// A page may always unpack to so much. Writers aim at a megabyte, or else at pages that are large when
/// packed.
constexpr std::uint64_t kHarmlessBytes = 32 << 20;
/// Grids pack to a third or so, and sparse puzzles in lists to a thirtieth.
constexpr std::uint64_t kBestUsualRatio = 64;

bool is_read(Codec codec) {
    return codec == Codec::none || codec == Codec::zstd || codec == Codec::snappy || codec == Codec::gzip;
}

std::string_view name_of_unread(Codec codec) {
    if (codec == Codec::lz4 || codec == Codec::lz4_raw) return "lz4";
    return codec == Codec::brotli ? "brotli" : codec == Codec::lzo ? "lzo" : "an unknown codec";
}

}  // namespace

Page::Page(const PageSource& source, std::uint64_t start, std::shared_ptr<Page> dictionary)
    : Values(*source.column),
      source_(source),
      codec_(source.chunk.codec),
      start_(start),
      dictionary_(std::move(dictionary)) {
    const std::uint64_t end = source.chunk.start + source.chunk.size;
    read_header(end);
    if (size_ > end - body_) fail("it goes past the end of its column");
    if (plain_size_ > kMostPageBytes ||
        Uint128{repetition_bytes_} + definition_bytes_ > std::min(size_, plain_size_))
        fail("its header gives impossible sizes");
    if (repetition_bytes_ != 0 && !column_.has_lists()) fail("it has lists, though its column has none");
    const std::uint64_t most =
        column_.has_lists() && kind_ != PageKind::dictionary ? kMostPageBytes : kMostPageValues;
    if (count_ > most) fail(fmt::format("it claims {} values, and the limit is {}", count_, most));
}

bool Page::refers_to_dictionary() const {
    return kind_ != PageKind::dictionary &&
           (coding_ == Coding::dictionary || coding_ == Coding::old_dictionary);
}

Page& Page::dictionary() const {
    if (!dictionary_) fail("its dictionary is missing");
    return *dictionary_;
}

std::uint64_t Page::most_bytes() const {
    return std::max({kHarmlessBytes, kBestUsualRatio * size_, 2 * source_.longest_grid});
}

std::optional<OtherColumn> Page::find_obstacle() const {
    if (!is_read(codec_) && size_ > 0) {
        return OtherColumn{column_.name, fmt::format("pages compressed with {}", name_of_unread(codec_)),
                           true, "save the table with zstd, snappy or gzip"};
    }
    // The entries of a dictionary in lists are taken one by one, and need no room.
    const std::uint64_t for_values = !refers_to_dictionary() ? sizeof(std::int64_t)
                                     : column_.has_lists()   ? 0
                                                             : sizeof(std::uint32_t);
    const std::uint64_t bytes = std::max(plain_size_, count_ * for_values);
    if (bytes <= most_bytes()) return std::nullopt;
    return OtherColumn{column_.name,
                       fmt::format("{} bytes that would unpack to {}", size_, describe_bytes(bytes)), true,
                       "if those are grids, save the table with smaller pages or row groups"};
}

void Page::fail(std::string_view why) const {
    fail_data("cannot read the page of '{}' at byte {}: {}", column_.name, start_, why);
}

/// The header of a dictionary, or of data in version 1.
void Page::parse_values_header(ThriftReader& in, bool is_dictionary) {
    enum class Field : std::int64_t {
        num_values = 1,
        encoding,
        definition_level_encoding,
        repetition_level_encoding
    };
    in.fields([&](std::int64_t field) {
        switch (Field{field}) {
            case Field::num_values: count_ = in.size(); break;
            case Field::encoding: coding_ = Coding{in.integer()}; break;
            case Field::definition_level_encoding:
                if (!is_dictionary) definition_coding_ = Coding{in.integer()};
                break;
            case Field::repetition_level_encoding:
                if (!is_dictionary) repetition_coding_ = Coding{in.integer()};
                break;
        }
    });
}

void Page::parse_v2_header(ThriftReader& in) {
    enum class Field : std::int64_t {
        num_values = 1,
        encoding = 4,
        definition_levels_byte_length,
        repetition_levels_byte_length,
        is_compressed
    };
    in.fields([&](std::int64_t field) {
        switch (Field{field}) {
            case Field::num_values: count_ = in.size(); break;
            case Field::encoding: coding_ = Coding{in.integer()}; break;
            case Field::definition_levels_byte_length: definition_bytes_ = in.size(); break;
            case Field::repetition_levels_byte_length: repetition_bytes_ = in.size(); break;
            case Field::is_compressed:
                if (!in.flag()) codec_ = Codec::none;
                break;
        }
    });
}

/// Returns its length.
std::size_t Page::parse_header(std::span<const std::uint8_t> bytes) {
    enum class Field : std::int64_t {
        type = 1,
        uncompressed_page_size,
        compressed_page_size,
        crc,
        data_page_header,
        dictionary_page_header = 7,
        data_page_header_v2
    };
    ThriftReader in(bytes);
    in.fields([&](std::int64_t field) {
        switch (Field{field}) {
            case Field::type: kind_ = PageKind{in.integer()}; break;
            case Field::uncompressed_page_size: plain_size_ = in.size(); break;
            case Field::compressed_page_size: size_ = in.size(); break;
            case Field::crc: crc_ = static_cast<std::uint32_t>(in.integer()); break;
            case Field::data_page_header: parse_values_header(in, false); break;
            case Field::dictionary_page_header: parse_values_header(in, true); break;
            case Field::data_page_header_v2: parse_v2_header(in); break;
        }
    });
    return bytes.size() - in.rest().size();
}

/// Nothing says how long a header is, and it may quote the page's least and greatest string.
void Page::read_header(std::uint64_t end) {
    constexpr std::uint64_t kUsualHeader = 512;
    constexpr std::uint64_t kLongestHeader = 64 << 20;
    const std::uint64_t most = std::min(end - start_, kLongestHeader);
    for (std::uint64_t tried = std::min(kUsualHeader, most);; tried = std::min(16 * tried, most)) {
        Buffer bytes;
        source_.file->read_all(start_, tried, bytes);
        try {
            body_ = start_ + parse_header(bytes.bytes());
            return;
        } catch (const Error& error) {
            if (tried == most) fail(fmt::format("its header is damaged: {}", error.what()));
        }
    }
}

void Page::decode() {
    if (refers_to_dictionary() && dictionary_) dictionary_->decode();
    const std::scoped_lock lock(mutex_);
    if (is_decoded_) return;
    blaming_page([&] { decode_body(); });
    is_decoded_ = true;
}

void Page::decompress(std::span<const std::uint8_t> stored, std::size_t size) {
    bytes_.resize(0);
    if (codec_ == Codec::none || stored.empty()) {
        bytes_.append(stored);
    } else if (codec_ == Codec::zstd) {
        decompress_zstd(stored, size, bytes_);
    } else if (codec_ == Codec::snappy) {
        decompress_snappy(stored, size, bytes_);
    } else {
        decompress_gzip(stored, size, bytes_);
    }
    if (bytes_.size() != size) fail_data("it has {} bytes, where its header says {}", bytes_.size(), size);
}

Page::Parts Page::unpack() {
    if (const std::optional<OtherColumn> obstacle = find_obstacle())
        fail_data("it has {}; {}", obstacle->form, obstacle->remedy);
    Buffer stored;
    source_.file->read_all(body_, size_, stored);
    if (crc_ && *crc_ != crc32_of(stored.bytes())) fail_data("it is damaged: its checksum does not match");
    const std::size_t level_bytes = repetition_bytes_ + definition_bytes_;
    levels_.resize(0);
    levels_.append(stored.bytes().first(level_bytes));
    decompress(stored.bytes().subspan(level_bytes), plain_size_ - level_bytes);
    if (kind_ != PageKind::data)
        return {levels_.bytes().first(repetition_bytes_), levels_.bytes().subspan(repetition_bytes_),
                bytes_.bytes()};

    Cursor cursor(bytes_.bytes());
    const auto take_levels = [&](Coding coding) {
        if (coding != Coding::hybrid) fail_data("it marks its nulls or lists in an obsolete way");
        return cursor.take(load<std::uint32_t>(cursor.take(sizeof(std::uint32_t)).data()));
    };
    Parts parts;
    if (column_.has_lists()) parts.repetitions = take_levels(repetition_coding_);
    if (column_.full_level > 0) parts.definitions = take_levels(definition_coding_);
    parts.values = cursor.rest();
    return parts;
}

void Page::decode_body() {
    const Parts parts = unpack();
    // Only the entries of a dictionary can be decoded in part.
    const std::size_t rows = refers_to_dictionary() ? std::min(count_, source_.most_rows) : count_;
    require_memory(rows * kBytesForAValue, "a page of Parquet");
    const bool has_nulls = column_.full_level > 0 && kind_ != PageKind::dictionary;
    const std::size_t values = has_nulls ? find_nulls(parts.definitions, rows) : rows;
    if (values > 0) decode_values(parts.values, values);
}

/// Returns the number of the other rows.
std::size_t Page::find_nulls(std::span<const std::uint8_t> definitions, std::size_t rows) {
    places_ = decode_hybrid(definitions, 1, rows);
    std::uint32_t values = 0;
    for (std::uint32_t& place : places_) {
        if (place > 1) fail_data("a row is neither null nor there");
        place = place == 0 ? kNull : values++;
    }
    if (values == rows) places_ = {};
    return values;
}

void Page::decode_values(std::span<const std::uint8_t> bytes, std::size_t count) {
    Cursor cursor(bytes);
    const Coding coding = kind_ == PageKind::dictionary ? Coding::plain : coding_;
    if (!refers_to_dictionary()) {
        if (column_.type == Type::bytes) {
            strings_ = decode_strings(cursor, coding, count, joined_, most_bytes());
        } else {
            integers_ = decode_integers(cursor, coding, column_.value_bytes(), count);
        }
        return;
    }
    if (!dictionary_) fail_data("its dictionary is missing");
    const unsigned bits = cursor.byte();
    std::vector<std::uint32_t> entries = decode_hybrid(cursor.rest(), bits, count);
    if (std::ranges::max(entries) >= dictionary_->count()) fail_data("a value is not in its dictionary");
    for (std::uint32_t& place : places_) place = place == kNull ? kNull : entries[place];
    if (places_.empty()) places_ = std::move(entries);
    values_ = dictionary_.get();
}

std::shared_ptr<Page> ChunkPages::next() {
    while (next_ < source_.chunk.start + source_.chunk.size) {
        const bool is_first = next_ == source_.chunk.start;
        auto page = std::make_shared<Page>(source_, next_, dictionary_);
        next_ = page->end();
        if (page->kind() == PageKind::dictionary) {
            if (!is_first) page->fail("it is a dictionary, but not its column's first page");
            dictionary_ = page;
        } else if (page->kind() != PageKind::data && page->kind() != PageKind::data_v2) {
            page->fail("it is of an unknown kind");
        } else if (page->count() > 0) {
            return page;
        }
    }
    return nullptr;
}

void ChunkPages::fail_early_end(std::uint64_t missing_rows) const {
    fail_data("the file is damaged: the pages of '{}' end at byte {}, {} rows early", source_.column->name,
              next_, missing_rows);
}

}  // namespace sudokugen::detail::parquet
