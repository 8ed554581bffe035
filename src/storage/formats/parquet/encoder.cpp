// The parallel half of writing: a batch becomes a finished page for each column.
#include <algorithm>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/support/integers.hpp"
#include "base/support/resources.hpp"
#include "core/model/batching.hpp"
#include "core/model/shapes.hpp"
#include "storage/formats/cells/cell_writer.hpp"
#include "storage/formats/cells/symbol_lines.hpp"
#include "storage/formats/parquet/codings.hpp"
#include "storage/formats/parquet/parquet.hpp"
#include "storage/formats/parquet/row_groups.hpp"
#include "storage/io/checksum.hpp"

namespace sudokugen::detail {
namespace parquet {
namespace {

using Role = OwnColumn::Role;

/// A plain string starts with its length.
constexpr std::size_t kStringPrefix = sizeof(std::uint32_t);

constexpr std::uint64_t kLargestInteger = std::numeric_limits<std::int64_t>::max();

void require_signed_indexes(std::uint64_t first, std::uint64_t count) {
    if (Uint128{first} + count > Uint128{kLargestInteger} + 1)
        fail_usage("the parquet format has a signed index, so it numbers its rows only up to {}",
                   kLargestInteger);
}

class ParquetEncoder : public Encoder {
public:
    explicit ParquetEncoder(const Label& label)
        : Encoder(layers_for(label.contents.payload)),
          label_(label),
          columns_(columns_for(label.contents)),
          cells_(label.contents.shape, label.spelling) {}

    std::unique_ptr<Collator> make_collator() const override {
        const Shape shape = label_.contents.shape;
        // Numbers shrink to under half, and the buffer that holds them may grow past its need.
        if (is_huge(shape)) require_memory(layers().size() * text_bytes(shape) / 2, "a row of Parquet");
        return make_row_groups(label_);
    }

    void begin(std::uint64_t /*count*/, Buffer& out) const override { out.append(kMagic); }

    void encode(const Piece& piece, Buffer& out) const override {
        require_signed_indexes(piece.records.index_of(piece.records.count - 1), 1);
        for (std::uint32_t i = 0; i < columns_.size(); ++i) {
            if (!has_turn(columns_[i].role, piece)) continue;
            const bool is_grid = columns_[i].holds_cells();
            if (is_grid && is_huge(piece.records.shape) && has_value(columns_[i], piece.records, 0)) {
                append_fragment(i, piece, out);
            } else if (!is_grid || piece.ends_grids()) {
                append_page(i, piece, out);
            }
        }
    }

private:
    /// A huge record comes in many pieces, and the columns must still come in their order.
    bool has_turn(Role role, const Piece& piece) const {
        const bool has_solutions = piece.layers.back() == Layer::solution;
        if (role == Role::index) return piece.starts_grids() && piece.layers.front() == layers().front();
        if (role == Role::puzzle) return piece.layers.front() == Layer::puzzle;
        return has_solutions && (role == Role::solution || piece.ends_grids());
    }

    static bool has_value(const OwnColumn& column, const RecordSpan& records, std::size_t i) {
        if (column.holds_cells()) return column.role != Role::solution || records.has_solution(i);
        return column.value_in(records, i).has_value();
    }

    void append_fragment(std::uint32_t column, const Piece& piece, Buffer& out) const {
        Buffer& plain = piece.scratch->bytes;
        plain.clear();
        cells_.write(piece.bytes(piece.layers[0]), ' ', plain);
        if (piece.ends_grids()) plain.resize(plain.size() - 1);
        Buffer& frame = piece.scratch->frame;
        frame.clear();
        piece.scratch->compressor.append_frame(Compression::zstd, Repeats::some, plain.bytes(), frame);
        const Parcel parcel{.kind = piece.ends_grids() ? Parcel::Kind::last_fragment : Parcel::Kind::fragment,
                            .column = column,
                            .rows = piece.ends_grids() ? 1U : 0U,
                            .plain_bytes = plain.size(),
                            .bytes = frame.size()};
        store(out.extend(sizeof parcel), parcel);
        out.append(frame.bytes());
    }

    void append_page(std::uint32_t number, const Piece& piece, Buffer& out) const {
        const OwnColumn& column = columns_[number];
        const RecordSpan& records = piece.records;
        Buffer& plain = piece.scratch->bytes;
        plain.clear();
        std::vector<std::uint8_t> is_present(records.count, 1);
        if (column.can_be_empty) {
            for (std::size_t i = 0; i < records.count; ++i)
                is_present[i] = has_value(column, records, i) ? 1 : 0;
            append_presence(is_present, plain);
        }
        const Repeats repeats = append_values(column, records, is_present, piece.scratch->cells, plain);

        Buffer& frame = piece.scratch->frame;
        frame.clear();
        piece.scratch->compressor.append_frame(Compression::zstd, repeats, plain.bytes(), frame);
        Buffer header;
        append_page_header(column, records.count, plain.size(), frame.size(), crc32_of(frame.bytes()),
                           header);
        const Parcel parcel{.column = number,
                            .rows = static_cast<std::uint32_t>(records.count),
                            .nulls = static_cast<std::uint32_t>(std::ranges::count(is_present, 0)),
                            .plain_bytes = header.size() + plain.size(),
                            .bytes = header.size() + frame.size(),
                            .first_index = records.index_of(0),
                            .last_index = records.index_of(records.count - 1)};
        store(out.extend(sizeof parcel), parcel);
        out.append(header.bytes());
        out.append(frame.bytes());
    }

    /// Returns whether it is worth looking for repeats in them.
    Repeats append_values(const OwnColumn& column, const RecordSpan& records,
                          std::span<const std::uint8_t> is_present, Buffer& scratch, Buffer& out) const {
        if (!column.holds_cells()) {
            (column.words.empty() ? append_integers : append_words)(column, records, out);
            return Repeats::some;
        }
        for (auto run = is_present.begin();
             (run = std::find(run, is_present.end(), 1)) != is_present.end();) {
            const auto end = std::find(run, is_present.end(), 0);
            const RecordSpan present =
                records.slice(std::size_t(run - is_present.begin()), std::size_t(end - run));
            append_grids({without_regions(records.shape), 0, present.gather(column.layer(), scratch)}, out);
            run = end;
        }
        return column.role == Role::regions ? Repeats::some : repeats_in(records.shape);
    }

    static void append_integers(const OwnColumn& column, const RecordSpan& records, Buffer& out) {
        std::vector<std::int64_t> values;
        values.reserve(records.count);
        for (std::size_t i = 0; i < records.count; ++i) {
            const std::optional<std::uint64_t> value = column.value_in(records, i);
            if (!value) continue;
            if (*value > kLargestInteger)
                fail_usage("the parquet format has signed integers, so its '{}' goes only up to {}, not {}",
                           column.name, kLargestInteger, *value);
            values.push_back(static_cast<std::int64_t>(*value));
        }
        append_deltas(values, out);
    }

    static void append_words(const OwnColumn& column, const RecordSpan& records, Buffer& out) {
        for (std::size_t i = 0; i < records.count; ++i) {
            const std::optional<std::uint64_t> value = column.value_in(records, i);
            if (!value) continue;
            const std::string_view name = column.words[*value];
            store(out.extend(kStringPrefix), static_cast<std::uint32_t>(name.size()));
            out.append(name);
        }
    }

    void append_grids(const Batch& grids, Buffer& out) const {
        const Spelling& spelling = label_.spelling;
        if (spelling.symbols.empty()) {
            for (std::size_t i = 0; i < grids.size(); ++i) append_in_numbers(grids[i], out);
            return;
        }
        const std::size_t length = grids.shape.cells();
        const std::size_t stride = kStringPrefix + length;
        const std::size_t count = grids.size();
        std::uint8_t* const first = out.extend(count * stride + 1);
        encode_symbol_lines(grids.bytes.data(), count, stride, length, spelling.blank + spelling.symbols, 0,
                            first + kStringPrefix);
        // Afterwards, since each grid's vectors run over into the next one's place.
        for (std::size_t i = 0; i < count; ++i) store(first + i * stride, static_cast<std::uint32_t>(length));
        out.cut_at(first + count * stride);
    }

    void append_in_numbers(GridView grid, Buffer& out) const {
        const std::size_t start = out.size();
        out.extend(kStringPrefix);
        cells_.write(grid.bytes(), ' ', out);
        out.resize(out.size() - 1);
        store(out.data() + start, static_cast<std::uint32_t>(out.size() - start - kStringPrefix));
    }

    Label label_;
    std::vector<OwnColumn> columns_;
    CellWriter cells_;
};

}  // namespace
}  // namespace parquet

std::unique_ptr<Encoder> make_parquet_encoder(const Contents& contents, const Spelling& spelling) {
    using namespace parquet;
    // What a page has beside its one value.
    constexpr std::size_t kPageOverhead = 16;
    require_signed_indexes(contents.first, contents.count.value_or(0));
    if (text_bytes(contents.shape) + kPageOverhead > kMostPageBytes) {
        fail_usage(
            "a grid of side {} is {} of text, and the parquet format holds at most {} in a value; use npy",
            contents.shape.side(), describe_bytes(text_bytes(contents.shape)),
            describe_bytes(kMostPageBytes));
    }
    return std::make_unique<ParquetEncoder>(Label{contents, spelling});
}

}  // namespace sudokugen::detail
