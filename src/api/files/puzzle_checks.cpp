#include "api/files/puzzle_checks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "core/model/clues.hpp"
#include "core/rating/rater.hpp"

namespace sudokugen::detail {
namespace {

std::optional<std::string> find_false_claim(const Facts& claims, GridView puzzle, const Task* task) {
    if (claims.clues && *claims.clues != count_clues(puzzle))
        return fmt::format("it has {} clues, not {}", count_clues(puzzle), *claims.clues);
    if (task == nullptr) return std::nullopt;
    if (claims.solutions && *claims.solutions != 1)
        return fmt::format("it has 1 solution, not {}", *claims.solutions);
    if (claims.grade && task->grade && claims.grade != task->grade)
        return fmt::format("it is {}, not {}", to_string(*task->grade), to_string(*claims.grade));
    if (claims.rating && task->rating && claims.rating != task->rating)
        return fmt::format("it is rated {}, not {}", *task->rating, *claims.rating);
    return std::nullopt;
}

std::optional<std::string> find_shortfall(const Task& task, unsigned side) {
    if (task.solutions != 1)
        return task.solutions == 0 ? "the puzzle has no solution" : "the puzzle has more than one solution";
    if (!task.spare_clue) return std::nullopt;
    return fmt::format("it is not minimal: the clue in row {}, column {} can go", *task.spare_clue / side + 1,
                       *task.spare_clue % side + 1);
}

}  // namespace

void check_puzzles(Block& block, Demand demand, const Watch& watch) {
    std::vector<Task> tasks;
    if (demand != Demand::any_solutions && block.count > 0) {
        require_solvable(block.shape);
        block.grids.clear();
        tasks = solve_puzzles({block.shape, 0, block.puzzles.bytes()},
                              block.grids.extend(block.puzzles.size()), 2, watch);
        const auto is_claimed = [&](auto fact) {
            return std::ranges::any_of(block.facts,
                                       [&](const Facts& claims) { return (claims.*fact).has_value(); });
        };
        if (is_claimed(&Facts::rating)) {
            rate_tasks(block.shape, tasks, watch);
        } else if (is_claimed(&Facts::grade)) {
            grade_tasks(block.shape, tasks, watch);
        }
        if (demand == Demand::minimal) find_spare_clues(block.shape, tasks, watch);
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
            task != nullptr ? find_shortfall(*task, block.shape.side()) : std::nullopt;
        if (!fault && !block.facts.empty()) fault = find_false_claim(block.facts[i], block[i], task);
        if (fault) faults.push_back({i, std::move(*fault)});
    }
    block.faults = std::move(faults);
}

}  // namespace sudokugen::detail
