#pragma once

#include "io/input_file.hpp"
#include "pipeline/reading.hpp"

namespace sudokugen::detail {

/// A file whose grids are to be used, so that their digits must be known and, if asked, their boxes.
class KnownReading : public Reading {
public:
    KnownReading(const std::filesystem::path& path, const ReadOptions& known, Use use, Run& run,
                 bool needs_boxes = true)
        : Reading(open_file(path, run), path, known, use, run) {
        require_known_digits();
        if (needs_boxes) require_known_boxes();
    }
};

}  // namespace sudokugen::detail
