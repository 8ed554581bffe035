#include "storage/formats/parquet/label.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "base/support/characters.hpp"
#include "base/support/names.hpp"
#include "core/model/recipe_settings.hpp"
#include "sudokugen/version.hpp"

namespace sudokugen::detail::parquet {
namespace {

/// A release that knows only classic grids must not take others for those.
constexpr std::uint64_t kClassicLabel = 1;
constexpr std::uint64_t kVariantLabel = 2;
constexpr std::string_view kKeyPrefix = "sudokugen.";
/// In the order of `Payload`.
constexpr std::array<std::string_view, 4> kPayloadNames = {"grids", "puzzles", "pairs", "answers"};

/// The others are written only where they differ from their defaults.
bool is_always_written(const RecipeSetting& setting) {
    return setting.since <= kPuzzlesManifest && !setting.is_optional();
}

class LabelReader {
public:
    explicit LabelReader(const KeyValues& keys) : keys_(keys) {}

    bool has(std::string_view key) const { return keys_.contains(fmt::format("{}{}", kKeyPrefix, key)); }

    std::string_view text(std::string_view key) const {
        if (!has(key)) fail_data("it lacks {}{}", kKeyPrefix, key);
        return keys_.at(fmt::format("{}{}", kKeyPrefix, key));
    }
    std::uint64_t number(std::string_view key) const {
        const std::optional<std::uint64_t> number = number_in<std::uint64_t>(text(key));
        if (!number) fail_data("'{}' is no number", text(key));
        return *number;
    }

    /// Leaves the default where a footer may lack the key.
    void read(const RecipeSetting& setting, Settings& settings) const {
        if (has(setting.key) || is_always_written(setting)) setting.member.set(settings, value(setting));
    }

private:
    SettingValue value(const RecipeSetting& setting) const {
        using Kind = SettingValue::Kind;
        const std::string_view all = text(setting.key);
        switch (setting.member.kind) {
            case Kind::flag: return {.number = all == "true" ? 1U : 0U};
            case Kind::number: return {.number = number(setting.key)};
            case Kind::name: return {.name = std::string(all)};
            case Kind::span: break;
        }
        const auto ends = number_pair_in<std::uint64_t>(all, '-');
        if (!ends) fail_data("'{}' is no span of numbers", all);
        return {.number = ends->first, .last = ends->second};
    }

    const KeyValues& keys_;
};

std::string as_label_text(SettingValue::Kind kind, const SettingValue& value) {
    using enum SettingValue::Kind;
    if (kind == flag) return value.number != 0 ? "true" : "false";
    if (kind == span) return fmt::format("{}-{}", value.number, value.last);
    return kind == name ? value.name : std::to_string(value.number);
}

Label label_in(const LabelReader& label) {
    const bool has_recipe = label.has("stream_version") && makes_stream(label.number("stream_version"));
    const bool has_digging =
        has_recipe && std::ranges::any_of(recipe_settings(), [&](const RecipeSetting& setting) {
            return setting.member.is_of_puzzles && label.has(setting.key);
        });
    Settings settings;
    for (const RecipeSetting& setting : recipe_settings()) {
        // A file has its shape even if its recipe is not known.
        const bool is_of_shape = setting.key == kBoxSetting || setting.key == kVariantSetting;
        if (is_of_shape || (setting.member.is_of_puzzles ? has_digging : has_recipe))
            label.read(setting, settings);
    }
    const Shape shape = settings.recipe.shape;
    const Contents contents{
        .shape = shape,
        .first = label.number("start"),
        .recipe = has_recipe ? std::optional(settings.recipe) : std::nullopt,
        .payload = parse_name<Payload>(kPayloadNames, label.text("records"), "kind of record"),
        .digging = has_digging ? std::optional(settings.digging) : std::nullopt};
    return {contents,
            spelling_for(shape, label.text("alphabet"), label.has("blank") ? label.text("blank") : "")};
}

}  // namespace

std::uint64_t text_bytes(Shape shape) {
    std::uint64_t row = 0;
    for (unsigned digit = 1; digit <= shape.side(); ++digit) row += fmt::format_int(digit).size() + 1;
    return row * shape.side();
}

KeyValues write_label(const Label& label) {
    KeyValues keys;
    const auto add = [&](std::string_view key, const auto& value) {
        keys[fmt::format("{}{}", kKeyPrefix, key)] = fmt::format("{}", value);
    };
    const Contents& contents = label.contents;
    const bool is_classic = contents.shape.variant() == Variant::classic;
    add("version", is_classic ? kClassicLabel : kVariantLabel);
    if (!is_classic) add(kVariantSetting, to_string(contents.shape.variant()));
    add(kBoxSetting, contents.shape.name());
    add("records", kPayloadNames.at(static_cast<std::size_t>(contents.payload)));
    add("start", contents.first);
    add("alphabet", label.spelling.symbols);
    if (contents.payload != Payload::grids) add("blank", label.spelling.blank);
    if (!contents.recipe || (contents.payload == Payload::grids && contents.has_spare_grids())) return keys;
    add("stream_version", stream_version);
    const Settings settings{*contents.recipe, contents.digging.value_or(Digging{})};
    const bool has_digging = contents.digging && contents.payload != Payload::grids;
    for (const RecipeSetting& setting : recipe_settings()) {
        const std::optional<SettingValue> value = setting.member.get(settings);
        if (!value || (setting.member.is_of_puzzles && !has_digging)) continue;
        if (is_always_written(setting) || !setting.has_default_in(settings))
            add(setting.key, as_label_text(setting.member.kind, *value));
    }
    return keys;
}

Label read_label(const KeyValues& keys) {
    const LabelReader label(keys);
    try {
        const std::uint64_t version = label.number("version");
        if (version == kClassicLabel || version == kVariantLabel) return label_in(label);
    } catch (const Error& error) {
        fail_data("the footer needs a newer sudokugen: {}", error.message());
    }
    fail_data("version {} of our Parquet files needs a newer sudokugen", label.text("version"));
}

}  // namespace sudokugen::detail::parquet
