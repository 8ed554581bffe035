// Many puzzles of one shape at once, on the threads of the current run.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/support/watch.hpp"
#include "sudokugen/puzzle.hpp"

namespace sudokugen::detail {

inline constexpr unsigned kLargestSolvedSide = 256;

/// One puzzle, and what has been found out about it.
struct Task {
    const std::uint8_t* puzzle = nullptr;
    const std::uint8_t* solution = nullptr;
    std::uint64_t solutions = 0;
    std::optional<Grade> grade{};
    std::optional<std::size_t> spare_clue{};
    std::uint8_t* output = nullptr;  ///< The same place as `solution`, if that is still to be found.
    bool is_counted = false;  ///< Its count and its solution are final, even if the run has stopped since.
    std::optional<unsigned> rating{};
};

/// Throws a usage error if the solver does not take the shape.
void require_solvable(Shape shape);

/// Counts each one's solutions up to the limit, and writes the first, or blanks, to its place in `solutions`.
/// A timeout says how many were found. If `advice` is given, it also says that `limit` 1 would give one;
/// in those words, if just one is known.
std::vector<Task> solve_puzzles(const Batch& puzzles, std::uint8_t* solutions, std::uint64_t limit,
                                const Watch& watch, std::string_view advice = {});

/// The two halves of that, for a caller that wants the tasks even if the run stops. The first checks any
/// regions, and copies them to the solutions.
std::vector<Task> tasks_for(const Batch& puzzles, std::uint8_t* solutions);
void solve_tasks(Shape shape, std::span<Task> tasks, std::uint64_t limit, const Watch& watch,
                 std::string_view advice = {});

/// Grades each that has one solution. One past `highest` counts as `extreme`.
void grade_tasks(Shape shape, std::span<Task> tasks, const Watch& watch, Grade highest = Grade::expert);

/// For each that has one solution, finds the first clue without which it still would.
void find_spare_clues(Shape shape, std::span<Task> tasks, const Watch& watch);

/// Calls `work(begin, end)`, side by side, for pieces of `count` puzzles that are long enough to keep the
/// lanes full.
void for_each_piece(Shape shape, std::size_t count,
                    const std::function<void(std::size_t, std::size_t)>& work);

}  // namespace sudokugen::detail
