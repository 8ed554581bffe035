// New grids and puzzles, into the caller's memory or to a callback.
#include <cstdint>
#include <cstring>
#include <functional>
#include <optional>
#include <span>

#include "base/support/fail.hpp"
#include "core/model/batching.hpp"
#include "core/model/validity.hpp"
#include "run/pipeline/puzzle_generation.hpp"

namespace sudokugen {
namespace {

using detail::fail_usage;

template <class Cell>
std::span<std::uint8_t> bytes_of(std::span<Cell> cells, Shape shape) {
    if (sizeof(Cell) != shape.cell_bytes())
        fail_usage("cells of a grid of side {} take {} bytes, not {}", shape.side(), shape.cell_bytes(),
                   sizeof(Cell));
    return {reinterpret_cast<std::uint8_t*>(cells.data()), cells.size_bytes()};
}

Stats fill_bytes(const Generator& generator, std::uint64_t first, std::span<std::uint8_t> bytes,
                 const RunOptions& options) {
    const Shape shape = generator.recipe().shape;
    if (bytes.size() % shape.grid_bytes() != 0) {
        fail_usage("a buffer of {} cells is no whole number of grids of {}",
                   bytes.size() / shape.cell_bytes(), shape.cells());
    }
    const Range range{first, bytes.size() / shape.grid_bytes()};
    const detail::Sampler& sampler = detail::sampler_of(generator);
    detail::Run run(options);
    if (range.count == 1 && shape.side() < detail::kParallelSide && !sampler.shares_every_grid()) {
        // Setting up a pipeline would take far longer than one small grid.
        generator.check(range, options);
        sampler.sample(range, bytes.data(), run);
        run.delivered(1);
    } else {
        detail::Generation(generator, range, run, bytes.data()).run({}, {});
    }
    return run.stats();
}

}  // namespace

Grid Generator::grid(std::uint64_t index, const RunOptions& options) const {
    check({index, 1}, options);
    Grid grid(recipe_.shape);
    fill_bytes(*this, index, grid.bytes(), options);
    return grid;
}

Stats Generator::fill(std::uint64_t first, std::span<std::uint8_t> cells, const RunOptions& options) const {
    return fill_bytes(*this, first, bytes_of(cells, recipe_.shape), options);
}

Stats Generator::fill(std::uint64_t first, std::span<std::uint16_t> cells, const RunOptions& options) const {
    return fill_bytes(*this, first, bytes_of(cells, recipe_.shape), options);
}

Stats Generator::stream(Range range, const std::function<void(const Batch&)>& consume,
                        const RunOptions& options) const {
    detail::Run run(options);
    detail::Generation generation(*this, range, run);
    generation.deliver_when_stopped();
    generation.run({}, [&](const detail::Block& block, std::size_t /*slot*/) {
        consume({block.shape, range.first + block.position, block.grids.bytes()});
    });
    return run.stats();
}

Grid PuzzleGenerator::puzzle(std::uint64_t index, const RunOptions& options) const {
    Grid grid(solutions_.recipe().shape);
    fill(index, grid.bytes(), {}, options);
    return grid;
}

Stats PuzzleGenerator::fill(std::uint64_t first, std::span<std::uint8_t> puzzles,
                            std::span<std::uint8_t> solutions, const RunOptions& options) const {
    using namespace detail;
    const std::size_t bytes = solutions_.recipe().shape.grid_bytes();
    if (puzzles.size() % bytes != 0)
        fail_usage("a buffer of {} bytes is no whole number of puzzles of {}", puzzles.size(), bytes);
    if (!solutions.empty() && solutions.size() != puzzles.size())
        fail_usage("the solutions take {} bytes, as the puzzles do, not {}", puzzles.size(),
                   solutions.size());
    Run run(options);
    const auto deliver = [&](const Block& block, std::size_t /*slot*/) {
        if (is_huge(block.shape)) {
            block.records().spell_out_clues(0, block.shape.side(), &puzzles[block.position * bytes]);
        } else {
            std::memcpy(&puzzles[block.position * bytes], block.puzzles.data(), block.puzzles.size());
        }
        if (!solutions.empty())
            std::memcpy(&solutions[block.position * bytes], block.grids.data(), block.grids.size());
    };
    PuzzleGeneration(*this, {first, puzzles.size() / bytes}, Format::raw, run).run(deliver, {});
    return run.stats();
}

Stats PuzzleGenerator::fill_wide(std::uint64_t first, std::span<std::uint16_t> puzzles,
                                 std::span<std::uint16_t> solutions, const RunOptions& options) const {
    const Shape shape = solutions_.recipe().shape;
    return fill(first, bytes_of(puzzles, shape), bytes_of(solutions, shape), options);
}

Stats PuzzleGenerator::stream(Range range, const std::function<void(const PuzzleBatch&)>& consume,
                              const RunOptions& options) const {
    using namespace detail;
    Run run(options);
    std::optional<Grid> huge;
    PuzzleGeneration generation(*this, range, Format::raw, run);
    generation.deliver_when_stopped();
    generation.run({}, [&](const Block& block, std::size_t /*slot*/) {
        if (is_huge(block.shape)) {
            if (!huge) huge.emplace(block.shape);
            block.records().spell_out_clues(0, block.shape.side(), huge->bytes().data());
        }
        const std::span<const std::uint8_t> puzzles = huge ? huge->bytes() : block.puzzles.bytes();
        consume({{block.shape, range.first + block.position, puzzles}, block.grids.bytes()});
    });
    return run.stats();
}

}  // namespace sudokugen
