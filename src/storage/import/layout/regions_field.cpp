#include "storage/import/layout/regions_field.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "base/support/message.hpp"
#include "core/model/regions.hpp"
#include "storage/formats/columns.hpp"

namespace sudokugen::detail {
namespace {

/// 0 if the text is no map.
unsigned side_of_map(std::string_view text) {
    std::array<std::uint8_t, std::size_t{Regions::max_side} * Regions::max_side> numbers;
    unsigned side = 0;
    if (text.size() >= kLeastCells && text.size() < kLongLine) read_regions(text, side, numbers.data());
    return side;
}

/// Whether the text is a map whose regions are not just the rows, the columns or boxes.
bool is_irregular_map(std::string_view text, unsigned side) {
    if (side_of_map(text) != side) return false;
    const Regions regions(text);
    const std::span map = regions.bytes();
    // Boxes have no edges but those that the first row and the first column cross.
    for (std::size_t cell = side; cell < map.size(); ++cell) {
        const std::size_t column = cell % side;
        const std::size_t start = cell - column;
        if (column > 0 && (map[cell] == map[cell - 1]) != (map[column] == map[column - 1])) return true;
        if ((map[cell] == map[cell - side]) != (map[start] == map[start - side])) return true;
    }
    return false;
}

std::optional<std::size_t> find_named_field(const Survey& survey) {
    const auto is_the_name = [](std::string_view name) {
        return lower_case(trimmed(name)) == kRegionsColumn;
    };
    const std::vector<std::string>& keys = survey.container.keys;
    if (const auto key = std::ranges::find_if(keys, is_the_name); key != keys.end())
        return key - keys.begin();
    if (!survey.container.is_table() || survey.records.empty()) return std::nullopt;
    const std::vector<std::string_view>& header = survey.records[0].fields;
    const auto name = std::ranges::find_if(header, is_the_name);
    return name == header.end() ? std::nullopt : std::optional<std::size_t>(name - header.begin());
}

std::optional<std::size_t> find_regions_field(const Survey& survey) {
    // The name alone is not enough: such a field may hold the number of regions, or a map's title.
    const std::optional<std::size_t> named = find_named_field(survey);
    for (const TextRecord& record : survey.records) {
        if (named && side_of_map(record.field(*named)) != 0) return named;
    }
    std::optional<std::size_t> found;
    for (const TextRecord& record : survey.records) {
        for (std::size_t field = 0; record.fields.size() > 1 && field < record.fields.size(); ++field) {
            if (side_of_map(record.field(field)) == 0) continue;
            if (!found) found = field;
            if (side_of_map(record.field(*found)) != 0 &&
                Regions(record.field(field)) != Regions(record.field(*found)))
                fail_usage("line {}: fields {} and {} are different maps; give the right one the name '{}'",
                           record.line, *found + 1, field + 1, kRegionsColumn);
        }
    }
    if (found || !named) return found;
    // If all its maps are faulty, it is read anyway, so that each record's fault is reported.
    const auto has_room_for_map = [field = *named](const TextRecord& record) {
        return record.field(field).size() >= kLeastCells;
    };
    return std::ranges::any_of(survey.records, has_room_for_map) ? named : std::nullopt;
}

}  // namespace

std::size_t hide_regions_field(Survey& survey) {
    survey.regions_field = find_regions_field(survey);
    if (!survey.regions_field) return 0;
    unsigned side = 0;
    for (const TextRecord& record : survey.records) {
        if (side == 0) side = side_of_map(record.field(*survey.regions_field));
    }
    std::size_t cells = 0;
    for (TextRecord& record : survey.records) {
        const std::size_t size = record.field(*survey.regions_field).size();
        // A header's name stays.
        if (size < (side == 0 ? kLeastCells : least_of(std::size_t{side} * side))) continue;
        std::string_view& text = record.fields[*survey.regions_field];
        text = text.substr(0, 0);
        cells += side == 0 ? size : std::size_t{side} * side;
    }
    return cells;
}

void question_maps(const Survey& survey, const ReadOptions& options, Layout& layout) {
    // At side 4, many a jigsaw's regions are boxes.
    constexpr std::size_t kRecordsToAsk = 16;
    if (layout.spec.contents.shape.has_regions()) return;
    const std::span records = std::span(survey.records).subspan(survey.columns[0].first_record);
    for (const TextRecord& record : records.first(std::min(records.size(), kRecordsToAsk))) {
        for (std::size_t field = 0; field < std::min(record.fields.size(), layout.uses.size()); ++field) {
            if (!is_irregular_map(record.field(field), layout.main.notation.side)) continue;
            const Message doubt =
                message("the field {} is a map of regions; for jigsaws, use `Variant::jigsaw`",
                        layout.uses[field].name);
            if (!options.variant) fail_data("{}", doubt);
            layout.spec.doubts.push_back(doubt);
            return;
        }
    }
}

void refuse_drawn_regions(std::string_view text, const ReadOptions& options) {
    if (options.variant || options.regions || !text.starts_with("+-")) return;
    for (std::size_t begin = 0, end = 0; end != kNone; begin = end + 1) {
        end = text.find('\n', begin);
        const std::string_view line = trimmed(text.substr(begin, end - begin), "\r");
        const bool is_border = line.find("+-") != kNone && line.find_first_not_of("+-| ") == kNone;
        // The border between two rows of boxes reaches the frame at both ends.
        if (is_border && (line.starts_with("|   ") || line.ends_with("   |")))
            fail_data("the frames show a jigsaw; give its map with `ReadOptions::regions`");
    }
}

void use_regions_field(std::optional<std::size_t> field, Layout& layout) {
    if (!field || *field >= layout.uses.size() || !layout.main.is_whole) return;
    layout.regions_field = field;
    layout.uses[*field].is_defined = true;
    layout.spec.has_regions = true;
}

}  // namespace sudokugen::detail
