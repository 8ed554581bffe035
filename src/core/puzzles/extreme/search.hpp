#pragma once

#include "core/puzzles/way.hpp"

namespace sudokugen::detail::extreme {

/// Makes extreme 9×9 puzzles.
void search(const Order& order);

}  // namespace sudokugen::detail::extreme
