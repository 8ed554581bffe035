// Solving, grading and rating puzzles that are in memory.
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "api/arrays/batches.hpp"
#include "base/support/buffer.hpp"
#include "base/support/fail.hpp"
#include "core/model/batching.hpp"
#include "core/rating/rater.hpp"
#include "core/solver/lister.hpp"
#include "core/solver/solver.hpp"

namespace sudokugen {

using namespace detail;

namespace {

/// Solves the puzzles, has `judge` work on their tasks, and copies one member of each to `results`.
template <class Result, class Judge>
Stats judge_each(const Batch& puzzles, Judge judge, Result Task::*member, std::span<Result> results,
                 const RunOptions& options) {
    const Shape shape = puzzles.shape;
    require_solvable(shape);
    require_room(puzzles, results.size(), 1);
    return for_each_batch(
        shape, results.size(), options, [&](std::size_t begin, std::size_t size, const Run& run) {
            Buffer solutions;
            std::vector<Task> tasks = solve_puzzles(slice(puzzles, begin, size),
                                                    solutions.extend(size * shape.grid_bytes()), 2, run);
            judge(shape, tasks, run);
            for (std::size_t i = 0; i < size; ++i) results[begin + i] = tasks[i].*member;
        });
}

}  // namespace

Stats solve(const Batch& puzzles, std::span<std::uint8_t> solutions, std::span<std::uint64_t> counts,
            std::uint64_t limit, const RunOptions& options) {
    const Shape shape = puzzles.shape;
    if (limit == 0) fail_usage("`limit` must be at least 1");
    require_solvable(shape);
    require_room(puzzles, solutions.size(), shape.grid_bytes());
    require_room(puzzles, counts.size(), 1);
    return for_each_batch(
        shape, counts.size(), options, [&](std::size_t begin, std::size_t size, const Run& run) {
            const std::vector<Task> tasks =
                solve_puzzles(slice(puzzles, begin, size), &solutions[begin * shape.grid_bytes()], limit, run,
                              "would give one");
            for (std::size_t i = 0; i < size; ++i) counts[begin + i] = tasks[i].solutions;
        });
}

Solutions solve(GridView puzzle, std::uint64_t limit, const RunOptions& options) {
    require_solvable(puzzle.shape());
    Solutions solutions{0, Grid(puzzle.shape())};
    solve({puzzle.shape(), 0, puzzle.bytes()}, solutions.first.bytes(), {&solutions.count, 1}, limit,
          options);
    return solutions;
}

std::uint64_t solve_all(GridView puzzle, const std::function<void(const Batch&)>& consume,
                        std::uint64_t limit, const RunOptions& options) {
    const Shape shape = puzzle.shape();
    if (limit == 0) fail_usage("`limit` must be at least 1");
    require_solvable(shape);
    // So that it is the one that `solve` gives, as in a file.
    if (limit == 1) {
        const Solutions one = solve(puzzle, limit, options);
        if (one.count > 0) consume({shape, 0, one.first.bytes()});
        return one.count;
    }
    require_sound_regions({shape, 0, puzzle.bytes()});
    Run run(options);
    Buffer cells;
    std::uint64_t first = 0;
    const auto pass_on = [&] {
        const Batch batch{shape, first, cells.bytes()};
        consume(batch);
        run.delivered(batch.size());
        run.advance(static_cast<double>(batch.size()));
        first += batch.size();
        cells.clear();
    };
    const std::size_t batch_bytes = grids_per_batch(shape) * shape.grid_bytes();
    Lister(shape, limit).list(puzzle.bytes().data(), cells, run, [&] {
        if (cells.size() == batch_bytes) pass_on();
    });
    if (cells.size() > 0) pass_on();
    return first;
}

Stats grade(const Batch& puzzles, std::span<std::optional<Grade>> grades, const RunOptions& options) {
    const auto grade_all = [](Shape shape, std::span<Task> tasks, const Watch& watch) {
        grade_tasks(shape, tasks, watch);
    };
    return judge_each(puzzles, grade_all, &Task::grade, grades, options);
}

std::optional<Grade> grade(GridView puzzle, const RunOptions& options) {
    std::optional<Grade> result;
    grade({puzzle.shape(), 0, puzzle.bytes()}, {&result, 1}, options);
    return result;
}

Stats rate(const Batch& puzzles, std::span<std::optional<unsigned>> ratings, const RunOptions& options) {
    return judge_each(puzzles, rate_tasks, &Task::rating, ratings, options);
}

std::optional<unsigned> rate(GridView puzzle, const RunOptions& options) {
    std::optional<unsigned> result;
    rate({puzzle.shape(), 0, puzzle.bytes()}, {&result, 1}, options);
    return result;
}

}  // namespace sudokugen
