// Signs that a file's records follow other rules than those by which it is read.
#pragma once

#include <optional>

#include "storage/formats/block.hpp"

namespace sudokugen::detail {

/// Whether a block of classic grids or puzzles seems to hold Latin squares or jigsaws.
bool breaks_only_boxes(const Block& block);
/// The end of a message about those, which names the variants to try.
Message advise_variants_without_boxes(unsigned side);

/// Whether the cells are a jigsaw's map of regions, counted from 1 or from 0.
bool is_map_of_regions(GridView grid);

/// For puzzles of which some have several solutions: if the file's own all obey further houses, it names
/// their variant.
std::optional<Message> advise_stricter_variant(const RecordSpan& records);

/// For a puzzle whose solution in the file, number `i` of these, is not the one that was found.
Message question_other_solution(const RecordSpan& records, std::size_t i);

}  // namespace sudokugen::detail
