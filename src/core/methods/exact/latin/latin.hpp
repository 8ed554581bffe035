#pragma once

#include <memory>

#include "core/methods/sampler.hpp"

namespace sudokugen::detail::latin {

/// `exact` for Latin squares. Throws a usage error if the side is too large.
std::unique_ptr<Sampler> make_sampler(const Recipe& recipe);

}  // namespace sudokugen::detail::latin
