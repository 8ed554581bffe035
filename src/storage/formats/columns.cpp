#include "storage/formats/columns.hpp"

#include <algorithm>
#include <limits>

#include "core/model/grade.hpp"

namespace sudokugen::detail {
namespace {

using MaybeValue = std::optional<std::uint64_t>;

constexpr OwnColumn kOwnColumns[] = {
    {.name = kIndexColumn,
     .role = OwnColumn::Role::index,
     .from = OwnColumn::Tables::grids,
     .value_in = [](const RecordSpan& records, std::size_t i) -> MaybeValue { return records.index_of(i); }},
    {.name = kPuzzleColumn, .role = OwnColumn::Role::puzzle, .from = OwnColumn::Tables::puzzles},
    {.name = kSolutionColumn,
     .role = OwnColumn::Role::solution,
     .from = OwnColumn::Tables::grids,
     .can_be_empty = true},
    {.name = "solutions",
     .role = OwnColumn::Role::fact,
     .from = OwnColumn::Tables::answers,
     .can_be_empty = true,
     .value_in = [](const RecordSpan& records, std::size_t i) -> MaybeValue {
         const Facts facts = records.facts_of(i);
         return facts.is_undecided ? MaybeValue() : facts.solutions.value_or(0);
     },
     .claim = [](Facts& facts, std::uint64_t value) { facts.solutions = value; }},
    {.name = "clues",
     .role = OwnColumn::Role::fact,
     .from = OwnColumn::Tables::puzzles,
     .value_in = [](const RecordSpan& records, std::size_t i) -> MaybeValue {
         return records.count_clues(i);
     },
     .claim =
         [](Facts& facts, std::uint64_t value) {
             if (value <= std::numeric_limits<std::uint32_t>::max())
                 facts.clues = static_cast<std::uint32_t>(value);
         }},
    {.name = "difficulty",
     .role = OwnColumn::Role::fact,
     .from = OwnColumn::Tables::puzzles,
     .can_be_empty = true,
     .words = kGradeNames,
     .value_in = [](const RecordSpan& records, std::size_t i) -> MaybeValue {
         const std::optional<Grade> grade = records.facts_of(i).grade;
         return grade ? static_cast<std::uint64_t>(*grade) : MaybeValue();
     },
     .claim = [](Facts& facts, std::uint64_t value) { facts.grade = static_cast<Grade>(value); }},
};

}  // namespace

std::optional<std::uint64_t> OwnColumn::value_of_word(std::string_view word) const {
    const auto found = std::ranges::find(words, word);
    return found == words.end() ? MaybeValue() : found - words.begin();
}

std::vector<OwnColumn> columns_for(Payload payload) {
    using Tables = OwnColumn::Tables;
    const Tables table = payload == Payload::grids     ? Tables::grids
                         : payload == Payload::answers ? Tables::answers
                                                       : Tables::puzzles;
    std::vector<OwnColumn> columns;
    for (OwnColumn column : kOwnColumns) {
        // Only beside a puzzle can a solution be missing.
        if (table == Tables::grids && column.holds_cells()) column.can_be_empty = false;
        if (column.from <= table) columns.push_back(column);
    }
    return columns;
}

std::vector<OwnColumn> facts_for(Payload payload) {
    std::vector<OwnColumn> facts = columns_for(payload);
    std::erase_if(facts, [](const OwnColumn& column) { return column.role != OwnColumn::Role::fact; });
    return facts;
}

std::string header_for(Payload payload) {
    std::string header;
    for (const OwnColumn& column : columns_for(payload))
        header.append(header.empty() ? "" : ",").append(column.name);
    return header;
}

std::string keys_for(Payload payload) {
    std::string keys = header_for(payload);
    if (payload == Payload::grids) keys.replace(keys.find(kSolutionColumn), kSolutionColumn.size(), kGridKey);
    return keys;
}

}  // namespace sudokugen::detail
