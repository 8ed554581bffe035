// The formats whose records have named fields.
#include <fmt/format.h>

#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "storage/formats/cells/cell_writer.hpp"
#include "storage/formats/text/encoders.hpp"
#include "storage/formats/text/json_keys.hpp"

namespace sudokugen::detail {
namespace {

void append_number(std::uint64_t number, Buffer& out) {
    const fmt::format_int digits(number);
    out.append(std::string_view(digits.data(), digits.size()));
}

class CsvEncoder : public GridByGridEncoder {
public:
    CsvEncoder(const Contents& contents, const Spelling& spelling)
        : GridByGridEncoder(layers_for(contents.payload)),
          payload_(contents.payload),
          columns_(columns_for(contents)),
          facts_(after_solution(columns_)),
          cells_(contents.shape, spelling) {}

    void begin(std::uint64_t /*count*/, Buffer& out) const override {
        for (const OwnColumn& column : columns_) {
            out.append(column.name);
            out.append(&column == &columns_.back() ? "\n" : ",");
        }
    }

private:
    void encode_one(const Piece& piece, Layer layer, Buffer& out) const override {
        const RecordSpan& one = piece.records;
        if (piece.starts_grids() && layer == layers().front()) {
            append_number(one.index_of(0), out);
            *out.extend(1) = ',';
        }
        const char after = facts_.empty() ? '\n' : ',';
        if (layer == Layer::puzzle || payload_ == Payload::answers || one.has_solution(0)) {
            cells_.write(piece.bytes(layer), piece.ends_grids() ? after : ' ', out);
        } else if (piece.ends_grids()) {
            *out.extend(1) = ',';
        }
        if (piece.ends_grids() && layer == Layer::solution) append_facts(piece, out);
    }

    void append_facts(const Piece& piece, Buffer& out) const {
        for (const OwnColumn& column : facts_) {
            const char after = &column == &facts_.back() ? '\n' : ',';
            if (column.holds_cells()) {
                cells_.write(piece.bytes(column.layer()), after, out);
                continue;
            }
            if (const std::optional<std::uint64_t> value = column.value_in(piece.records, 0))
                column.words.empty() ? append_number(*value, out) : append_word(column.words[*value], out);
            *out.extend(1) = after;
        }
    }

    static void append_word(std::string_view word, Buffer& out) {
        const std::string_view quote = word.find(',') == std::string_view::npos ? "" : "\"";
        for (const std::string_view part : {quote, word, quote}) out.append(part);
    }

    Payload payload_;
    std::vector<OwnColumn> columns_;
    std::vector<OwnColumn> facts_;
    CellWriter cells_;
};

/// An object a line, bare or as the items of one array.
class JsonEncoder : public GridByGridEncoder {
public:
    JsonEncoder(const Contents& contents, bool is_array)
        : GridByGridEncoder(layers_for(contents.payload)),
          first_(contents.first),
          payload_(contents.payload),
          is_array_(is_array),
          keys_(contents.payload != Payload::grids, columns_for(contents)),
          cells_(contents.shape, {}, ",") {}

    void begin(std::uint64_t /*count*/, Buffer& out) const override { out.append(is_array_ ? "[" : ""); }
    void end(std::uint64_t /*count*/, Buffer& out) const override { out.append(is_array_ ? "\n]\n" : ""); }

private:
    void encode_one(const Piece& piece, Layer layer, Buffer& out) const override {
        const RecordSpan& one = piece.records;
        if (piece.starts_grids() && layer == layers().front()) {
            if (is_array_) out.append(one.first == first_ ? "\n" : ",\n");
            out.append(keys_.index);
            append_number(one.index_of(0), out);
        }
        if (piece.starts_grids()) out.append(layer == Layer::puzzle ? keys_.puzzle : keys_.solution);
        const bool is_there = layer == Layer::puzzle || payload_ == Payload::answers || one.has_solution(0);
        if (is_there) append_rows(piece, layer, out);
        if (!piece.ends_grids()) return;
        out.append(is_there ? "]" : "null");
        if (layer == Layer::puzzle) return;
        append_facts(piece, out);
        out.append(is_array_ ? "}" : "}\n");
    }

    void append_rows(const Piece& piece, Layer layer, Buffer& out) const {
        const std::size_t row_bytes = piece.records.shape.side() * piece.records.shape.cell_bytes();
        for (std::size_t row = piece.row_begin; row < piece.row_end; ++row) {
            std::memcpy(out.extend(2), row == 0 ? "[[" : ",[", 2);
            cells_.write(piece.bytes(layer).subspan((row - piece.row_begin) * row_bytes, row_bytes), ']',
                         out);
        }
    }

    void append_facts(const Piece& piece, Buffer& out) const {
        for (const auto& [key, column] : keys_.facts) {
            out.append(key);
            if (column.holds_cells()) {
                append_rows(piece, column.layer(), out);
                out.append("]");
                continue;
            }
            const std::optional<std::uint64_t> value = column.value_in(piece.records, 0);
            if (!value) {
                out.append("null");
            } else if (column.words.empty()) {
                append_number(*value, out);
            } else {
                *out.extend(1) = '"';
                out.append(column.words[*value]);
                *out.extend(1) = '"';
            }
        }
    }

    std::uint64_t first_;
    Payload payload_;
    bool is_array_;
    JsonKeys keys_;
    CellWriter cells_;
};

}  // namespace

std::unique_ptr<Encoder> make_csv_encoder(const Contents& contents, const Spelling& spelling) {
    return std::make_unique<CsvEncoder>(contents, spelling);
}

std::unique_ptr<Encoder> make_jsonl_encoder(const Contents& contents, const Spelling& /*spelling*/) {
    return std::make_unique<JsonEncoder>(contents, false);
}

std::unique_ptr<Encoder> make_json_encoder(const Contents& contents, const Spelling& /*spelling*/) {
    return std::make_unique<JsonEncoder>(contents, true);
}

}  // namespace sudokugen::detail
