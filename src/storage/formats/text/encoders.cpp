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
            if (Houses(shape).has_edge_above({row, 0})) out.append(rule_);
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

/// It draws the edge of a cell wherever another region, or the outside, lies beyond it.
class PrettyJigsawEncoder : public GridByGridEncoder {
public:
    PrettyJigsawEncoder(const Contents& contents, const Spelling& spelling)
        : GridByGridEncoder({main_layer(contents.payload)}),
          first_(contents.first),
          cells_(contents.shape, spelling, " ", std::to_string(contents.shape.side()).size()) {}

private:
    void encode_one(const Piece& piece, Layer layer, Buffer& out) const override {
        const Houses houses(piece.records.shape, piece.records.cells(Layer::regions));
        const unsigned side = houses.side();
        if (piece.records.first != first_) out.append("\n");
        for (unsigned row = 0; row < side; ++row) {
            append_rule(houses, row, out);
            for (unsigned column = 0; column < side; ++column) {
                out.append(houses.has_edge_left_of({row, column}) ? "| " : "  ");
                cells_.write(piece.bytes(layer).subspan(row * side + column, 1), ' ', out);
            }
            out.append("|\n");
        }
        append_rule(houses, side, out);
    }

    void append_rule(const Houses& houses, unsigned row, Buffer& out) const {
        const unsigned side = houses.side();
        for (unsigned column = 0; column <= side; ++column) {
            const bool goes_left = column > 0 && houses.has_edge_above({row, column - 1});
            const bool goes_right = column < side && houses.has_edge_above({row, column});
            const bool crosses = (row > 0 && houses.has_edge_left_of({row - 1, column})) ||
                                 (row < side && houses.has_edge_left_of({row, column}));
            const bool runs_along = goes_left || goes_right;
            out.append(crosses ? (runs_along ? "+" : "|") : runs_along ? "-" : " ");
            out.append(column == side ? "\n" : std::string(cells_.widest() + 1, goes_right ? '-' : ' '));
        }
    }

    std::uint64_t first_;
    CellWriter cells_;
};

}  // namespace

std::unique_ptr<Encoder> make_line_encoder(const Contents& contents, const Spelling& spelling) {
    return std::make_unique<LineEncoder>(contents, spelling);
}

std::unique_ptr<Encoder> make_grid_encoder(const Contents& contents, const Spelling& spelling) {
    return std::make_unique<GridEncoder>(contents, spelling);
}

std::unique_ptr<Encoder> make_pretty_encoder(const Contents& contents, const Spelling& spelling) {
    if (contents.shape.has_regions()) return std::make_unique<PrettyJigsawEncoder>(contents, spelling);
    return std::make_unique<PrettyEncoder>(contents, spelling);
}

}  // namespace sudokugen::detail
