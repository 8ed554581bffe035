// Says which way of making puzzles serves which request.
#include "core/puzzles/maker.hpp"

#include <algorithm>
#include <vector>

#include "core/puzzles/digs.hpp"
#include "core/puzzles/extreme/search.hpp"
#include "core/puzzles/scatter.hpp"
#include "core/rating/rater.hpp"

namespace sudokugen::detail {
namespace {

template <Dig kDig>
void in_rounds(const Order& order) {
    dig_in_rounds(order, kDig);
}

struct WayFor {
    bool (*serves)(const Digging&, Shape shape);
    Way way;
};

/// The first that serves is taken.
constexpr WayFor kWays[] = {
    {[](const Digging& asked, Shape /*shape*/) { return asked.any_solutions; }, scatter_clues},
    {[](const Digging& asked, Shape shape) { return is_found_by_search(asked, shape); }, extreme::search},
    {[](const Digging& asked, Shape /*shape*/) { return asked.difficulty == Grade::extreme; },
     in_rounds<dig_and_grade>},
    {[](const Digging& asked, Shape shape) {
         return asked.difficulty == Grade::expert && shape.side() <= kLargestQuickSide;
     },
     in_rounds<dig_by_search_first>},
    {[](const Digging& asked, Shape /*shape*/) { return asked.difficulty >= Grade::medium; },
     in_rounds<dig_by_rules>},
    {[](const Digging& /*asked*/, Shape /*shape*/) { return true; }, in_rounds<dig_by_test>},
};

}  // namespace

void make_puzzles(const Order& order) {
    std::ranges::find_if(kWays, [&](const WayFor& row) {
        return row.serves(order.request.digging, order.request.shape);
    })->way(order);
}

std::vector<Task> judge_puzzles(const Order& order, std::size_t count, bool rates, const Watch& watch) {
    const Digging& asked = order.request.digging;
    std::vector<Task> tasks;
    for (std::size_t i = 0; i < count; ++i)
        tasks.push_back({order.puzzle(i), order.solution(i), 1, asked.difficulty});
    if (rates) {
        rate_tasks(order.request.shape, tasks, watch);
    } else if (!asked.difficulty && !asked.any_solutions) {
        grade_tasks(order.request.shape, tasks, watch);
    }
    return tasks;
}

}  // namespace sudokugen::detail
