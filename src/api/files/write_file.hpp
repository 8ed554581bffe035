#pragma once

#include <optional>

#include "run/pipeline/feed.hpp"
#include "run/pipeline/run.hpp"
#include "sudokugen/writing.hpp"

namespace sudokugen::detail {

/// Runs the feed into a file that appears only when whole. `usual` is the format where the output names none,
/// if that is not the usual one for the feed's contents.
Stats write_file(Feed& feed, const Output& output, Run& run, std::optional<Format> usual = std::nullopt);

}  // namespace sudokugen::detail
