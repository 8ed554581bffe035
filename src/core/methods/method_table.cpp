// The one list of the methods.
#include "core/methods/method_table.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "base/support/names.hpp"
#include "core/methods/sampler.hpp"

namespace sudokugen {
namespace detail {
namespace {

constexpr std::string_view kAutomaticName = "auto";

constexpr MethodTraits kMethodTable[] = {
    {Method::las_vegas, "las-vegas", make_las_vegas_sampler},
    {Method::exact, "exact", make_exact_sampler},
    {Method::coloring, "coloring", make_coloring_sampler},
    {Method::redraw, "redraw", make_redraw_sampler},
};

}  // namespace

const MethodTraits* find_method(Method method) {
    const MethodTraits* const found = std::ranges::find(kMethodTable, method, &MethodTraits::method);
    return found == std::end(kMethodTable) ? nullptr : found;
}

}  // namespace detail

std::string_view to_string(Method method) {
    if (method == Method::automatic) return detail::kAutomaticName;
    const detail::MethodTraits* const traits = detail::find_method(method);
    if (traits == nullptr) throw std::out_of_range("there is no such method");
    return traits->name;
}

Method parse_method(std::string_view name) {
    std::vector<std::string_view> names = {detail::kAutomaticName};
    for (const detail::MethodTraits& traits : detail::kMethodTable) names.push_back(traits.name);
    const auto place = detail::parse_name<std::size_t>(names, name, "method");
    return place == 0 ? Method::automatic : detail::kMethodTable[place - 1].method;
}

}  // namespace sudokugen
