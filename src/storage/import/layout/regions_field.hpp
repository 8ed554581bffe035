// The field in which a table or JSON has each jigsaw's regions.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "storage/import/layout/layout.hpp"
#include "storage/import/layout/survey.hpp"

namespace sudokugen::detail {

/// Takes the field that is a map of regions, whatever its symbols. Of several, it must be named "regions". It
/// is emptied in the survey's records, so that it does not pass for a faulty grid. Returns how many cells
/// that hides.
std::size_t hide_regions_field(Survey& survey);

/// Throws if grids that are not read as jigsaws have an irregular map beside them. If their variant was
/// stated, it only adds a doubt.
void question_maps(const Survey& survey, const ReadOptions& options, Layout& layout);

/// Throws if the text has jigsaws in the format `pretty`, and no variant was stated.
void refuse_drawn_regions(std::string_view text, const ReadOptions& options);

/// Has the layout read that field.
void use_regions_field(std::optional<std::size_t> field, Layout& layout);

}  // namespace sudokugen::detail
