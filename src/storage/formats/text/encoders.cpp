// The formats that show one grid a record and nothing else.
#include "storage/formats/text/encoders.hpp"

#include <cstdint>
#include <string>

#include "core/model/houses.hpp"
#include "storage/formats/cells/cell_writer.hpp"

namespace sudokugen::detail {
namespace {

class LineEncoder : public Encoder {
public:
    LineEncoder(const Contents& contents, const Spelling& spelling)
        : Encoder({main_layer(contents.payload)}), cells_(contents.shape, spelling) {}

    void encode(const Piece& piece, Buffer& out) const override {
        cells_.write(piece.bytes(piece.layers[0]), piece.ends_grids() ? '\n' : ' ', out, piece.records.count);
    }

private:
    CellWriter cells_;
};

class GridEncoder : public GridByGridEncoder {
public:
    GridEncoder(const Contents& contents, const Spelling& spelling)
        : GridByGridEncoder({main_layer(contents.payload)}),
          first_(contents.first),
          cells_(contents.shape, spelling) {}

private:
    void encode_one(const Piece& piece, Layer layer, Buffer& out) const override {
        if (piece.starts_grids() && piece.records.first != first_) *out.extend(1) = '\n';
        cells_.write(piece.bytes(layer), '\n', out, piece.row_end - piece.row_begin);
    }

    std::uint64_t first_;
    CellWriter cells_;
};

/// Serves rows, columns and boxes only.
class PrettyEncoder : public GridByGridEncoder {
public:
    PrettyEncoder(const Contents& contents, const Spelling& spelling)
        : GridByGridEncoder({main_layer(contents.payload)}),
          first_(contents.first),
          cells_(contents.shape, spelling, " ", std::to_string(contents.shape.side()).size()) {
        for (unsigned box = 0; box < contents.shape.box_rows(); ++box) {
            rule_.append("+").append(contents.shape.box_cols() * cells_.widest() + 1, '-');
        }
        rule_ += "+\n";
    }

private:
    void encode_one(const Piece& piece, Layer layer, Buffer& out) const override {
        const Shape shape = piece.records.shape;
        const std::size_t mini_row = shape.box_cols() * shape.cell_bytes();
        const std::uint8_t* cells = piece.bytes(layer).data();
        if (piece.starts_grids() && piece.records.first != first_) out.append("\n");
        for (unsigned row = piece.row_begin; row < piece.row_end; ++row) {
            if (Houses(shape).has_edge_above(row)) out.append(rule_);
            for (std::size_t box = 0; box < shape.box_rows(); ++box, cells += mini_row) {
                out.append("| ");
                cells_.write({cells, mini_row}, ' ', out);
            }
            out.append("|\n");
        }
        if (piece.ends_grids()) out.append(rule_);
    }

    std::uint64_t first_;
    CellWriter cells_;
    std::string rule_;
};

}  // namespace

std::unique_ptr<Encoder> make_line_encoder(const Contents& contents, const Spelling& spelling) {
    return std::make_unique<LineEncoder>(contents, spelling);
}

std::unique_ptr<Encoder> make_grid_encoder(const Contents& contents, const Spelling& spelling) {
    return std::make_unique<GridEncoder>(contents, spelling);
}

std::unique_ptr<Encoder> make_pretty_encoder(const Contents& contents, const Spelling& spelling) {
    return std::make_unique<PrettyEncoder>(contents, spelling);
}

}  // namespace sudokugen::detail
