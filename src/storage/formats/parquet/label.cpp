#include "storage/formats/parquet/label.hpp"

#include <array>
#include <charconv>
#include <cstdint>
#include <system_error>
#include <utility>

#include "base/support/names.hpp"
#include "sudokugen/version.hpp"

namespace sudokugen::detail::parquet {
namespace {

constexpr std::uint64_t kLabelVersion = 1;
constexpr std::string_view kKeyPrefix = "sudokugen.";
/// In the order of `Payload`.
constexpr std::array<std::string_view, 4> kPayloadNames = {"grids", "puzzles", "pairs", "answers"};

class LabelReader {
public:
    explicit LabelReader(const KeyValues& keys) : keys_(keys) {}

    bool has(std::string_view key) const { return keys_.contains(fmt::format("{}{}", kKeyPrefix, key)); }

    std::string_view text(std::string_view key) const {
        if (!has(key)) fail_data("it lacks {}{}", kKeyPrefix, key);
        return keys_.at(fmt::format("{}{}", kKeyPrefix, key));
    }
    std::uint64_t number(std::string_view key) const { return number_in<std::uint64_t>(text(key)); }
    bool flag(std::string_view key) const { return text(key) == "true"; }

    /// Such as 2x3 or 24-30.
    template <class Number>
    std::pair<Number, Number> pair(std::string_view key, char between) const {
        const std::string_view both = text(key);
        const std::size_t at = both.find(between);
        return {number_in<Number>(both.substr(0, at)), number_in<Number>(both.substr(at + 1))};
    }

private:
    template <class Number>
    static Number number_in(std::string_view digits) {
        Number number = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
        if (error != std::errc() || end != digits.data() + digits.size())
            fail_data("'{}' is no number", digits);
        return number;
    }

    const KeyValues& keys_;
};

Digging digging_in(const LabelReader& label) {
    Digging digging{.symmetry = parse_symmetry(label.text("symmetry")),
                    .any_solutions = label.flag("any_solutions"),
                    .balanced = label.has("balanced")};
    if (label.has("difficulty")) digging.difficulty = parse_grade(label.text("difficulty"));
    if (label.has("clues")) {
        const auto [least, most] = label.pair<std::uint64_t>("clues", '-');
        digging.clues = Clues{least, most};
    }
    return digging;
}

Label label_in(const LabelReader& label) {
    const auto [rows, columns] = label.pair<unsigned>("box", 'x');
    const Shape shape(rows, columns);
    Contents contents{.shape = shape,
                      .first = label.number("start"),
                      .payload = parse_name<Payload>(kPayloadNames, label.text("records"), "kind of record")};
    if (label.has("stream_version") && label.number("stream_version") == stream_version) {
        contents.recipe =
            Recipe{shape, label.number("seed"), parse_method(label.text("method")), label.flag("unique")};
        if (label.has("symmetry")) contents.digging = digging_in(label);
    }
    return {contents,
            spelling_for(shape, label.text("alphabet"), label.has("blank") ? label.text("blank") : "")};
}

}  // namespace

KeyValues write_label(const Label& label) {
    KeyValues keys;
    const auto add = [&](std::string_view key, const auto& value) {
        keys[fmt::format("{}{}", kKeyPrefix, key)] = fmt::to_string(value);
    };
    const Contents& contents = label.contents;
    add("version", kLabelVersion);
    add("box", contents.shape.name());
    add("records", kPayloadNames.at(static_cast<std::size_t>(contents.payload)));
    add("start", contents.first);
    add("alphabet", label.spelling.symbols);
    if (contents.payload != Payload::grids) add("blank", label.spelling.blank);
    if (!contents.recipe) return keys;
    add("stream_version", stream_version);
    add("method", to_string(contents.recipe->method));
    add("seed", contents.recipe->seed);
    add("unique", contents.recipe->unique);
    if (!contents.digging || contents.payload == Payload::grids) return keys;
    const Digging& digging = *contents.digging;
    add("symmetry", to_string(digging.symmetry));
    add("any_solutions", digging.any_solutions);
    if (digging.balanced) add("balanced", true);
    if (digging.difficulty) add("difficulty", to_string(*digging.difficulty));
    if (digging.clues) add("clues", fmt::format("{}-{}", digging.clues->least, digging.clues->most));
    return keys;
}

Label read_label(const KeyValues& keys) {
    const LabelReader label(keys);
    try {
        if (label.number("version") == kLabelVersion) return label_in(label);
    } catch (const Error& error) {
        fail_data("the footer needs a newer sudokugen: {}", error.message());
    }
    fail_data("version {} of our Parquet files needs a newer sudokugen", label.text("version"));
}

}  // namespace sudokugen::detail::parquet
