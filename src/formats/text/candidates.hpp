#pragma once

#include <vector>

#include "formats/text/layout.hpp"
#include "sudokugen/files.hpp"

namespace sudokugen::detail {

/// The layouts under which this record has the right number of cells, the most usual first.
std::vector<Layout> candidate_layouts(const Record& record, const ReadOptions& options);

}  // namespace sudokugen::detail
