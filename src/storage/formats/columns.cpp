#include "storage/formats/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/model/grade.hpp"
#include "core/model/shapes.hpp"

namespace sudokugen::detail {
namespace {

using Value = OwnColumn::Value;

constexpr OwnColumn kOwnColumns[] = {
    {.name = kIndexColumn,
     .role = OwnColumn::Role::index,
     .get = [](const RecordSpan& records, std::size_t i) -> Value { return {records.index_of(i)}; }},
    {.name = kPuzzleColumn, .role = OwnColumn::Role::puzzle},
    {.name = kSolutionColumn, .role = OwnColumn::Role::solution, .can_be_empty = true},
    {.name = kCountColumn,
     .role = OwnColumn::Role::fact,
     .is_wanted =
         [](const Contents& contents) { return contents.payload == Payload::answers || contents.has_counts; },
     .can_be_empty = true,
     .get = [](const RecordSpan& records, std::size_t i) -> Value {
         const Facts facts = records.facts_of(i);
         return {facts.solutions.value_or(0), facts.solutions || facts.is_unreadable};
     },
     .set = [](Facts& facts, std::uint64_t value) { facts.solutions = value; },
     .most = UINT64_MAX},
    {.name = "clues",
     .role = OwnColumn::Role::fact,
     .get = [](const RecordSpan& records, std::size_t i) -> Value { return {records.count_clues(i)}; },
     .set = [](Facts& facts, std::uint64_t value) { facts.clues = static_cast<std::uint32_t>(value); }},
    {.name = "difficulty",
     .role = OwnColumn::Role::fact,
     .can_be_empty = true,
     .words = kGradeNames,
     .get = [](const RecordSpan& records, std::size_t i) -> Value {
         const std::optional<Grade> grade = records.facts_of(i).grade;
         return {static_cast<std::uint64_t>(grade.value_or(Grade::easy)), grade.has_value()};
     },
     .set = [](Facts& facts, std::uint64_t value) { facts.grade = static_cast<Grade>(value); }},
    {.name = kRatingColumn,
     .role = OwnColumn::Role::fact,
     .is_wanted = [](const Contents& contents) { return contents.has_ratings; },
     .can_be_empty = true,
     .is_ambiguous = true,
     .get = [](const RecordSpan& records, std::size_t i) -> Value {
         const std::optional<std::uint32_t> rating = records.facts_of(i).rating;
         return {rating.value_or(0), rating.has_value()};
     },
     .set = [](Facts& facts, std::uint64_t value) { facts.rating = static_cast<std::uint32_t>(value); }},
    {.name = kVariantColumn,
     .role = OwnColumn::Role::variant,
     .is_wanted = [](const Contents& contents) { return contents.shape.variant() != Variant::classic; },
     .words = kVariantNames,
     .get = [](const RecordSpan& records, std::size_t /*i*/) -> Value {
         return {static_cast<std::uint64_t>(records.shape.variant())};
     }},
    {.name = kRegionsColumn,
     .role = OwnColumn::Role::regions,
     .is_wanted = [](const Contents& contents) { return contents.shape.has_regions(); }},
};

}  // namespace

std::optional<std::uint64_t> OwnColumn::value_of_word(std::string_view word) const {
    const auto found = std::ranges::find(words, word);
    return found == words.end() ? std::optional<std::uint64_t>() : found - words.begin();
}

void OwnColumn::note_garbled(Facts& facts) const {
    facts.garbled_column =
        static_cast<std::uint8_t>(std::ranges::find(kOwnColumns, name, &OwnColumn::name) - kOwnColumns);
}

void note_column(std::string_view name, Contents& contents) {
    contents.has_counts |= name == kCountColumn;
    contents.has_ratings |= name == kRatingColumn;
}

std::string describe_garbled(const Facts& facts) {
    const OwnColumn& column = kOwnColumns[facts.garbled_column.value()];
    return fmt::format("its '{}' is no whole number from 0 to {}", column.name, column.most);
}

std::span<const OwnColumn> own_columns() {
    return kOwnColumns;
}

std::vector<OwnColumn> columns_for(const Contents& contents) {
    const bool has_puzzles = contents.payload != Payload::grids;
    std::vector<OwnColumn> columns;
    for (OwnColumn column : kOwnColumns) {
        const bool needs_puzzles =
            column.role == OwnColumn::Role::puzzle || column.role == OwnColumn::Role::fact;
        // Only beside a puzzle can a solution be missing.
        column.can_be_empty = column.can_be_empty && has_puzzles;
        if ((has_puzzles || !needs_puzzles) && (!column.is_optional() || column.is_wanted(contents)))
            columns.push_back(column);
    }
    return columns;
}

std::vector<OwnColumn> facts_among(std::span<const OwnColumn> columns) {
    std::vector<OwnColumn> facts = after_solution(columns);
    std::erase_if(facts, [](const OwnColumn& column) { return column.role != OwnColumn::Role::fact; });
    return facts;
}

std::vector<OwnColumn> after_solution(std::span<const OwnColumn> columns) {
    const auto is_after = [](const OwnColumn& column) { return column.role > OwnColumn::Role::solution; };
    return {std::ranges::find_if(columns, is_after), columns.end()};
}

bool are_own_columns(std::span<const std::string> names, std::string_view grids) {
    // Without a variant, a field of that name is another program's.
    const bool has_regions = names.size() >= 2 && names.back() == kRegionsColumn;
    if (has_regions && names[names.size() - 2] != kVariantColumn) return false;
    if (has_regions) names = names.first(names.size() - 1);
    if (!names.empty() && names.back() == kVariantColumn) names = names.first(names.size() - 1);
    if (names.size() == 2) return names[0] == kIndexColumn && names[1] == grids;
    for (const OwnColumn& column : kOwnColumns) {
        if (!names.empty() && names.front() == column.name) {
            names = names.subspan(1);
        } else if (!column.is_optional()) {
            return false;
        }
    }
    return names.empty();
}

}  // namespace sudokugen::detail
