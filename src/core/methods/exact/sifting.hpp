#pragma once

#include <memory>

#include "core/methods/sampler.hpp"

namespace sudokugen::detail {

/// `exact` with diagonals or windows: it draws exact grids without them until one happens to obey them too.
/// Throws a usage error where that would take too long.
std::unique_ptr<Sampler> make_sifting_sampler(const Recipe& recipe);

}  // namespace sudokugen::detail
