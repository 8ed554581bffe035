#include "formats/text/encoders.hpp"

#include <fmt/format.h>

#include "formats/text/cell_writer.hpp"

namespace sudokugen::detail {
namespace {

CellWriter plain_cells(Shape shape, std::string_view symbols) {
    return {shape, symbols, symbols.empty() ? " " : ""};
}

class LineEncoder : public Encoder {
public:
    LineEncoder(Shape shape, std::string_view symbols) : cells_(plain_cells(shape, symbols)) {}

    void encode(const Piece& piece, Buffer& out) const override {
        cells_.write(piece.bytes(), piece.ends_grids() ? '\n' : ' ', out, piece.grids.size());
    }

private:
    CellWriter cells_;
};

/// The formats that need to see where each grid starts.
class GridByGridEncoder : public Encoder {
public:
    void encode(const Piece& piece, Buffer& out) const final {
        const std::size_t count = piece.grids.size();
        const std::size_t size = piece.grids.shape.grid_bytes();
        for (std::size_t i = 0; i < count; ++i) {
            const Batch one{piece.grids.shape, piece.grids.first + i,
                            piece.grids.bytes.subspan(i * size, size)};
            encode_one({one, piece.row_begin, piece.row_end}, out);
        }
    }

private:
    virtual void encode_one(const Piece& piece, Buffer& out) const = 0;
};

class GridEncoder : public GridByGridEncoder {
public:
    GridEncoder(const Contents& contents, std::string_view symbols)
        : first_(contents.first), cells_(plain_cells(contents.shape, symbols)) {}

private:
    void encode_one(const Piece& piece, Buffer& out) const override {
        if (piece.starts_grids() && piece.grids.first != first_) *out.extend(1) = '\n';
        cells_.write(piece.bytes(), '\n', out, piece.row_end - piece.row_begin);
    }

    std::uint64_t first_;
    CellWriter cells_;
};

class PrettyEncoder : public GridByGridEncoder {
public:
    PrettyEncoder(const Contents& contents, std::string_view symbols)
        : first_(contents.first),
          cells_(contents.shape, symbols, " ", std::to_string(contents.shape.side()).size()) {
        for (unsigned box = 0; box < contents.shape.box_rows(); ++box) {
            rule_.append("+").append(contents.shape.box_cols() * cells_.widest() + 1, '-');
        }
        rule_ += "+\n";
    }

private:
    void encode_one(const Piece& piece, Buffer& out) const override {
        const Shape shape = piece.grids.shape;
        const std::size_t mini_row = shape.box_cols() * shape.cell_bytes();
        if (piece.starts_grids() && piece.grids.first != first_) out.append("\n");
        for (std::size_t row = piece.row_begin; row < piece.row_end; ++row) {
            if (row % shape.box_rows() == 0) out.append(rule_);
            for (std::size_t box = 0; box < shape.box_rows(); ++box) {
                out.append("| ");
                cells_.write(piece.grids.bytes.subspan((row * shape.box_rows() + box) * mini_row, mini_row),
                             ' ', out);
            }
            out.append("|\n");
        }
        if (piece.ends_grids()) out.append(rule_);
    }

    std::uint64_t first_;
    CellWriter cells_;
    std::string rule_;
};

void append_number(std::uint64_t number, Buffer& out) {
    const fmt::format_int digits(number);
    out.append(std::string_view(digits.data(), digits.size()));
}

class CsvEncoder : public GridByGridEncoder {
public:
    CsvEncoder(Shape shape, std::string_view symbols) : cells_(plain_cells(shape, symbols)) {}

    void begin(std::uint64_t /*count*/, Buffer& out) const override { out.append("index,solution\n"); }

private:
    void encode_one(const Piece& piece, Buffer& out) const override {
        if (piece.starts_grids()) {
            append_number(piece.grids.first, out);
            *out.extend(1) = ',';
        }
        cells_.write(piece.bytes(), piece.ends_grids() ? '\n' : ' ', out);
    }

    CellWriter cells_;
};

/// An object a line, bare or as the items of one array.
class JsonEncoder : public GridByGridEncoder {
public:
    JsonEncoder(const Contents& contents, bool is_array)
        : first_(contents.first), is_array_(is_array), cells_(contents.shape, "", ",") {}

    void begin(std::uint64_t /*count*/, Buffer& out) const override { out.append(is_array_ ? "[" : ""); }
    void end(std::uint64_t /*count*/, Buffer& out) const override { out.append(is_array_ ? "\n]\n" : ""); }

private:
    void encode_one(const Piece& piece, Buffer& out) const override {
        const std::size_t row_bytes = piece.grids.shape.side() * piece.grids.shape.cell_bytes();
        if (piece.starts_grids()) {
            if (is_array_) out.append(piece.grids.first == first_ ? "\n" : ",\n");
            out.append(R"({"index":)");
            append_number(piece.grids.first, out);
            out.append(R"(,"grid":)");
        }
        for (std::size_t row = piece.row_begin; row < piece.row_end; ++row) {
            std::memcpy(out.extend(2), row == 0 ? "[[" : ",[", 2);
            cells_.write(piece.grids.bytes.subspan(row * row_bytes, row_bytes), ']', out);
        }
        if (piece.ends_grids()) out.append(is_array_ ? "]}" : "]}\n");
    }

    std::uint64_t first_;
    bool is_array_;
    CellWriter cells_;
};

}  // namespace

std::unique_ptr<Encoder> make_csv_encoder(const Contents& contents, std::string_view symbols) {
    return std::make_unique<CsvEncoder>(contents.shape, symbols);
}

std::unique_ptr<Encoder> make_jsonl_encoder(const Contents& contents) {
    return std::make_unique<JsonEncoder>(contents, false);
}

std::unique_ptr<Encoder> make_json_encoder(const Contents& contents) {
    return std::make_unique<JsonEncoder>(contents, true);
}

std::unique_ptr<Encoder> make_line_encoder(const Contents& contents, std::string_view symbols) {
    return std::make_unique<LineEncoder>(contents.shape, symbols);
}

std::unique_ptr<Encoder> make_grid_encoder(const Contents& contents, std::string_view symbols) {
    return std::make_unique<GridEncoder>(contents, symbols);
}

std::unique_ptr<Encoder> make_pretty_encoder(const Contents& contents, std::string_view symbols) {
    return std::make_unique<PrettyEncoder>(contents, symbols);
}

}  // namespace sudokugen::detail
