#pragma once

#include <nanobind/nanobind.h>

#include "core/model/recipe_settings.hpp"

namespace sudokugen::python {

/// From a dict by the keys of the library's table. A setting that is missing or None keeps its default.
detail::Settings settings_of(const nanobind::dict& keywords);

}  // namespace sudokugen::python
