// Apache Thrift's compact protocol, in which Parquet writes its footer and its pages' headers. A struct is a
// run of numbered fields and then a zero. A field starts with a byte that has its type in the low half, and
// in the high half how far its number is past the one before.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <utility>

#include "storage/formats/parquet/cursor.hpp"

namespace sudokugen::detail::parquet {

enum class Wire : std::uint8_t { none, yes, no, i8, i16, i32, i64, real, text, list, set, map, fields };

/// Appends one struct. Its fields must come in rising order, at most 15 apart.
class ThriftWriter {
public:
    explicit ThriftWriter(Buffer& out) : out_(out) {}

    /// For numbers and enums.
    template <class Number>
    void i32(int field, Number value) {
        start(field, Wire::i32);
        append_zigzag(static_cast<std::int64_t>(value), out_);
    }
    void i64(int field, std::uint64_t value);
    void text(int field, std::string_view value);
    /// The caller writes the inner struct, and ends it, before the next field of this one.
    ThriftWriter inner(int field);
    /// The caller then appends the items.
    void list(int field, Wire items, std::size_t count);
    void end() { *out_.extend(1) = 0; }

private:
    void start(int field, Wire type);

    Buffer& out_;
    int last_field_ = 0;
};

/// As an item of a list.
void append_text(std::string_view text, Buffer& out);

/// Reads one struct. Each call takes the value at hand, and throws an invalid-data error if that has another
/// type. Nothing is allocated, so a size that is claimed costs only the bytes that are really there.
class ThriftReader {
public:
    explicit ThriftReader(std::span<const std::uint8_t> bytes) : cursor_(bytes) {}

    std::span<const std::uint8_t> rest() const { return cursor_.rest(); }

    std::int64_t integer();
    /// An integer that may not be negative.
    std::uint64_t size();
    bool flag();
    std::string_view text();

    /// Calls `visit(number)` at each field. A value that it does not take is passed over.
    template <class Visit>
    void fields(Visit visit) {
        expect(Wire::fields);
        for (std::int64_t field = 0; next_field(field); skip()) visit(field);
    }
    /// Calls `visit()` at each item of a list.
    template <class Visit>
    void items(Visit visit) {
        expect(Wire::list);
        for (auto [type, left] = list_header(); left > 0; --left) {
            at_hand_ = type;
            visit();
            skip();
        }
    }

private:
    void expect(Wire type);
    bool next_field(std::int64_t& field);
    std::pair<Wire, std::uint64_t> list_header();
    void skip(unsigned depth = 0);

    Cursor cursor_;
    Wire at_hand_ = Wire::fields;  ///< `none` once it has been taken.
};

}  // namespace sudokugen::detail::parquet
