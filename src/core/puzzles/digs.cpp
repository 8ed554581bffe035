#include "core/puzzles/digs.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "core/puzzles/board_digging.hpp"
#include "core/puzzles/lane_digging.hpp"
#include "core/solver/lanes/lanes.hpp"
#include "core/solver/solver.hpp"

namespace sudokugen::detail {
namespace {

void dig_all(const Order& order, std::span<Attempt> attempts, Test test, const Report& report) {
    const Request& request = order.request;
    for_each_piece(request.shape, attempts.size(), [&](std::size_t begin, std::size_t end) {
        const std::span<Attempt> piece = attempts.subspan(begin, end - begin);
        if (!test || request.shape.side() <= kLargestLaneSide)
            return dig_in_lanes(request, test, piece, order.supervisor, report);
        dig_on_board(request, *test, piece, order.supervisor, report);
    });
}

/// One past `highest` counts as `extreme`.
Grades grade_all(const Order& order, std::span<const Attempt> attempts, Grade highest,
                 bool only_with_their_clues) {
    std::vector<Task> tasks;
    for (const Attempt& attempt : attempts) {
        const bool is_graded = !only_with_their_clues || has_its_clues(order.request, attempt);
        tasks.push_back({attempt.puzzle, attempt.solution, is_graded ? 1U : 0U});
    }
    grade_tasks(order.request.shape, tasks, order.supervisor, highest);
    Grades grades;
    grades.reserve(tasks.size());
    for (const Task& task : tasks) grades.push_back(task.grade);
    return grades;
}

Grade wanted_grade(const Order& order) {
    return order.request.digging.difficulty.value_or(Grade::expert);
}

}  // namespace

Grades dig_by_test(const Order& order, std::span<Attempt> attempts, const Report& report) {
    dig_all(order, attempts, order.request.rules(), report);
    Grades grades(attempts.size(), order.request.digging.difficulty);
    return grades;
}

Grades dig_by_rules(const Order& order, std::span<Attempt> attempts, const Report& report) {
    const Grade wanted = wanted_grade(order);
    dig_all(order, attempts, wanted, report);
    // They passed the test of their grade, so it is theirs unless a lower one is.
    Grades grades = grade_all(order, attempts, static_cast<Grade>(static_cast<int>(wanted) - 1), true);
    std::ranges::replace(grades, Grade::extreme, wanted);
    return grades;
}

Grades dig_by_search_first(const Order& order, std::span<Attempt> attempts, const Report& report) {
    dig_all(order, attempts, std::nullopt, report);
    Grades grades = grade_all(order, attempts, wanted_grade(order), false);
    std::vector<std::size_t> too_hard;
    std::vector<Attempt> again;
    for (std::size_t i = 0; i < attempts.size(); ++i) {
        if (grades[i] != Grade::extreme) continue;
        too_hard.push_back(i);
        again.emplace_back(attempts[i]).has_laxer_result = true;
    }
    const Grades by_rules = dig_by_rules(order, again, report);
    for (std::size_t i = 0; i < too_hard.size(); ++i) {
        attempts[too_hard[i]] = again[i];
        grades[too_hard[i]] = by_rules[i];
    }
    return grades;
}

Grades dig_and_grade(const Order& order, std::span<Attempt> attempts, const Report& report) {
    dig_all(order, attempts, std::nullopt, report);
    return grade_all(order, attempts, Grade::expert, false);
}

}  // namespace sudokugen::detail
