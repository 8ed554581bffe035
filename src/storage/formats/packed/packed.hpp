// The packed format. docs/formats.md specifies it.
#pragma once

#include <memory>

#include "storage/formats/encoder.hpp"
#include "storage/formats/reader.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_packed_encoder(const Contents& contents, const Spelling& spelling);

/// True even if one byte of the signature is wrong, so that the damage is reported as such.
bool looks_packed(Input& input);

std::unique_ptr<Reader> open_packed(Input input, const ReadOptions& options);

}  // namespace sudokugen::detail
