#include "storage/import/layout/variant_field.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "base/support/message.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {

namespace {

std::optional<Variant> variant_named(std::string_view word) {
    return find_variant(lower_case(word));
}

bool names_variant(std::string_view name) {
    return name.size() == kVariantColumn.size() && lower_case(name) == kVariantColumn;
}

bool starts_like_data(std::string_view field) {
    return !field.empty() && (is_digit(field[0]) || field[0] == '.');
}

/// What each record after any header has in the field.
std::vector<std::string_view> list_variant_words(const SplitSample& sample) {
    std::optional<std::size_t> place = find_variant_field(sample.container.keys);
    std::vector<std::string_view> words;
    for (const TextRecord& record : sample.records) {
        if (place && !record.field(*place).empty()) words.push_back(record.field(*place));
        if (place || !sample.container.is_table()) continue;
        for (std::size_t field = 0; field < record.fields.size(); ++field) {
            if (names_variant(record.field(field))) place = field;
        }
        // A header below the first row of data is that of another file, which was joined on.
        if (!place && record.fields.size() > 1 && std::ranges::any_of(record.fields, starts_like_data)) break;
    }
    return words;
}

}  // namespace

std::optional<Variant> find_stated_variant(Sample sample, std::span<const Container> containers,
                                           bool is_ours) {
    for (const Container& container : containers) {
        const SplitSample split(sample, container);
        const std::vector<std::string_view> words = list_variant_words(split);
        for (const std::string_view word : words) {
            if (const std::optional<Variant> variant = variant_named(word)) return variant;
        }
        if (is_ours && !words.empty())
            fail_data("the variant '{:.40}' is damaged, or needs a newer sudokugen", words.front());
    }
    return std::nullopt;
}

std::optional<std::size_t> find_variant_field(std::span<const std::string> names) {
    const auto found = std::ranges::find_if(names, names_variant);
    return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

void settle_variant_field(bool is_stated, Layout& layout) {
    if (!layout.variant_field || layout.spec.contents.shape.variant() == Variant::classic) return;
    if (is_stated) {
        layout.uses[*layout.variant_field].is_defined = true;
    } else {
        layout.variant_field.reset();
    }
}

void question_unnamed_variant(const TextRecord& row, Layout& layout) {
    for (std::size_t field = 0; field < row.fields.size(); ++field) {
        if (variant_named(row.field(field)).value_or(Variant::classic) == Variant::classic) continue;
        layout.spec.doubts.push_back(message(
            "field {} says '{}', but the classic rules are taken; `ReadOptions::variant` chooses others",
            field + 1, row.field(field)));
    }
}

bool names_a_variant(std::string_view field) {
    return variant_named(field).has_value();
}

std::optional<std::string> find_other_variant(std::string_view field, Variant variant) {
    if (field == to_string(variant) || variant_named(field).value_or(Variant::classic) == variant)
        return std::nullopt;
    if (field.empty())
        return fmt::format("it states no variant, where the others are {}", to_string(variant));
    return fmt::format("its variant is '{:.40}', where the others are {}", field, to_string(variant));
}

}  // namespace sudokugen::detail
