// Solving and grading puzzles that are in memory.
#include "model/batching.hpp"
#include "pipeline/run.hpp"
#include "solver/solver.hpp"
#include "support/buffer.hpp"
#include "support/fail.hpp"
#include "support/integers.hpp"
#include "support/parallel.hpp"

namespace sudokugen {
namespace {

using namespace detail;

/// Calls `work` with each batch of the puzzles, side by side. `results` is how many the caller has room for.
template <class Work>
Stats for_each_batch(const Batch& puzzles, std::size_t results, const RunOptions& options, Work work) {
    const Shape shape = puzzles.shape;
    require_solvable(shape);
    if (puzzles.bytes.size() % shape.grid_bytes() != 0)
        fail_usage("a batch of {} bytes is no whole number of puzzles of {}", puzzles.bytes.size(),
                   shape.grid_bytes());
    if (results != puzzles.size())
        fail_usage("there are {} puzzles, and room for {} results", puzzles.size(), results);
    Run run(options);
    const std::size_t size = grids_per_batch(shape);
    parallel_each(divide_up(results, size), [&](std::size_t batch) {
        const std::size_t count = std::min(size, results - batch * size);
        run.check();
        work(Batch{shape, batch * size,
                   puzzles.bytes.subspan(batch * size * shape.grid_bytes(), count * shape.grid_bytes())},
             run);
        run.delivered(count);
        run.advance(static_cast<double>(count));
    });
    return run.stats();
}

}  // namespace

Stats solve(const Batch& puzzles, std::span<std::uint8_t> solutions, std::span<std::uint64_t> counts,
            std::uint64_t limit, const RunOptions& options) {
    if (limit == 0) fail_usage("`limit` must be at least 1");
    if (solutions.size() != puzzles.bytes.size())
        fail_usage("the solutions take {} bytes, as the puzzles do, not {}", puzzles.bytes.size(),
                   solutions.size());
    return for_each_batch(puzzles, counts.size(), options, [&](const Batch& batch, const Run& run) {
        const std::vector<Task> tasks =
            solve_puzzles(batch, &solutions[batch.first * batch.shape.grid_bytes()], limit, run);
        for (std::size_t i = 0; i < tasks.size(); ++i) counts[batch.first + i] = tasks[i].solutions;
    });
}

Solutions solve(GridView puzzle, std::uint64_t limit, const RunOptions& options) {
    require_solvable(puzzle.shape());
    Solutions solutions{0, Grid(puzzle.shape())};
    solve({puzzle.shape(), 0, puzzle.bytes()}, solutions.first.bytes(), {&solutions.count, 1}, limit,
          options);
    return solutions;
}

Stats grade(const Batch& puzzles, std::span<std::optional<Grade>> grades, const RunOptions& options) {
    return for_each_batch(puzzles, grades.size(), options, [&](const Batch& batch, const Run& run) {
        Buffer solutions;
        std::vector<Task> tasks = solve_puzzles(batch, solutions.extend(batch.bytes.size()), 2, run);
        grade_tasks(batch.shape, tasks, run);
        for (std::size_t i = 0; i < tasks.size(); ++i) grades[batch.first + i] = tasks[i].grade;
    });
}

std::optional<Grade> grade(GridView puzzle, const RunOptions& options) {
    std::optional<Grade> result;
    grade({puzzle.shape(), 0, puzzle.bytes()}, {&result, 1}, options);
    return result;
}

}  // namespace sudokugen
