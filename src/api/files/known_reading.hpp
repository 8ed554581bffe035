#pragma once

#include <filesystem>

#include "run/pipeline/reading.hpp"

namespace sudokugen::detail {

/// An input whose grids are to be used, so that their digits must be known and, if asked, their boxes.
class KnownReading : public Reading {
public:
    KnownReading(const std::filesystem::path& path, const ReadOptions& known, Use use, Run& run,
                 bool needs_boxes = true)
        : Reading(path, known, use, run) {
        require_known_digits();
        if (needs_boxes) require_known_boxes();
    }
};

}  // namespace sudokugen::detail
