// The fields' names and numbers are those in parquet.thrift. A page of data holds which rows have a value, if
// the column can have nulls, and then those values. Version 1 compresses both, and version 2 only the values.
#include "storage/formats/parquet/page.hpp"

#include <algorithm>
#include <cmath>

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

std::string_view name_of_unread(Codec codec) {
    if (codec == Codec::lz4 || codec == Codec::lz4_raw) return "lz4";
    return codec == Codec::brotli ? "brotli" : codec == Codec::lzo ? "lzo" : "an unknown codec";
}

}  // namespace

Page::Page(const RandomAccess& file, const FlatColumn& column, Codec codec, std::uint64_t start,
           std::uint64_t end, std::shared_ptr<Page> dictionary)
    : file_(file), column_(column), codec_(codec), start_(start), dictionary_(std::move(dictionary)) {
    read_header(end);
    if (size_ > end - body_) fail("it goes past the end of its column");
    if (plain_size_ > kMostPageBytes || presence_bytes_ > std::min(size_, plain_size_))
        fail("its header gives impossible sizes");
    if (count_ > kMostPageValues)
        fail(fmt::format("it claims {} values, and the limit is {}", count_, kMostPageValues));
}

void Page::fail(std::string_view why) const {
    fail_data("cannot read the page of '{}' at byte {}: {}", column_.name, start_, why);
}

/// The header of a dictionary, or of data in version 1.
void Page::parse_values_header(ThriftReader& in, bool is_dictionary) {
    enum class Field : std::int64_t { num_values = 1, encoding, definition_level_encoding };
    in.fields([&](std::int64_t field) {
        switch (Field{field}) {
            case Field::num_values: count_ = in.size(); break;
            case Field::encoding: coding_ = Coding{in.integer()}; break;
            case Field::definition_level_encoding:
                if (!is_dictionary) presence_coding_ = Coding{in.integer()};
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
            case Field::definition_levels_byte_length: presence_bytes_ = in.size(); break;
            case Field::repetition_levels_byte_length:
                if (in.size() != 0) fail_data("it has lists, though its column has none");
                break;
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
        file_.read_all(start_, tried, bytes);
        try {
            body_ = start_ + parse_header(bytes.bytes());
            return;
        } catch (const Error& error) {
            if (tried == most) fail(fmt::format("its header is damaged: {}", error.what()));
        }
    }
}

void Page::decode() {
    if (dictionary_) dictionary_->decode();
    const std::scoped_lock lock(mutex_);
    if (is_decoded_) return;
    try {
        decode_body();
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::invalid_data) throw;
        fail(error.what());
    }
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
    } else if (codec_ == Codec::gzip) {
        decompress_gzip(stored, size, bytes_);
    } else {
        fail_data("it is compressed with {}; save the table with zstd, snappy or gzip",
                  name_of_unread(codec_));
    }
    if (bytes_.size() != size) fail_data("it has {} bytes, where its header says {}", bytes_.size(), size);
}

void Page::decode_body() {
    Buffer stored;
    file_.read_all(body_, size_, stored);
    if (crc_ && *crc_ != crc32_of(stored.bytes())) fail_data("it is damaged: its checksum does not match");
    decompress(stored.bytes().subspan(presence_bytes_), plain_size_ - presence_bytes_);
    require_memory(count_ * kBytesForAValue, "a page of Parquet");

    Cursor cursor(bytes_.bytes());
    std::size_t values = count_;
    if (column_.has_nulls && kind_ == PageKind::data_v2) {
        values = find_nulls(stored.bytes().first(presence_bytes_));
    } else if (column_.has_nulls && kind_ == PageKind::data) {
        if (presence_coding_ != Coding::hybrid) fail_data("it marks its nulls in an obsolete way");
        values = find_nulls(cursor.take(load<std::uint32_t>(cursor.take(sizeof(std::uint32_t)).data())));
    }
    if (values > 0) decode_values(cursor.rest(), values);
}

/// Returns the number of the other rows.
std::size_t Page::find_nulls(std::span<const std::uint8_t> presence) {
    Cursor cursor(presence);
    places_ = decode_hybrid(cursor, 1, count_);
    std::uint32_t values = 0;
    for (std::uint32_t& place : places_) {
        if (place > 1) fail_data("a row is neither null nor there");
        place = place == 0 ? kNull : values++;
    }
    if (values == count_) places_.clear();
    return values;
}

void Page::decode_values(std::span<const std::uint8_t> bytes, std::size_t count) {
    Cursor cursor(bytes);
    const Coding coding = kind_ == PageKind::dictionary ? Coding::plain : coding_;
    if (coding != Coding::dictionary && coding != Coding::old_dictionary) {
        if (column_.type == Type::bytes) {
            strings_ = decode_strings(cursor, coding, count, joined_);
        } else {
            integers_ = decode_integers(
                cursor, coding, column_.type == Type::int32 || column_.type == Type::float32 ? 4 : 8, count);
        }
        return;
    }
    if (!dictionary_) fail_data("its dictionary is missing");
    const unsigned bits = cursor.byte();
    std::vector<std::uint32_t> entries = decode_hybrid(cursor, bits, count);
    if (std::ranges::max(entries) >= dictionary_->count_) fail_data("a value is not in its dictionary");
    for (std::uint32_t& place : places_) place = place == kNull ? kNull : entries[place];
    if (places_.empty()) places_ = std::move(entries);
    values_ = dictionary_.get();
}

void Page::append_text(std::size_t row, Buffer& out) const {
    if (is_null(row)) return;
    if (column_.type == Type::bytes) return out.append(string(row));
    const std::int64_t value = integer(row);
    if (column_.has_floats()) {
        const double number = column_.type == Type::float32 ? load<float>(&value) : load<double>(&value);
        if (!std::isnan(number)) out.append(fmt::to_string(number));
        return;
    }
    const std::uint64_t all_bits =
        column_.type == Type::int32 ? static_cast<std::uint32_t>(value) : static_cast<std::uint64_t>(value);
    const auto append = [&](const fmt::format_int& digits) {
        out.append(std::string_view(digits.data(), digits.size()));
    };
    column_.is_unsigned ? append(fmt::format_int(all_bits)) : append(fmt::format_int(value));
}

}  // namespace sudokugen::detail::parquet
