// The numbers of the fields are those in parquet.thrift.
#include "storage/formats/parquet/row_groups.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <string_view>
#include <vector>

#include "base/support/integers.hpp"
#include "core/model/batching.hpp"
#include "storage/formats/parquet/codings.hpp"
#include "storage/formats/parquet/thrift.hpp"
#include "storage/io/checksum.hpp"

namespace sudokugen::detail::parquet {
namespace {

/// The cells in a row group: 131,072 grids of 9×9. That is large enough for other programs to be quick, and
/// small enough for each of many threads to hold one.
constexpr std::size_t kGroupCellBytes = 16 << 20;

/// One column of the row group that is being filled.
struct OpenChunk {
    Buffer front;  ///< What goes before the fragments of a huge grid.
    Buffer bytes;
    std::uint64_t plain_bytes = 0;
    std::uint64_t rows = 0;
    std::uint64_t nulls = 0;
    std::uint64_t first_index = 0;
    std::uint64_t last_index = 0;

    std::uint64_t size() const { return front.size() + bytes.size(); }
};

Coding coding_of(const OwnColumn& column) {
    return type_of(column) == Type::int64 ? Coding::delta : Coding::plain;
}

void append_schema(const std::vector<OwnColumn>& columns, Buffer& out) {
    constexpr int kUtf8 = 0;
    ThriftWriter root(out);
    root.text(4, "schema");
    root.i32(5, columns.size());
    root.end();
    for (const OwnColumn& column : columns) {
        ThriftWriter element(out);
        element.i32(1, type_of(column));
        element.i32(3, column.can_be_empty ? Repetition::optional : Repetition::required);
        element.text(4, column.name);
        if (type_of(column) == Type::bytes) {
            // That it is text, in the old way and in the new.
            element.i32(6, kUtf8);
            ThriftWriter logical_type = element.inner(10);
            logical_type.inner(1).end();
            logical_type.end();
        }
        element.end();
    }
}

void append_key_value(std::string_view key, std::string_view value, Buffer& out) {
    ThriftWriter pair(out);
    pair.text(1, key);
    pair.text(2, value);
    pair.end();
}

class RowGroups : public Collator {
public:
    explicit RowGroups(const Label& label)
        : label_(label), columns_(columns_for(label.contents)), chunks_(columns_.size()) {
        const Shape shape = label.contents.shape;
        if (!is_huge(shape)) group_rows_ = std::bit_floor(kGroupCellBytes / shape.grid_bytes());
    }

    void add(std::span<const std::uint8_t> bytes, Sink& sink) override {
        while (!bytes.empty()) {
            const auto parcel = load<Parcel>(bytes.data());
            OpenChunk& chunk = chunks_[parcel.column];
            chunk.bytes.append(bytes.subspan(sizeof parcel, parcel.bytes));
            bytes = bytes.subspan(sizeof parcel + parcel.bytes);
            chunk.plain_bytes += parcel.plain_bytes;
            if (chunk.rows == 0) chunk.first_index = parcel.first_index;
            chunk.last_index = parcel.last_index;
            chunk.rows += parcel.rows;
            chunk.nulls += parcel.nulls;
            if (parcel.kind == Parcel::Kind::last_fragment) join_fragments(columns_[parcel.column], chunk);
            if (chunks_.back().rows >= group_rows_) write_group(sink);
        }
    }

    void finish(Sink& sink) override {
        if (chunks_.back().rows > 0) write_group(sink);
        Buffer footer = make_footer();
        const auto size = static_cast<std::uint32_t>(footer.size());
        store(footer.extend(sizeof size), size);
        footer.append(kMagic);
        sink.write(footer.bytes());
    }

private:
    /// Makes a page of the one value. Its length goes first, in a frame of its own.
    static void join_fragments(const OwnColumn& column, OpenChunk& chunk) {
        Buffer start;
        if (column.can_be_empty) append_presence(std::array<std::uint8_t, 1>{1}, start);
        store(start.extend(sizeof(std::uint32_t)), static_cast<std::uint32_t>(chunk.plain_bytes));
        Buffer frame;
        Compressor().append_frame(Compression::zstd, Repeats::none, start.bytes(), frame);

        chunk.plain_bytes += start.size();
        append_page_header(column, 1, chunk.plain_bytes, frame.size() + chunk.bytes.size(),
                           crc32_of(chunk.bytes.bytes(), crc32_of(frame.bytes())), chunk.front);
        chunk.plain_bytes += chunk.front.size();
        chunk.front.append(frame.bytes());
    }

    void write_group(Sink& sink) {
        const std::uint64_t start = offset_;
        const std::uint64_t rows = chunks_.back().rows;
        std::uint64_t plain_bytes = 0;
        ThriftWriter group(groups_);
        group.list(1, Wire::fields, columns_.size());
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            OpenChunk& chunk = chunks_[i];
            describe_chunk(columns_[i], chunk);
            sink.write(chunk.front.bytes());
            sink.write(chunk.bytes.bytes());
            offset_ += chunk.size();
            plain_bytes += chunk.plain_bytes;
            chunk.bytes.clear();
            chunk = {{}, std::move(chunk.bytes)};
        }
        group.i64(2, plain_bytes);
        group.i64(3, rows);
        group.i64(5, start);
        group.i64(6, offset_ - start);
        group.end();
        ++group_count_;
        rows_ += rows;
    }

    void describe_chunk(const OwnColumn& column, const OpenChunk& chunk) {
        ThriftWriter outer(groups_);
        outer.i64(2, 0);  // Required, but out of use.
        ThriftWriter data = outer.inner(3);
        data.i32(1, type_of(column));
        data.list(2, Wire::i32, 2);
        for (const Coding coding : {coding_of(column), Coding::hybrid})
            append_zigzag(static_cast<std::int64_t>(coding), groups_);
        data.list(3, Wire::text, 1);
        append_text(column.name, groups_);
        data.i32(4, Codec::zstd);
        data.i64(5, chunk.rows);
        data.i64(6, chunk.plain_bytes);
        data.i64(7, chunk.size());
        data.i64(9, offset_);

        ThriftWriter statistics = data.inner(12);
        statistics.i64(3, chunk.nulls);
        if (column.role == OwnColumn::Role::index) {
            const auto bytes_of =
                std::bit_cast<std::array<std::uint8_t, sizeof(std::uint64_t)>, std::uint64_t>;
            statistics.text(5, as_text(bytes_of(chunk.last_index)));
            statistics.text(6, as_text(bytes_of(chunk.first_index)));
        }
        statistics.end();
        data.end();
        outer.end();
    }

    Buffer make_footer() const {
        constexpr int kFormatVersion = 1;
        Buffer out;
        ThriftWriter footer(out);
        footer.i32(1, kFormatVersion);
        footer.list(2, Wire::fields, columns_.size() + 1);
        append_schema(columns_, out);
        footer.i64(3, rows_);
        footer.list(4, Wire::fields, group_count_);
        out.append(groups_.bytes());

        const KeyValues keys = write_label(label_);
        footer.list(5, Wire::fields, keys.size() + 1);
        for (const auto& [key, value] : keys) append_key_value(key, value, out);
        append_key_value(kChecksumKey, fmt::format("{:08x}", crc32_of(out.bytes())), out);
        footer.text(6, kWriterName);

        // Statistics count only if each column says that it is ordered as its type is.
        footer.list(7, Wire::fields, columns_.size());
        for (std::size_t i = 0; i < columns_.size(); ++i) {
            ThriftWriter order(out);
            order.inner(1).end();
            order.end();
        }
        footer.end();
        return out;
    }

    Label label_;
    std::vector<OwnColumn> columns_;
    std::vector<OpenChunk> chunks_;
    std::uint64_t group_rows_ = 1;

    // Of the row groups that have been written.
    Buffer groups_;  ///< As the footer describes them.
    std::size_t group_count_ = 0;
    std::uint64_t rows_ = 0;
    std::uint64_t offset_ = kMagic.size();
};

}  // namespace

void append_page_header(const OwnColumn& column, std::size_t rows, std::size_t plain_bytes, std::size_t bytes,
                        std::uint32_t crc, Buffer& out) {
    ThriftWriter header(out);
    header.i32(1, PageKind::data);
    header.i32(2, plain_bytes);
    header.i32(3, bytes);
    header.i32(4, static_cast<std::int32_t>(crc));
    ThriftWriter data = header.inner(5);
    data.i32(1, rows);
    data.i32(2, coding_of(column));
    data.i32(3, Coding::hybrid);
    data.i32(4, Coding::hybrid);
    data.end();
    header.end();
}

void append_presence(std::span<const std::uint8_t> is_present, Buffer& out) {
    const std::size_t size_at = out.size();
    out.extend(sizeof(std::uint32_t));
    for (auto run = is_present.begin(); run != is_present.end();) {
        const auto end = std::find(run, is_present.end(), 1 - *run);
        append_hybrid_run(*run, static_cast<std::size_t>(end - run), out);
        run = end;
    }
    store(out.data() + size_at, static_cast<std::uint32_t>(out.size() - size_at - sizeof(std::uint32_t)));
}

std::unique_ptr<Collator> make_row_groups(const Label& label) {
    return std::make_unique<RowGroups>(label);
}

}  // namespace sudokugen::detail::parquet
