#pragma once

#include <optional>
#include <string>

#include "core/model/houses.hpp"

namespace sudokugen::detail {

/// The first rule that a house breaks, such as "column 2 repeats 5 (rows 1 and 4)".
std::optional<std::string> describe_fault(GridView grid, House kind, unsigned house, bool allows_blanks);

/// In its regions, diagonals and windows; or that the regions are no map. No cell may be above the side.
std::optional<std::string> find_clash_in_other_houses(GridView grid);

}  // namespace sudokugen::detail
