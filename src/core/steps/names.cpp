#include <array>
#include <string_view>

#include "core/model/houses.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen {

std::string_view to_string(SolvingStep::Rule rule) {
    constexpr std::array<std::string_view, 9> kNames = {"hidden-single", "naked-single", "locked-candidates",
                                                        "naked-pair",    "hidden-pair",  "naked-triple",
                                                        "hidden-triple", "trial",        "guess"};
    return kNames.at(static_cast<std::size_t>(rule) - 1);
}

std::string_view to_string(SolvingStep::House::Kind kind) {
    return detail::name_of(static_cast<detail::House>(kind));
}

std::string_view to_string(SolvingStep::Pattern::Name name) {
    constexpr std::array<std::string_view, 5> kNames = {"x-wing", "skyscraper", "kite", "xy-wing",
                                                        "xyz-wing"};
    return kNames.at(static_cast<std::size_t>(name));
}

}  // namespace sudokugen
