#pragma once

#include <optional>
#include <string>

#include "core/model/houses.hpp"

namespace sudokugen::detail {

/// The first rule that a house breaks, such as "column 2 repeats 5 (rows 1 and 4)".
std::optional<std::string> describe_fault(GridView grid, House kind, unsigned house, bool allows_blanks);

}  // namespace sudokugen::detail
