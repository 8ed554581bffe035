#include "api/files/puzzle_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/model/clues.hpp"
#include "core/rating/rater.hpp"
#include "run/pipeline/other_rules.hpp"
#include "storage/formats/columns.hpp"

namespace sudokugen::detail {
namespace {

std::optional<std::string> find_false_claim(const Facts& claims, GridView puzzle, const Task* task) {
    if (claims.garbled_column) return describe_garbled(claims);
    if (claims.clues && *claims.clues != count_clues(puzzle))
        return fmt::format("it has {} clues, not {}", count_clues(puzzle), *claims.clues);
    if (task == nullptr) return std::nullopt;
    // Several solutions may have been counted up to any limit.
    if (claims.solutions && (task->solutions == 1 ? claims.solutions != 1U : claims.solutions == 0U))
        return fmt::format("it has {}, not {}", task->solutions == 1 ? "1 solution" : "several solutions",
                           *claims.solutions);
    if (claims.grade && task->grade && claims.grade != task->grade)
        return fmt::format("it is {}, not {}", to_string(*task->grade), to_string(*claims.grade));
    if (claims.rating && task->rating && claims.rating != task->rating)
        return fmt::format("it is rated {}, not {}", *task->rating, *claims.rating);
    return std::nullopt;
}

std::optional<std::string> find_shortfall(const Task& task, Demand demand, unsigned side) {
    if (task.solutions == 0) return "the puzzle has no solution";
    if (task.solutions > 1 && demand != Demand::some_solution) return "the puzzle has more than one solution";
    if (!task.spare_clue) return std::nullopt;
    return fmt::format("it is not minimal: the clue in row {}, column {} can go", *task.spare_clue / side + 1,
                       *task.spare_clue % side + 1);
}

/// Solves the puzzles that need it, as far as the demand and the file's claims do.
std::vector<Task> solve_for_checks(const Block& block, Demand demand, Buffer& solutions, const Watch& watch) {
    const auto is_claimed = [&](auto fact) {
        return std::ranges::any_of(block.facts,
                                   [&](const Facts& claims) { return (claims.*fact).has_value(); });
    };
    const bool needs_counts = demand != Demand::some_solution || is_claimed(&Facts::solutions) ||
                              is_claimed(&Facts::grade) || is_claimed(&Facts::rating);
    // A solution in the file has been checked, and shows that there is one.
    const RecordSpan records = block.records();
    std::size_t solved = 0;
    while (solved < block.count && records.has_solution(solved)) ++solved;
    if (!needs_counts && solved == block.count) return {};

    require_solvable(block.shape);
    std::vector<Task> tasks =
        solve_puzzles({block.shape, 0, block.puzzles.bytes()}, solutions.extend(block.puzzles.size()),
                      needs_counts ? 2 : 1, watch);
    if (is_claimed(&Facts::rating)) {
        rate_tasks(block.shape, tasks, watch);
    } else if (is_claimed(&Facts::grade)) {
        grade_tasks(block.shape, tasks, watch);
    }
    if (demand == Demand::minimal) find_spare_clues(block.shape, tasks, watch);
    return tasks;
}

}  // namespace

std::optional<Message> check_puzzles(Block& block, Demand demand, const Watch& watch) {
    Buffer found;
    std::vector<Task> tasks;
    if (demand != Demand::nothing && block.count > 0) tasks = solve_for_checks(block, demand, found, watch);
    std::optional<Message> advice;
    if (demand >= Demand::one_solution) {
        if (std::ranges::any_of(tasks, [](const Task& task) { return task.solutions > 1; }))
            advice = advise_stricter_variant(block.records());
        std::swap(block.grids, found);
    }
    std::vector<Fault> faults;
    auto known = block.faults.begin();
    for (std::size_t i = 0; i < block.count; ++i) {
        if (known != block.faults.end() && known->entry == i) {
            faults.push_back(std::move(*known++));
            continue;
        }
        const Task* const task = tasks.empty() ? nullptr : &tasks[i];
        std::optional<std::string> fault =
            task != nullptr ? find_shortfall(*task, demand, block.shape.side()) : std::nullopt;
        if (!fault && !block.facts.empty()) fault = find_false_claim(block.facts[i], block[i], task);
        if (fault) faults.push_back({i, std::move(*fault)});
    }
    block.faults = std::move(faults);
    return advice;
}

}  // namespace sudokugen::detail
