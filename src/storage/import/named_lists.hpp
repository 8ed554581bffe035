#pragma once

#include <functional>

#include "storage/import/record_parser.hpp"

namespace sudokugen::detail {

/// For a JSON document with several lists, as {"id": […], "puzzle": […], "solution": […]}. What a list is for
/// shows only at the end of the file, so this reads all of it into a scratch file. The function that it
/// returns then cuts chunks as `Reader::cut` does. The lists of grids come one after another, except that
/// puzzles alternate with their solutions if those are the next or the last list, which `layout` then says.
/// The other lists come last, marked as unread.
/// Throws a usage error if the options name no list.
std::function<bool(Chunk&)> read_named_lists(Input& input, Container& container, Layout& layout,
                                             const ReadOptions& options);

}  // namespace sudokugen::detail
