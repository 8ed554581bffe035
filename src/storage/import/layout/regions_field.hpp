// The field in which a table or JSON has each jigsaw's regions.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "storage/import/layout/layout.hpp"
#include "storage/import/layout/survey.hpp"

namespace sudokugen::detail {

/// Takes the first field that is a map of regions in any record, whatever its name and its symbols. It is
/// emptied in the survey's records, so that it does not pass for a faulty grid. Returns how many cells that
/// hides.
std::size_t hide_regions_field(Survey& survey);

/// Adds a doubt if grids of another variant have a map beside them.
void question_maps(const Survey& survey, Layout& layout);

/// Has the layout read that field.
void use_regions_field(std::optional<std::size_t> field, Layout& layout);

}  // namespace sudokugen::detail
