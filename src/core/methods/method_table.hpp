#pragma once

#include <memory>
#include <string_view>

#include "sudokugen/generator.hpp"

namespace sudokugen::detail {

class Sampler;

struct MethodTraits {
    Method method;
    std::string_view name;
    /// Throws a usage error if the method does not cover the recipe.
    std::unique_ptr<Sampler> (*make_sampler)(const Recipe&);
};

/// Null for `automatic`, which only stands for a method, and for a number that this release does not know.
const MethodTraits* find_method(Method method);

}  // namespace sudokugen::detail
