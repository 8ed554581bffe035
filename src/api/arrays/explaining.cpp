// The steps of puzzles that are in memory.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "api/arrays/batches.hpp"
#include "api/arrays/for_python.hpp"
#include "base/support/buffer.hpp"
#include "core/solver/solver.hpp"
#include "core/steps/explainer.hpp"
#include "core/steps/step_text.hpp"

namespace sudokugen {
namespace {

/// Calls `work(explainer, its number there, its number in the batch, its solutions up to 2)` for each puzzle,
/// side by side.
template <class Work>
Stats explain_each(const Batch& puzzles, const RunOptions& options, Work work) {
    using namespace detail;
    const Shape shape = puzzles.shape;
    require_solvable(shape);
    return for_each_batch(
        shape, puzzles.size(), options, [&](std::size_t first, std::size_t size, const Run& run) {
            Buffer solutions;
            const std::vector<Task> tasks = solve_puzzles(
                slice(puzzles, first, size), solutions.extend(size * shape.grid_bytes()), 2, run);
            for_each_piece(shape, size, [&](std::size_t begin, std::size_t end) {
                Explainer explainer(slice(puzzles, first + begin, end - begin), tasks[begin].solution, run);
                for (std::size_t i = begin; i < end; ++i)
                    work(explainer, i - begin, first + i, tasks[i].solutions);
            });
        });
}

}  // namespace

std::vector<std::string> detail::explain_in_sentences(const Batch& puzzles, const RunOptions& options) {
    require_whole_grids(puzzles);
    std::vector<std::string> texts(puzzles.size());
    explain_each(puzzles, options,
                 [&](Explainer& explainer, std::size_t own, std::size_t i, std::uint64_t solutions) {
                     Explanation explanation;
                     if (solutions == 1) explainer.explain(own, explanation);
                     if (solutions == 0) explanation = explainer.explain_failure(own);
                     Buffer text;
                     append_sentences({std::nullopt, solutions}, puzzles[i], "", explanation, text);
                     texts[i] = as_text(text.bytes().first(text.size() - 1));
                 });
    return texts;
}

std::vector<Explanation> explain(const Batch& puzzles, const RunOptions& options) {
    detail::require_whole_grids(puzzles);
    std::vector<Explanation> explanations(puzzles.size());
    explain_each(puzzles, options,
                 [&](detail::Explainer& explainer, std::size_t own, std::size_t i, std::uint64_t solutions) {
                     if (solutions == 1) explainer.explain(own, explanations[i]);
                     if (solutions == 0) explanations[i] = explainer.explain_failure(own);
                 });
    return explanations;
}

Explanation explain(GridView puzzle, const RunOptions& options) {
    return std::move(explain(Batch{puzzle.shape(), 0, puzzle.bytes()}, options).front());
}

Stats explain(const Batch& puzzles, std::span<std::uint8_t> order, const RunOptions& options) {
    const std::size_t bytes = detail::order_bytes(puzzles.shape);
    detail::require_room(puzzles, order.size(), bytes);
    if (!order.empty()) std::memset(order.data(), 0, order.size_bytes());
    return explain_each(
        puzzles, options,
        [&](detail::Explainer& explainer, std::size_t own, std::size_t i, std::uint64_t solutions) {
            if (solutions == 1) explainer.write_order(own, &order[i * bytes]);
        });
}

}  // namespace sudokugen
