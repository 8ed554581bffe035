#include "storage/import/layout/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/support/characters.hpp"

namespace sudokugen::detail {

std::string name_of_field(std::span<const std::string> names, std::size_t field) {
    const bool has_name = field < names.size() && !names[field].empty();
    return has_name ? fmt::format("'{}'", names[field]) : std::to_string(field + 1);
}

std::vector<Claim> claims_among(std::span<const std::string> names, bool is_own) {
    std::vector<Claim> claims;
    for (const OwnColumn& column : facts_among(own_columns())) {
        if (column.is_ambiguous && !is_own) continue;
        const auto found = std::ranges::find(names, column.name, lower_case);
        if (found != names.end()) claims.push_back({static_cast<std::size_t>(found - names.begin()), column});
    }
    return claims;
}

void allow_late_changes(Layout& layout, bool fills_field, const ReadOptions& options) {
    const Place& main = layout.main;
    if (main.notation.spacing == Notation::Spacing::solid && fills_field)
        layout.alternatives.emplace_back(main).notation.spacing = Notation::Spacing::glued;
    if (!options.puzzles || !options.blank.empty() || !main.is_whole) return;
    for (const Notation& notation : with_other_blanks(main.notation)) {
        // Only fields that are all cells can be cut at a delimiter.
        if (main.is_plain() || notation.spacing == main.notation.spacing)
            layout.alternatives.emplace_back(main).notation = notation;
    }
}

void describe_layout(Layout& layout, const Container& container, std::string_view where) {
    const Notation& notation = layout.main.notation;
    const bool has_odd_blank = layout.odd_blank && layout.odd_blank->field == layout.main.field;
    layout.spec.description = fmt::format(
        "{0}, {1}x{1} {2}{3}{4}, digits {5}, blank {6}", container.describe(), notation.side,
        layout.spec.has_puzzles ? "puzzles" : "grids", layout.main.is_whole ? "" : " a row at a time", where,
        notation.describe_digits(),
        has_odd_blank ? fmt::format("'{}'", layout.odd_blank->token) : notation.describe_blanks());
}

}  // namespace sudokugen::detail
