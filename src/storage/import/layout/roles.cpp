// The one place that says which grids are puzzles and which are solutions.
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "base/support/fail.hpp"
#include "storage/import/layout/survey.hpp"

namespace sudokugen::detail {
namespace {

/// The columns that pass the test, or all of them if none does: a name or a depth only breaks a tie.
Columns narrowed(const Columns& columns, const std::function<bool(const Column*)>& test) {
    Columns kept;
    std::ranges::copy_if(columns, std::back_inserter(kept), test);
    return kept.empty() ? columns : kept;
}

constexpr auto is_named_puzzle = +[](const Column* column) { return names_puzzle(column->name); };
constexpr auto is_named_solution = +[](const Column* column) { return names_solution(column->name); };

/// By name where they have one, and by their number among all.
std::string list(const Columns& columns, const Columns& all) {
    std::vector<std::string> words;
    for (const Column* const column : columns) {
        const std::string number = std::to_string(std::ranges::find(all, column) - all.begin() + 1);
        words.push_back(column->name.empty() ? number : fmt::format("{} ({})", column->name, number));
    }
    return fmt::format("{}", fmt::join(words, ", "));
}

/// By its whole path of keys, or else by the last of them. Null if there is none.
const Column* find_named(const Columns& all, const std::string& name) {
    const std::string wanted = lower_case(name);
    const Column* by_last_key = nullptr;
    for (const Column* const column : all) {
        const std::string path = lower_case(column->name);
        if (path == wanted) return column;
        if (by_last_key == nullptr && path.ends_with('.' + wanted)) by_last_key = column;
    }
    return by_last_key;
}

/// Null if the options choose none, or one of a JSON document's lists instead.
const Column* find_chosen(const Columns& all, const ReadOptions& options, bool has_lists) {
    const bool number_chooses_list = has_lists && all.size() == 1;
    if (options.column && !number_chooses_list) {
        if (*options.column >= 1 && *options.column <= all.size()) return all[*options.column - 1];
        fail_usage("`ReadOptions::column` must be from 1 to {}, the number of grids in a record{}",
                   all.size(), all[0]->name.empty() ? "" : ": " + list(all, all));
    }
    if (options.column_name.empty()) return nullptr;
    const Column* const named = find_named(all, options.column_name);
    if (named != nullptr || has_lists) return named;
    fail_usage("`ReadOptions::column_name`: no grids are under '{}'; choose from {}", options.column_name,
               list(all, all));
}

/// Those that get a role. A mask has a grid's size too, and so may a list of places.
Columns players_among(const Columns& all, const Column* chosen) {
    const auto has_read_puzzles = [](const Column* c) {
        return c->partial > 0 && c->records > 0 && !c->is_no_sudoku();
    };
    const bool are_puzzles_read = std::ranges::any_of(all, has_read_puzzles);
    return narrowed(all, [&](const Column* c) {
        if (c == chosen || is_named_solution(c)) return true;
        if (are_puzzles_read && c->records + c->damaged == 0) return false;
        return !c->is_no_sudoku() || (is_named_puzzle(c) && !are_puzzles_read);
    });
}

struct Division {
    Columns puzzles;
    Columns solutions;
};

/// By their content. Where that is alike, names tell the two apart.
Division divide(const Columns& players) {
    const bool are_all_partial = std::ranges::all_of(players, &Column::has_puzzles);
    const bool are_all_complete = std::ranges::none_of(players, &Column::has_puzzles);
    const auto is_puzzle = [&](const Column* column) {
        if (are_all_partial && !std::ranges::all_of(players, is_named_solution))
            return !is_named_solution(column);
        if (are_all_complete && !std::ranges::all_of(players, is_named_puzzle))
            return is_named_puzzle(column);
        return column->has_puzzles();
    };
    Division division;
    for (const Column* const column : players)
        (is_puzzle(column) ? division.puzzles : division.solutions).push_back(column);
    return division;
}

}  // namespace

Roles assign_roles(const Survey& survey, const ReadOptions& options) {
    Columns all;
    for (const Column& column : survey.columns) all.push_back(&column);
    std::ranges::sort(all, {}, [](const Column* c) {
        return std::tie(c->place.field, c->place.stretch, c->place.front, c->place.half);
    });
    // In JSON, deeper keys repeat those above as metadata.
    const auto nearest_top = [&](const Columns& columns) {
        const auto depth = [](const Column* c) { return std::ranges::count(c->name, '.'); };
        const auto is_top = [&](const Column* c) {
            return depth(c) == depth(std::ranges::min(columns, {}, depth));
        };
        return survey.container.is_json() ? narrowed(columns, is_top) : columns;
    };
    const auto only = [&](const Columns& columns, std::string_view what) {
        if (columns.size() == 1) return columns[0];
        const std::string names = list(columns, all);
        if (std::ranges::all_of(columns, [](const Column* c) {
                return c->records + c->damaged == 0 && c->place.fields == 1;
            }))
            fail_data("the layout is not understood: {} could be {}, but none of them reads as one", names,
                      what);
        if (!columns[0]->place.overlaps(columns[1]->place))
            fail_usage("{} stand side by side; choose one with `ReadOptions::column_name`: {}", what, names);
        fail_usage(
            "a record has more cells than a grid, and the grid could start at several of them; if none is a "
            "mistake, choose a start with `ReadOptions::column`, from the left: {}",
            names);
    };

    const Column* const chosen = find_chosen(all, options, survey.container.has_named_groups());
    auto [puzzles, solutions] = divide(players_among(all, chosen));
    if (!options.puzzles) {
        const Column* const grid = chosen != nullptr   ? chosen
                                   : solutions.empty() ? puzzles[0]
                                                       : only(nearest_top(solutions), "complete grids");
        // A puzzle beside its solution is passed over, as documented.
        const bool has_puzzle = !puzzles.empty() && puzzles[0] != grid &&
                                (puzzles[0]->records > 0 || is_named_puzzle(puzzles[0]));
        return {chosen, grid, has_puzzle ? narrowed(puzzles, is_named_puzzle)[0] : nullptr};
    }
    if (puzzles.empty() && chosen == nullptr) return {nullptr, only(nearest_top(solutions), "puzzles")};
    const bool is_puzzle_chosen = puzzles.empty() || std::ranges::count(puzzles, chosen) > 0;
    const Column* const puzzle =
        is_puzzle_chosen ? chosen : only(narrowed(nearest_top(puzzles), is_named_puzzle), "puzzles");
    if (chosen != nullptr && !is_puzzle_chosen) return {chosen, puzzle, chosen};
    std::erase(solutions, chosen);
    solutions = narrowed(nearest_top(solutions), is_named_solution);
    const bool has_solution = solutions.size() == 1 || (solutions.size() > 1 && chosen == nullptr);
    return {chosen, puzzle, has_solution ? only(solutions, "solutions") : nullptr};
}

}  // namespace sudokugen::detail
