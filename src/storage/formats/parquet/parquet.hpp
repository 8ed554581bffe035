// Apache Parquet, as we write it. docs/formats.md describes the files.
#pragma once

#include <memory>

#include "storage/formats/encoder.hpp"

namespace sudokugen::detail {

std::unique_ptr<Encoder> make_parquet_encoder(const Contents& contents, const Spelling& spelling);

}  // namespace sudokugen::detail
