#include <array>
#include <string_view>

#include "base/support/names.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen {
namespace {

constexpr std::array<std::string_view, 5> kGradeNames = {"easy", "medium", "hard", "expert", "extreme"};

}  // namespace

std::string_view to_string(Grade grade) {
    return kGradeNames.at(static_cast<std::size_t>(grade));
}

Grade parse_grade(std::string_view name) {
    return detail::parse_name<Grade>(kGradeNames, name, "grade");
}

}  // namespace sudokugen
