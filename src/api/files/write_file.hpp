#pragma once

#include "run/pipeline/feed.hpp"
#include "run/pipeline/run.hpp"
#include "storage/formats/format.hpp"
#include "sudokugen/writing.hpp"

namespace sudokugen::detail {

/// Runs the feed into a file that appears only when whole.
Stats write_file(Feed& feed, const Output& output, const FileEncoding& encoding, Run& run);
/// Where the output names no format, this takes the usual one for the feed's contents.
Stats write_file(Feed& feed, const Output& output, Run& run);

}  // namespace sudokugen::detail
