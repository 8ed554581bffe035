#include "core/model/recipe_settings.hpp"

#include <type_traits>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "sudokugen/version.hpp"

namespace sudokugen::detail {
namespace {

using Kind = SettingValue::Kind;

/// How the values of a C++ type are spelled.
template <class Type>
struct Spelled;

template <class Type, Kind kNumberKind>
struct SpelledAsNumber {
    static constexpr Kind kKind = kNumberKind;
    static SettingValue value_of(Type number) { return {.number = number}; }
    static Type from(const SettingValue& value) { return static_cast<Type>(value.number); }
};

template <class Enum, Enum (*parse)(std::string_view)>
struct SpelledByName {
    static constexpr Kind kKind = Kind::name;
    static SettingValue value_of(Enum choice) { return {.name = std::string(to_string(choice))}; }
    static Enum from(const SettingValue& value) { return parse(value.name); }
};

template <class Span>
struct SpelledAsSpan {
    static constexpr Kind kKind = Kind::span;
    static SettingValue value_of(Span span) { return {.number = span.least, .last = span.most}; }
    static Span from(const SettingValue& value) { return {value.number, value.last}; }
};

// clang-format off
template <> struct Spelled<bool> : SpelledAsNumber<bool, Kind::flag> {};
template <> struct Spelled<std::uint64_t> : SpelledAsNumber<std::uint64_t, Kind::number> {};
template <> struct Spelled<Method> : SpelledByName<Method, parse_method> {};
template <> struct Spelled<Variant> : SpelledByName<Variant, parse_variant> {};
template <> struct Spelled<Grade> : SpelledByName<Grade, parse_grade> {};
template <> struct Spelled<Symmetry> : SpelledByName<Symmetry, parse_symmetry> {};
template <> struct Spelled<Clues> : SpelledAsSpan<Clues> {};
template <> struct Spelled<Ratings> : SpelledAsSpan<Ratings> {};
// clang-format on

template <>
struct Spelled<Shape> {
    static constexpr Kind kKind = Kind::name;
    static SettingValue value_of(Shape shape) { return {.name = shape.name()}; }
    static Shape from(const SettingValue& value) {
        const auto sides = number_pair_in<unsigned>(value.name, 'x');
        if (!sides) fail_usage("'{}' is no box", value.name);
        if (sides->first == 1 && sides->second > 1) return Shape::with_side(sides->second, Variant::latin);
        return {sides->first, sides->second};
    }
};

template <>
struct Spelled<Regions> {
    static constexpr Kind kKind = Kind::name;
    static SettingValue value_of(const Regions& regions) { return {.name = to_string(regions)}; }
    static Regions from(const SettingValue& value) { return Regions(value.name); }
};

template <class Type>
struct Spelled<std::optional<Type>> : Spelled<Type> {
    static std::optional<SettingValue> value_of(const std::optional<Type>& maybe) {
        return maybe ? std::optional(Spelled<Type>::value_of(*maybe)) : std::nullopt;
    }
};

template <auto kPart, auto kField>
constexpr RecipeSetting::Member member_of() {
    using Way = Spelled<std::remove_cvref_t<decltype(Settings{}.*kPart.*kField)>>;
    return {
        Way::kKind, std::is_same_v<decltype(kPart), Digging Settings::*>,
        [](const Settings& all) -> std::optional<SettingValue> { return Way::value_of(all.*kPart.*kField); },
        [](Settings& all, const SettingValue& value) { all.*kPart.*kField = Way::from(value); }};
}

template <auto kField>
constexpr RecipeSetting::Member kOfGrids = member_of<&Settings::recipe, kField>();
template <auto kField>
constexpr RecipeSetting::Member kOfPuzzles = member_of<&Settings::digging, kField>();

/// The variant is a part of the shape, so it must be set after the box.
constexpr RecipeSetting::Member kVariantOfShape = {
    Kind::name, false,
    [](const Settings& all) -> std::optional<SettingValue> {
        return Spelled<Variant>::value_of(all.recipe.shape.variant());
    },
    [](Settings& all, const SettingValue& value) {
        Shape& shape = all.recipe.shape;
        shape = shape.with_variant(Spelled<Variant>::from(value));
    }};

// A manifest's checksum covers the keys in this order, so a new row goes last, with the next version.
constexpr RecipeSetting kRecipeSettings[] = {
    {kBoxSetting, {"Recipe::shape", "--box", "box"}, 1, kOfGrids<&Recipe::shape>},
    {"method", {"Recipe::method", "--method", "method"}, 1, kOfGrids<&Recipe::method>},
    {"seed", {"Recipe::seed", "--seed", "seed"}, 1, kOfGrids<&Recipe::seed>},
    {"unique", {"Recipe::unique", "--unique", "unique=True"}, 1, kOfGrids<&Recipe::unique>},
    {"difficulty",
     {"Digging::difficulty", "--difficulty", "difficulty"},
     2,
     kOfPuzzles<&Digging::difficulty>},
    {"clues", {"Digging::clues", "--clues", "clues"}, 2, kOfPuzzles<&Digging::clues>},
    {"symmetry", {"Digging::symmetry", "--symmetry", "symmetry"}, 2, kOfPuzzles<&Digging::symmetry>},
    {"any_solutions",
     {"Digging::any_solutions", "--any-solutions", "any_solutions=True"},
     2,
     kOfPuzzles<&Digging::any_solutions>},
    {"balanced", {"Digging::balanced", "--balanced", "balanced=True"}, 3, kOfPuzzles<&Digging::balanced>},
    {kVariantSetting, {"Shape::variant", "--variant", "variant"}, 4, kVariantOfShape},
    {"regions", {"Recipe::regions", "--regions", "regions"}, 4, kOfGrids<&Recipe::regions>},
    {"replace_after",
     {"Digging::replace_after", "--replace-after", "replace_after"},
     5,
     kOfPuzzles<&Digging::replace_after>},
    {"rate", {"Digging::rate", "--rate", "rate=True"}, 6, kOfPuzzles<&Digging::rate>},
    {"rating", {"Digging::rating", "--rating", "rating"}, 6, kOfPuzzles<&Digging::rating>},
};

}  // namespace

std::span<const RecipeSetting> recipe_settings() {
    return kRecipeSettings;
}

bool makes_stream(std::uint64_t version) {
    return version == stream_version;
}

}  // namespace sudokugen::detail
