#pragma once

#include <memory>

#include "storage/formats/cells/alphabet.hpp"
#include "storage/formats/encoder.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_line_encoder(const Contents& contents, const Spelling& spelling);
std::unique_ptr<Encoder> make_grid_encoder(const Contents& contents, const Spelling& spelling);
std::unique_ptr<Encoder> make_pretty_encoder(const Contents& contents, const Spelling& spelling);
std::unique_ptr<Encoder> make_csv_encoder(const Contents& contents, const Spelling& spelling);
std::unique_ptr<Encoder> make_jsonl_encoder(const Contents& contents, const Spelling& spelling);
std::unique_ptr<Encoder> make_json_encoder(const Contents& contents, const Spelling& spelling);

/// The formats that need to see where each grid starts.
class GridByGridEncoder : public Encoder {
public:
    using Encoder::Encoder;

    void encode(const Piece& piece, Buffer& out) const final {
        Piece one = piece;
        for (std::size_t i = 0; i < piece.records.count; ++i) {
            one.records = piece.records.slice(i, 1);
            for (const Layer layer : piece.layers) encode_one(one, layer, out);
        }
    }

private:
    virtual void encode_one(const Piece& piece, Layer layer, Buffer& out) const = 0;
};

}  // namespace sudokugen::detail
