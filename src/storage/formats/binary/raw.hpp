#pragma once

#include <memory>

#include "storage/formats/encoder.hpp"
#include "storage/formats/reader.hpp"

namespace sudokugen::detail {

/// Cells as they are in memory; a puzzle's are followed by its solution's, and a jigsaw's regions come once,
/// at the end.
class RawEncoder : public Encoder {
public:
    explicit RawEncoder(const Contents& contents);

    void encode(const Piece& piece, Buffer& out) const final;
};

std::unique_ptr<Encoder> make_raw_encoder(const Contents& contents, const Spelling& spelling);

/// Whether the input starts with a permutation of 32 or more binary digits.
bool starts_with_raw_row(Input& input);

/// Whether the input starts with rows of binary digits, some perhaps damaged.
bool looks_raw(Input& input);

std::unique_ptr<Reader> open_raw(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
