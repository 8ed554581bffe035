#include "storage/import/layout/regions_field.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "base/support/message.hpp"
#include "core/model/regions.hpp"

namespace sudokugen::detail {
namespace {

/// 0 if the text is no map.
unsigned side_of_map(std::string_view text) {
    std::array<std::uint8_t, std::size_t{Regions::max_side} * Regions::max_side> numbers;
    unsigned side = 0;
    if (text.size() >= kLeastCells && text.size() < kLongLine) read_regions(text, side, numbers.data());
    return side;
}

}  // namespace

std::size_t hide_regions_field(Survey& survey) {
    unsigned side = 0;
    for (const TextRecord& record : survey.records) {
        for (std::size_t field = 0; side == 0 && record.fields.size() > 1 && field < record.fields.size();
             ++field) {
            side = side_of_map(record.field(field));
            if (side != 0) survey.regions_field = field;
        }
    }
    if (!survey.regions_field) return 0;
    std::size_t cells = 0;
    for (TextRecord& record : survey.records) {
        // A header's name stays.
        if (record.field(*survey.regions_field).size() < least_of(std::size_t{side} * side)) continue;
        std::string_view& text = record.fields[*survey.regions_field];
        text = text.substr(0, 0);
        cells += std::size_t{side} * side;
    }
    return cells;
}

void question_maps(const Survey& survey, Layout& layout) {
    if (layout.spec.contents.shape.has_regions()) return;
    const TextRecord& first = survey.first_record();
    for (std::size_t field = 0; field < std::min(first.fields.size(), layout.uses.size()); ++field) {
        if (side_of_map(first.field(field)) == layout.main.notation.side)
            layout.spec.doubts.push_back(
                message("the field {} is a map of regions; for jigsaws, use `Variant::jigsaw`",
                        layout.uses[field].name));
    }
}

void use_regions_field(std::optional<std::size_t> field, Layout& layout) {
    if (!field || *field >= layout.uses.size() || !layout.main.is_whole) return;
    layout.regions_field = field;
    layout.uses[*field].is_defined = true;
    layout.spec.has_regions = true;
}

}  // namespace sudokugen::detail
