#include "storage/formats/parquet/thrift.hpp"

#include <algorithm>

namespace sudokugen::detail::parquet {
namespace {

/// A list of this many items or more has its size in a varint of its own.
constexpr std::size_t kLongList = 15;
/// Parquet's own structs nest about eight deep.
constexpr unsigned kDeepestStruct = 32;

Wire wire_of(unsigned half) {
    if (half == 0 || half > static_cast<unsigned>(Wire::fields)) fail_data("a field has an unknown type");
    return static_cast<Wire>(half);
}

/// A flag is all in its field's type, but as an item it has a byte.
Wire item_wire_of(unsigned half) {
    const Wire type = wire_of(half);
    return type == Wire::yes || type == Wire::no ? Wire::i8 : type;
}

}  // namespace

void ThriftWriter::start(int field, Wire type) {
    const int step = field - std::exchange(last_field_, field);
    *out_.extend(1) = static_cast<std::uint8_t>(step << 4 | static_cast<int>(type));
}

void ThriftWriter::i64(int field, std::uint64_t value) {
    start(field, Wire::i64);
    append_zigzag(static_cast<std::int64_t>(value), out_);
}

void ThriftWriter::text(int field, std::string_view value) {
    start(field, Wire::text);
    append_text(value, out_);
}

ThriftWriter ThriftWriter::inner(int field) {
    start(field, Wire::fields);
    return ThriftWriter(out_);
}

void ThriftWriter::list(int field, Wire items, std::size_t count) {
    start(field, Wire::list);
    *out_.extend(1) =
        static_cast<std::uint8_t>(std::min(count, kLongList) << 4 | static_cast<std::size_t>(items));
    if (count >= kLongList) append_varint(count, out_);
}

void append_text(std::string_view text, Buffer& out) {
    append_varint(text.size(), out);
    out.append(text);
}

void ThriftReader::expect(Wire type) {
    if (std::exchange(at_hand_, Wire::none) != type) fail_data("a field has the wrong type");
}

std::int64_t ThriftReader::integer() {
    expect(at_hand_ == Wire::i16 || at_hand_ == Wire::i64 ? at_hand_ : Wire::i32);
    return cursor_.zigzag();
}

std::uint64_t ThriftReader::size() {
    const std::int64_t value = integer();
    if (value < 0) fail_data("a size is negative");
    return static_cast<std::uint64_t>(value);
}

bool ThriftReader::flag() {
    const bool is_set = at_hand_ == Wire::yes;
    expect(is_set ? Wire::yes : Wire::no);
    return is_set;
}

std::string_view ThriftReader::text() {
    expect(Wire::text);
    return as_text(cursor_.take(cursor_.varint()));
}

bool ThriftReader::next_field(std::int64_t& field) {
    const unsigned header = cursor_.byte();
    if (header == 0) return false;
    at_hand_ = wire_of(header & 15);
    const unsigned step = header >> 4;
    field = step != 0 ? field + step : static_cast<std::int16_t>(cursor_.zigzag());
    return true;
}

std::pair<Wire, std::uint64_t> ThriftReader::list_header() {
    const unsigned header = cursor_.byte();
    const std::uint64_t count = header >> 4 == kLongList ? cursor_.varint() : header >> 4;
    // Some writers give an empty list no type.
    return {count == 0 ? Wire::none : item_wire_of(header & 15), count};
}

void ThriftReader::skip(unsigned depth) {
    if (depth > kDeepestStruct) fail_data("its fields are nested too deeply");
    const auto skip_inner = [&](Wire type) {
        at_hand_ = type;
        skip(depth + 1);
    };
    switch (std::exchange(at_hand_, Wire::none)) {
        case Wire::none:
        case Wire::yes:
        case Wire::no: break;
        case Wire::i8: cursor_.byte(); break;
        case Wire::i16:
        case Wire::i32:
        case Wire::i64: cursor_.varint(); break;
        case Wire::real: cursor_.take(sizeof(double)); break;
        case Wire::text: cursor_.take(cursor_.varint()); break;
        case Wire::list:
        case Wire::set:
            for (auto [type, left] = list_header(); left > 0; --left) skip_inner(type);
            break;
        case Wire::map: {
            std::uint64_t left = cursor_.varint();
            for (const unsigned types = left > 0 ? cursor_.byte() : 0; left > 0; --left) {
                skip_inner(item_wire_of(types >> 4));
                skip_inner(item_wire_of(types & 15));
            }
            break;
        }
        case Wire::fields:
            for (std::int64_t field = 0; next_field(field);) skip(depth + 1);
            break;
    }
}

}  // namespace sudokugen::detail::parquet
