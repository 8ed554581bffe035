// Turns the survey that won into the layout by which the whole file is read.
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/support/message.hpp"
#include "storage/formats/cells/alphabet.hpp"
#include "storage/import/layout/marks.hpp"
#include "storage/import/layout/regions_field.hpp"
#include "storage/import/layout/survey.hpp"
#include "storage/import/layout/variant_field.hpp"
#include "storage/import/titles.hpp"

namespace sudokugen::detail {
namespace {

/// The fewest fields of any row that is long enough for the grids. A lone row shows nothing of what is usual.
std::size_t count_usual_fields(const Survey& survey) {
    const Place& place = survey.columns[0].place;
    std::vector<std::size_t> counts;
    for (const TextRecord& record : survey.records) {
        if (record.kind == TextRecord::Kind::row && record.fields.size() >= place.field + place.fields)
            counts.push_back(record.fields.size());
    }
    return counts.size() > 1 ? std::ranges::min(counts) : 1;
}

/// Finds the lines above the first grid that need hold none, and returns the names of the fields.
std::vector<std::string> read_head(const Survey& survey, Layout& layout) {
    const Column& best = survey.columns[0];
    const TextRecord& first = survey.first_record();
    if (survey.container.is_json()) {
        // JSON lines may open with a record that describes the file, in keys of its own.
        const TextRecord& head = survey.records[0];
        if (head.line == first.line || !head.field(best.place.field).empty()) return survey.container.keys;
        for (std::size_t field = 0; field < head.fields.size(); ++field) {
            if (!head.field(field).empty() && first.field(field).empty()) layout.preface_lines = head.line;
        }
        return survey.container.keys;
    }
    if (layout.container != Container::Kind::table) return {};
    layout.fields = best.place.fields > 1 ? best.place.record_fields : first.fields.size();
    layout.usual_fields = count_usual_fields(survey);
    std::vector<std::string> names;
    if (const TextRecord* const header = find_header(survey.records, best.first_record, best.place)) {
        layout.preface_lines = header->line;
        layout.header = header->text;
        for (const std::string_view field : header->fields) names.emplace_back(trimmed(field));
        return names;
    }
    // Up to the first grid, or the first row that starts with its number.
    for (const TextRecord& record : std::span(survey.records).first(best.first_record)) {
        if (record.fields.size() == layout.fields && is_decimal(record.field(0))) break;
        layout.preface_lines = record.line;
    }
    return names;
}

/// Adds a column for each further field, or part of one, that looks like a grid in most records and fits no
/// place. Its records will be reported, or it will be named in a warning.
void add_unreadable_columns(Survey& survey, std::size_t fields) {
    const Column best = survey.columns[0];
    if (!best.place.is_whole && best.place.halves == 1) return;
    const auto add_unless_read = [&](const Place& place) {
        const auto has_it = [&](const Column& column) { return column.place.overlaps(place); };
        if (survey.other_fields.contains(place.field) || std::ranges::any_of(survey.columns, has_it)) return;
        const PlaceReader other(place);
        const auto resembles = [&](const TextRecord& record) {
            const std::string_view text = other.text_in(record);
            if (place.fields > 1) return std::ranges::any_of(text, is_alphanumeric);
            return place.field == best.place.field || resembles_grid(text, other.parser());
        };
        if (is_most(std::ranges::count_if(survey.records, resembles), best.records))
            survey.columns.push_back(
                {{.place = place, .stacking = place.is_whole ? std::nullopt : best.stacking}});
    };
    if (Place place = best.place; place.fields > 1) {
        // The cells to the left of the grid, and those to its right.
        for (const auto& [field, count] : {std::pair(place.field - place.front, place.front),
                                           std::pair(place.field + place.fields, place.back)}) {
            place.field = field;
            place.fields = std::min<std::size_t>(count, place.cells());
            if (count >= place.least_cells()) add_unless_read(place);
        }
        return;
    }
    for (Place place{best.place.notation}; place.field < fields; ++place.field) add_unless_read(place);
    Place place = best.place;
    for (place.stretch = 0; place.stretch < place.stretches; ++place.stretch) {
        for (place.half = 0; place.half < place.halves; ++place.half) add_unless_read(place);
    }
}

/// Files that were joined may have their grids under different keys, which then never meet in a record.
void join_other_keys(Survey& survey, Layout& layout) {
    const Column& best = survey.columns[0];
    const auto stands_in = [&](const Column& column) {
        const auto has_both = [&](const TextRecord& r) {
            return !r.field(best.place.field).empty() && !r.field(column.place.field).empty();
        };
        return column.has_puzzles() == best.has_puzzles() && std::ranges::none_of(survey.records, has_both);
    };
    if (!std::all_of(survey.columns.begin() + 1, survey.columns.end(), stands_in)) return;
    for (; survey.columns.size() > 1; survey.columns.pop_back())
        layout.alternatives.push_back(survey.columns.back().place);
}

/// For puzzles with no solutions to bear their reading out.
void question_puzzles(const Column& puzzles, Layout& layout, const ReadOptions& options) {
    Notation& notation = layout.main.notation;
    // Past the standard symbols, we write numbers ourselves, with 0 for a blank.
    const bool may_be_ours = notation.side > kStandardSymbols.size();
    if (notation.zero_is_a_digit() && !notation.is_guessed)
        notation.from_zero &= zero_stays_a_digit(options, puzzles.partial > 0, may_be_ours, layout.spec);
    if (notation.restores_zeros)
        layout.spec.doubts.emplace_back(
            "putting back the leading zeros that short puzzles seem to have lost");
}

/// Only the fields that the first records have count. Further ones are those of two rows that have run into
/// one, which will be reported.
void name_columns(Survey& survey, std::span<const std::string> names, std::size_t fields) {
    std::erase_if(survey.columns, [&](const Column& column) { return column.place.field >= fields; });
    survey.other_fields.erase(survey.other_fields.lower_bound(fields), survey.other_fields.end());
    for (Column& column : survey.columns) {
        if (column.place.fields == 1 && column.place.field < names.size())
            column.name = names[column.place.field];
    }
    // At side 1, any count can pass for a grid.
    const auto is_count = [](const Column& c) {
        const auto is_that_number = [&](const OwnColumn& ours) {
            return ours.name == c.name && !ours.holds_cells() && ours.words.empty();
        };
        return c.side() == 1 && std::ranges::any_of(own_columns(), is_that_number);
    };
    if (!std::ranges::all_of(survey.columns, is_count)) std::erase_if(survey.columns, is_count);
}

/// A table that was made from one of ours has fields that say something about a puzzle.
void find_claims(const Survey& survey, std::span<const std::string> names, bool reads_puzzles,
                 Layout& layout) {
    const auto field = [&](std::string_view name) -> std::size_t {
        const auto found = std::ranges::find(names, name, lower_case);
        return found == names.end() ? kNone : found - names.begin();
    };
    if (field(kIndexColumn) == 0) layout.uses[0].is_defined = true;
    const auto is_missing = [&](const OwnColumn& column) {
        return !column.is_optional() && field(column.name) == kNone;
    };
    if (field(kPuzzleColumn) == kNone || std::ranges::any_of(facts_among(own_columns()), is_missing)) return;
    if (!layout.main.is_whole || layout.main.fields > 1) return;
    const bool is_own = are_own_columns(names, kSolutionColumn);
    std::vector<Claim> claims = claims_among(names, is_own);
    // Under the name of one of our counts, another program may have grids or lists.
    std::erase_if(claims, [&](const Claim& claim) {
        const auto is_long = [&](const TextRecord& record) {
            return record.field(claim.field).size() >= layout.main.cells();
        };
        return !is_own && claim.column.words.empty() &&
               is_most(std::ranges::count_if(survey.records, is_long), survey.columns[0].records);
    });
    for (const Claim& claim : claims) layout.uses[claim.field].is_defined = true;
    if (!reads_puzzles) return;
    layout.take_claims(std::move(claims));
    if (!layout.solution && field(kSolutionColumn) != kNone && field(kSolutionColumn) != layout.main.field)
        layout.solution.emplace(layout.main).field = field(kSolutionColumn);
}

/// Unlike "solved" or "solution_time".
bool names_one_answer(const std::string& name) {
    return lower_case(name).ends_with("answer") || lower_case(name).ends_with("solution");
}

/// Words in place of a grid. A flag, as under "has_solution", is none.
bool is_excuse(std::string_view text, const CellParser& parser) {
    constexpr std::array<std::string_view, 4> kFlags = {"true", "false", "yes", "no"};
    const auto letters = std::ranges::count_if(text, is_letter);
    return letters > std::max<std::ptrdiff_t>(2 * std::ranges::count_if(text, is_digit), 1) &&
           std::ranges::count(kFlags, lower_case(text)) == 0 && !has_grid_in_it(text, parser);
}

/// A field that is named for solutions and has none in the sample may have some later. It may be empty, or,
/// in the log of a weak solver, have words such as "I give up".
std::optional<std::size_t> find_field_without_solutions(const Survey& survey,
                                                        std::span<const std::string> names) {
    const Column& best = survey.columns[0];
    if (!best.place.is_whole || !best.place.is_one_field()) return std::nullopt;
    const std::span records = std::span(survey.records).subspan(best.first_record);
    const PlaceReader place(best.place);
    for (std::size_t field = 0; field < names.size(); ++field) {
        const auto is_empty = [&](const TextRecord& record) {
            return record.field(field).empty() || is_blank_word(record.field(field));
        };
        const auto has_no_answer = [&](const TextRecord& record) {
            return is_empty(record) || is_excuse(record.field(field), place.parser());
        };
        const auto has_field = [&](const Column& column) { return column.place.field == field; };
        if (field == survey.regions_field || !names_solution(names[field]) ||
            std::ranges::any_of(survey.columns, has_field))
            continue;
        if (std::ranges::all_of(records, is_empty) ||
            (names_one_answer(names[field]) &&
             is_most(std::ranges::count_if(records, has_no_answer), records.size())))
            return field;
    }
    return std::nullopt;
}

std::string name_of_place(std::span<const std::string> names, const Place& place) {
    const std::string name = name_of_field(place.fields == 1 ? names : names.first(0), place.field);
    return name.starts_with('\'') ? name : "field " + name;
}

/// Says where in a record the grids are.
std::string describe_places(const Survey& survey, std::span<const std::string> names, const Roles& roles,
                            const Layout& layout) {
    const bool has_fields = survey.records[roles.main->first_record].fields.size() > 1;
    std::string where;
    if (has_fields) where += (layout.main.fields > 1 ? " from " : " in ") + name_of_place(names, layout.main);
    if (layout.solution && roles.beside != nullptr)
        where += " with solutions " +
                 (has_fields ? "in " + name_of_place(names, *layout.solution) : "beside them");
    return where;
}

/// The ledger would find these too, but here we can say how to read them instead.
void tell_of_other_grids(const Survey& survey, std::span<const std::string> names, const Roles& roles,
                         Layout& layout) {
    std::vector<std::string> unread;
    const auto mark = [&](const Place& place) {
        for (std::size_t i = place.field; i < std::min(place.field + place.fields, layout.uses.size()); ++i)
            layout.uses[i].has_other_grids = true;
    };
    for (const Column& column : survey.columns) {
        const auto repeats = [&](const Column* read) {
            return read != nullptr && column.records > 0 && read->fingerprint == column.fingerprint;
        };
        if (&column == roles.main || &column == roles.beside) continue;
        if (repeats(roles.main) || (repeats(roles.beside) && layout.solution)) {
            layout.repetitions.push_back(column.place);
            continue;
        }
        mark(column.place);
        if (!repeats(roles.beside)) unread.push_back(name_of_place(names, column.place));
    }
    for (const std::size_t field : survey.other_fields) {
        mark({.field = field});
        unread.push_back(name_of_place(names, {.field = field}));
    }
    if (roles.chosen != nullptr) mark({.fields = layout.uses.size()});
    if (unread.empty() || roles.chosen != nullptr) return;
    layout.spec.doubts.push_back(message(
        "{}what looks like a grid in {} is left unread; `ReadOptions::column_name` chooses what to read",
        layout.spec.has_puzzles && !roles.main->has_puzzles() ? "no record has a blank, and " : "",
        fmt::join(unread, " and in ")));
}

/// A file has one numbering, so a puzzle in the other would be read as other digits.
void question_zeros(const Survey& survey, Layout& layout) {
    std::vector<Place> places = layout.alternatives;
    places.push_back(layout.main);
    for (const Place& place : places) {
        const std::optional<std::uint64_t> line = find_puzzle_from_zero(survey, place, layout.solution);
        if (!line) continue;
        layout.spec.doubts.push_back(
            message("line {}: reading 0 as a blank, though it could be a digit there; naming the blank with "
                    "`ReadOptions::blank` settles that",
                    *line));
        return;
    }
}

void place_puzzles(const Survey& survey, const Roles& roles, const ReadOptions& options, Layout& layout) {
    layout.role = "puzzle";
    layout.has_marked_blanks = has_marked_blanks(survey, *roles.main);
    if (roles.beside == nullptr) {
        refuse_marked_clues(survey, *roles.main);
        question_puzzles(*roles.main, layout, options);
        return;
    }
    layout.solution = roles.beside->place;
    layout.spec.stacking = roles.beside->stacking;
}

void place_grids(const Roles& roles, Layout& layout) {
    layout.role = roles.beside != nullptr ? "solution" : "grid";
    if (roles.beside != nullptr) layout.passed_over = roles.beside->place;
    layout.spec.contents.has_unread_puzzles = roles.beside != nullptr;
}

}  // namespace

Layout make_layout(Survey& survey, const ReadOptions& options) {
    Layout layout{EntrySpec::single(survey.columns[0].side(), options), {}, survey.container.kind};
    layout.first_line = survey.first_record().line;
    layout.odd_blank = survey.odd_blank;
    const std::vector<std::string> names = read_head(survey, layout);
    const std::size_t fields = std::max({layout.fields, names.size(), std::size_t{1}});
    for (std::size_t field = 0; field < fields; ++field) layout.uses.push_back({name_of_field(names, field)});
    add_unreadable_columns(survey, fields);
    name_columns(survey, names, fields);
    if (survey.container.is_json() && !options.column && options.column_name.empty())
        join_other_keys(survey, layout);

    const std::size_t unsolved = find_field_without_solutions(survey, names).value_or(kNone);
    const bool has_unsolved = options.puzzles && unsolved != kNone;
    ReadOptions among_grids = options;
    if (has_unsolved && lower_case(names[unsolved]) == lower_case(options.column_name))
        among_grids.column_name.clear();
    const Roles roles = assign_roles(survey, among_grids);
    layout.main = roles.main->place;
    layout.spec.stacking = roles.main->stacking;
    layout.found_puzzles = roles.main->has_puzzles();
    layout.has_chosen_column = roles.chosen != nullptr;
    if (options.puzzles) {
        place_puzzles(survey, roles, options, layout);
    } else {
        place_grids(roles, layout);
    }
    find_claims(survey, names, options.puzzles, layout);
    layout.variant_field = find_variant_field(names);
    use_regions_field(survey.regions_field, layout);
    if (has_unsolved && !layout.solution) layout.solution.emplace(layout.main).field = unsolved;
    layout.expects_answers = layout.solution && layout.solution->field < names.size() &&
                             lower_case(names[layout.solution->field]).ends_with("answer");
    if (options.puzzles && options.blank.empty() && options.alphabet.empty() && layout.spec.doubts.empty())
        question_zeros(survey, layout);
    allow_late_changes(layout, roles.main->fills_field, options);

    if (layout.solution) layout.spec.has_grids = true;
    if (roles.beside == nullptr && !layout.solution) layout.spec.pairs = EntrySpec::Pairs::by_content;
    if (layout.main.notation.is_guessed) layout.spec.guessed_symbols = layout.main.notation.symbols;
    if (options.alphabet.empty()) layout.spec.counts_from_zero = layout.main.notation.zero_is_a_digit();
    describe_layout(layout, survey.container, describe_places(survey, names, roles, layout));
    tell_of_other_grids(survey, names, roles, layout);
    question_maps(survey, options, layout);
    if (names.empty() && !options.variant) question_unnamed_variant(survey.first_record(), layout);
    return layout;
}

}  // namespace sudokugen::detail
