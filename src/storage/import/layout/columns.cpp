// Chooses, of the columns that one container offers, those that are read together.
#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "storage/import/layout/survey.hpp"

namespace sudokugen::detail {
namespace {

bool have_one_size(const Place& a, const Place& b) {
    return a.notation.side == b.notation.side && a.is_whole == b.is_whole;
}

bool can_stand_together(const Column& first, const Column& second) {
    // Dates and ratings nearly fit now and then. Beside grids in which 0 is a digit, a short number has lost
    // a cell, and not a leading blank.
    const auto is_out = [](const Column& c, const Column& other) {
        return c.damaged > c.records + kTypo || (c.place.notation.restores_zeros && other.counts_from_zero());
    };
    const Place& a = first.place;
    const Place& b = second.place;
    return have_one_size(a, b) && !a.overlaps(b) && !is_out(first, second) && !is_out(second, first) &&
           (a.fields == 1 || b.fields == 1 || a.record_fields == b.record_fields);
}

/// Columns that stand beside each other in a record, the best first.
struct Team {
    Columns columns;
    Columns further{};  ///< Those after its first puzzle and its first solution.
    std::int64_t score = 0;
};

/// Whether a path of JSON keys leads through a place in a list, as "2.board" does.
bool is_in_list(std::string_view path) {
    const auto starts_number = [](char c, char next) { return c == '.' && is_digit(next); };
    return path.empty() || is_digit(path[0]) || std::ranges::adjacent_find(path, starts_number) != path.end();
}

/// A record has one puzzle and one solution. Further grids in it count only as alternatives to choose from,
/// which needs several such records and, in JSON, names. Otherwise they may be records themselves, which a
/// deeper container will find.
bool is_alternative(const Column& column, const Survey& survey, const ReadOptions& options) {
    const bool is_asked = options.column || !options.column_name.empty();
    if (!survey.container.is_json())
        return is_asked || column.grids > 1 || (column.is_fenced && column.place.fields > 1);
    const std::string& path = survey.container.keys[column.place.field];
    if (is_in_list(path)) return false;
    return column.place.is_plain() && (column.grids > 1 || (is_asked && path.find('.') == std::string::npos));
}

/// `seed`, and the best of the others that can stand beside it and beside each other.
Team team_of(const Column& seed, const std::vector<Column>& ranked) {
    Team team{{&seed}};
    for (const Column& column : ranked) {
        // Empty fields and frames fit anywhere.
        const bool is_filler = column.score <= 0 && (column.place.fields > 1 || !column.place.is_whole);
        const auto admits = [&](const Column* c) { return can_stand_together(*c, column); };
        if (!is_filler && std::ranges::all_of(team.columns, admits)) team.columns.push_back(&column);
    }
    std::ranges::sort(team.columns);
    // A puzzle counts its digits as its solution does, which outweighs whatever its own zeros suggest.
    const auto solution = std::ranges::find(team.columns, false, &Column::has_puzzles);
    const Column& standard = solution == team.columns.end() ? seed : **solution;
    std::array<bool, 2> has_role{};
    for (const Column* const column : team.columns) {
        team.score += column->score;
        if (std::exchange(has_role.at(column->has_puzzles() ? 1 : 0), true)) {
            team.further.push_back(column);
            // Short rows side by side are likelier one row of numbers such as 04.
            if (!column->place.is_whole) team.score -= kSureSign;
        }
        if (column->counts_from_zero() != standard.counts_from_zero())
            team.score -= kSureSign + column->clues / column->side();
    }
    return team;
}

/// Whether the grids could just as well start at another cell. In a lone puzzle nothing shows which cell is
/// the odd one, since a shifted puzzle often breaks no rule.
bool is_shifted_rival(const Column& rival, const Column& column) {
    const Place& a = rival.place;
    const Place& b = column.place;
    const bool is_shift = have_one_size(a, b) && a.overlaps(b) && a.front != b.front && a.half == b.half &&
                          a.extras() == b.extras() && a.notation.spacing == b.notation.spacing &&
                          a.notation.marks == b.notation.marks;
    const bool is_lone = column.records == 1 && column.has_puzzles() && rival.is_fenced == column.is_fenced;
    return is_shift && rival.records > 0 && rival.fingerprint != column.fingerprint &&
           (is_lone || rival.score + kTie >= column.score);
}

}  // namespace

void choose_columns(std::vector<Column> all, Survey& survey, const ReadOptions& options) {
    if (all.empty()) return;
    std::ranges::stable_sort(all, {}, [](auto& c) {
        return std::tuple(-c.score, c.place.halves, c.place.record_fields, c.place.extras());
    });
    // The best column may hide its neighbour, by taking that one's blanks for separators. So each has a team.
    std::vector<Team> teams(all.size());
    std::ranges::transform(all, teams.begin(), [&](const Column& seed) { return team_of(seed, all); });
    // A tie goes to the reading that leaves nothing out. Where a grid a line and a row a line tie, naming our
    // format settles it. So do frames, and blank lines between the grids.
    const auto merit_of = [&](const Team& team) {
        const Column& best = *team.columns[0];
        const bool has_gaps = survey.records.size() - best.records > (best.grids > 1 ? 0 : kSlip);
        return std::pair(
            best.place.extras() + best.place.halves == 1 && !best.place.notation.has_spaces_for_blanks(),
            best.place.is_whole ? options.format == Format::line
                                : options.format == Format::grid || has_gaps);
    };
    const Team& kept =
        *std::ranges::max_element(teams, {}, [&](const Team& t) { return std::pair(t.score, merit_of(t)); });
    survey.score = kept.score;
    for (const Column* const column : kept.columns) {
        survey.columns.push_back(*column);
        if (std::ranges::count(kept.further, column) > 0) {
            survey.score -= is_alternative(*column, survey, options) ? 0 : column->score;
        } else if (column->has_puzzles() && !kept.columns[0]->has_puzzles()) {
            survey.score += column->rarity;  // The solution shows the size, whatever digits its puzzle lacks.
        }
        const std::int64_t flaws =
            std::max<std::int64_t>(static_cast<std::int64_t>(column->ink()) - column->score, 0);
        if (column->is_fenced) survey.fence_bonus = std::max(survey.fence_bonus, kStrongSign) + flaws;
    }
    for (const Team& team : teams) {
        const bool is_tied = team.score + kTie >= kept.score && merit_of(team) >= merit_of(kept);
        if (is_tied && team.columns[0]->side() != survey.columns[0].side())
            survey.rival_side = team.columns[0]->side();
    }

    std::ranges::stable_sort(survey.columns, {}, &Column::is_noise);
    for (const Column& other : all) {
        const Place& place = other.place;
        const auto overlaps = [&](const Column* c) { return c->place.overlaps(place); };
        const auto has_field = [&](const Column* c) {
            return place.field - c->place.field < c->place.fields;
        };
        const auto has_its_cells = [&](const Column& c) {
            return c.fingerprint == other.fingerprint || (overlaps(&c) && c.place.front == place.front);
        };

        if (std::ranges::any_of(kept.columns, [&](const Column* c) { return is_shifted_rival(other, *c); }) &&
            std::ranges::count_if(kept.columns, overlaps) == 1 &&
            std::ranges::none_of(survey.columns, has_its_cells)) {
            survey.columns.push_back(other);
        } else if (place.is_whole && place.fields == 1 && other.repeats == 0 && other.clues >= other.side() &&
                   std::ranges::none_of(kept.columns, has_field)) {
            survey.other_fields.insert(place.field);
        }
    }
    // Grids of another size in a list are records themselves, which a deeper container will report.
    const auto is_listed = [&](std::size_t field) { return is_in_list(survey.container.keys[field]); };
    if (survey.container.is_json() && std::ranges::any_of(survey.other_fields, is_listed))
        survey.score -= kSureSign;
}

}  // namespace sudokugen::detail
