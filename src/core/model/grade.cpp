#include "core/model/grade.hpp"

#include <string_view>

#include "base/support/names.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen {

std::string_view to_string(Grade grade) {
    return detail::kGradeNames.at(static_cast<std::size_t>(grade));
}

Grade parse_grade(std::string_view name) {
    return detail::parse_name<Grade>(detail::kGradeNames, name, "grade");
}

}  // namespace sudokugen
