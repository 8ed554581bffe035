#pragma once

#include "base/support/watch.hpp"
#include "core/solver/lanes/question.hpp"

namespace sudokugen::detail {

/// Applies the rules of a grade, up to `expert`, to each puzzle until nothing changes.
void deduce_lanes(Shape shape, Grade rules, Asker& asker, const Watch& watch);

}  // namespace sudokugen::detail
