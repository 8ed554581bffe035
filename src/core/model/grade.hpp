#pragma once

#include <array>
#include <string_view>

namespace sudokugen::detail {

/// In the order of `Grade`.
inline constexpr std::array<std::string_view, 5> kGradeNames = {"easy", "medium", "hard", "expert",
                                                                "extreme"};

}  // namespace sudokugen::detail
