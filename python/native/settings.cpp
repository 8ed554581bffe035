#include "settings.hpp"

#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>

#include <algorithm>
#include <cstdint>
#include <new>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "arrays.hpp"
#include "bindings.hpp"

namespace sudokugen::python {
namespace {

using detail::RecipeSetting;
using detail::SettingValue;
using Kind = SettingValue::Kind;

SettingValue value_of(Kind kind, nb::handle given) {
    switch (kind) {
        case Kind::flag: return {.number = nb::cast<bool>(given) ? 1U : 0U};
        case Kind::number: return {.number = nb::cast<std::uint64_t>(given)};
        case Kind::name: return {.name = nb::cast<std::string>(given)};
        case Kind::span: break;
    }
    const auto [first, last] = nb::cast<std::pair<std::uint64_t, std::uint64_t>>(given);
    return {.number = first, .last = last};
}

/// For each key, the name of its kind and whether it is a setting of puzzles.
nb::dict describe_settings() {
    nb::dict all;
    for (const auto& [key, names, since, member] : detail::recipe_settings()) {
        const char* const kind = member.kind == Kind::flag     ? "flag"
                                 : member.kind == Kind::number ? "number"
                                 : member.kind == Kind::name   ? "name"
                                                               : "span";
        all[nb::cast(key)] = nb::make_tuple(kind, member.is_of_puzzles);
    }
    return all;
}

void make_digging(Digging* self, const nb::dict& keywords) {
    new (self) Digging(settings_of(keywords).digging);
}

}  // namespace

detail::Settings settings_of(const nb::dict& keywords) {
    const auto table = detail::recipe_settings();
    detail::Settings settings;
    for (const auto [key, given] : keywords) {
        const auto setting = std::ranges::find(table, nb::cast<std::string_view>(key), &RecipeSetting::key);
        if (setting == table.end())
            throw std::invalid_argument("there is no setting " + nb::cast<std::string>(key));
        if (!given.is_none()) setting->member.set(settings, value_of(setting->member.kind, given));
    }
    return settings;
}

void bind_settings(nb::module_& module) {
    module.def("describe_settings", describe_settings);
    nb::class_<Digging>(module, "Digging")
        .def("__init__", make_digging)
        .def("is_default", [](const Digging& digging) { return digging == Digging{}; });
}

}  // namespace sudokugen::python
