// The one place that says which grids are puzzles and which are solutions.
#include <fmt/ranges.h>

#include "reading/layout/survey.hpp"
#include "support/fail.hpp"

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

/// Null if the options choose none, or one of a JSON document's lists instead.
const Column* find_chosen(const Columns& all, const ReadOptions& options, bool has_lists) {
    if (options.column && !(has_lists && all.size() == 1)) {
        if (*options.column >= 1 && *options.column <= all.size()) return all[*options.column - 1];
        fail_usage("`ReadOptions::column` must be from 1 to {}, the number of grids in a record{}",
                   all.size(), all[0]->name.empty() ? "" : ": " + list(all, all));
    }
    if (options.column_name.empty()) return nullptr;
    const std::string wanted = lower_case(options.column_name);
    const auto has_path = [&](const Column* c) { return lower_case(c->name) == wanted; };
    const auto has_key = [&](const Column* c) { return ('.' + lower_case(c->name)).ends_with('.' + wanted); };
    const Column* const found = narrowed(narrowed(all, has_key), has_path)[0];
    if (has_key(found) || has_lists) return has_key(found) ? found : nullptr;
    fail_usage("`ReadOptions::column_name`: no grids are under '{}'; choose from {}", options.column_name,
               list(all, all));
}

/// Into puzzles and solutions, by their content. Where that is alike, names tell the two apart.
std::pair<Columns, Columns> divide(const Columns& all, const Column* chosen) {
    // A mask has a grid's size too. It gets a role only by its name, or for want of anything else, and so
    // does what could not be read at all.
    const bool has_read_puzzles =
        std::ranges::any_of(all, [](const Column* c) { return c->partial > 0 && !c->is_no_sudoku(); });
    const Columns players = narrowed(all, [&](const Column* c) {
        const bool is_in_the_way = c->is_no_sudoku() || (c->records + c->damaged == 0 && has_read_puzzles);
        return c == chosen || !is_in_the_way || is_named_puzzle(c) || is_named_solution(c);
    });
    const auto count = static_cast<std::size_t>(std::ranges::count_if(players, &Column::has_puzzles));
    const auto is_named = count > 0 ? is_named_solution : is_named_puzzle;
    const bool goes_by_name = count % players.size() == 0 && !std::ranges::all_of(players, is_named);
    std::pair<Columns, Columns> roles;
    for (const Column* const c : players)
        (c->has_puzzles() != (goes_by_name && is_named(c)) ? roles.first : roles.second).push_back(c);
    return roles;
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
        if (!columns[0]->place.overlaps(columns[1]->place))
            fail_usage("{} stand side by side; choose one with `ReadOptions::column_name`: {}", what, names);
        fail_usage(
            "a record has more cells than a grid, and the grid could start at several of them; if none is a "
            "mistake, choose a start with `ReadOptions::column`, from the left: {}",
            names);
    };

    const Column* const chosen = find_chosen(all, options, survey.container.has_named_groups());
    auto [puzzles, solutions] = divide(all, chosen);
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
