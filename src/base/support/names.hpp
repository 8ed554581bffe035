#pragma once

#include <algorithm>
#include <span>
#include <string>
#include <string_view>

#include "base/support/fail.hpp"

namespace sudokugen::detail {

/// The enumerator whose spelling is `name`; `names` lists them in the enum's order.
template <class Enum>
Enum parse_name(std::span<const std::string_view> names, std::string_view name, std::string_view what) {
    const auto found = std::find(names.begin(), names.end(), name);
    if (found != names.end()) return static_cast<Enum>(found - names.begin());
    std::string choices;
    for (const std::string_view choice : names) choices.append(choices.empty() ? "" : ", ").append(choice);
    fail_usage("unknown {} '{}': choose from {}", what, name, choices);
}

}  // namespace sudokugen::detail
