#pragma once

#include <deque>

#include "formats/text/layout.hpp"
#include "sudokugen/files.hpp"

namespace sudokugen::detail {

/// Reads the start of a file: enough records to work out its layout.
std::deque<Record> read_probe(Tokenizer& tokenizer);

/// Tries the layouts that the records' lengths allow, and keeps the one that finds most rows that are
/// permutations. Throws an invalid-data error if none fits, and a usage error if the choice is the user's.
Layout infer_layout(const std::deque<Record>& probe, const ReadOptions& options);

}  // namespace sudokugen::detail
