#pragma once

#include <memory>

#include "core/methods/redraw/effort.hpp"
#include "core/methods/sampler.hpp"

namespace sudokugen::detail::redraw {

/// For measuring how the bias fades: it makes only that percentage of the rounds. With 0, it is the search
/// alone.
std::unique_ptr<Sampler> make_sampler(const Recipe& recipe, unsigned percent_of_rounds);

/// For a recipe whose grids all have the same houses. Throws a usage error if those have no grid.
Effort effort_for(const Recipe& recipe);

}  // namespace sudokugen::detail::redraw
