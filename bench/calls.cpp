// The library's bulk calls on one thread, each into fresh memory. bench/python.py times the same ones.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/support/buffer.hpp"
#include "sudokugen/sudokugen.hpp"

namespace {

using namespace sudokugen;

using Call = void (*)(const Batch& puzzles, const Batch& solutions, std::span<std::uint8_t> room);

RunOptions one_thread() {
    return {.threads = 1};
}

void call(benchmark::State& state, Call work) {
    const auto count = static_cast<std::size_t>(state.range(0));
    // Repeats of a few thousand, since digging them all would take longer than the measurement.
    std::vector<std::uint8_t> puzzles(81 * std::min<std::size_t>(count, 4096));
    std::vector<std::uint8_t> solutions(puzzles.size());
    PuzzleGenerator({.seed = 1}).fill(0, puzzles, solutions);
    for (std::size_t i = 0; puzzles.size() < 81 * count; ++i) {
        puzzles.push_back(puzzles[i]);
        solutions.push_back(solutions[i]);
    }
    for ([[maybe_unused]] auto _ : state) {
        detail::Buffer room;
        work({Shape(3), 0, puzzles}, {Shape(3), 0, solutions}, {room.extend(81 * count), 81 * count});
    }
}

void make_grids(const Batch& /*puzzles*/, const Batch& /*solutions*/, std::span<std::uint8_t> room) {
    Generator({.seed = 1}).fill(0, room, one_thread());
}

void make_puzzles(const Batch& /*puzzles*/, const Batch& /*solutions*/, std::span<std::uint8_t> room) {
    detail::Buffer solutions;
    PuzzleGenerator({.seed = 1}).fill(0, room, {solutions.extend(room.size()), room.size()}, one_thread());
}

void solve_all(const Batch& puzzles, const Batch& /*solutions*/, std::span<std::uint8_t> room) {
    std::vector<std::uint64_t> counts(puzzles.size());
    solve(puzzles, room, counts, 2, one_thread());
}

void grade_all(const Batch& puzzles, const Batch& /*solutions*/, std::span<std::uint8_t> /*room*/) {
    std::vector<std::optional<Grade>> grades(puzzles.size());
    grade(puzzles, grades, one_thread());
}

void find_forms(const Batch& /*puzzles*/, const Batch& solutions, std::span<std::uint8_t> room) {
    canonical(solutions, room, one_thread());
}

void shuffle_all(const Batch& /*puzzles*/, const Batch& solutions, std::span<std::uint8_t> room) {
    shuffle(solutions, room, {.seed = 1}, one_thread());
}

BENCHMARK_CAPTURE(call, grids, make_grids)->Arg(256)->Arg(1 << 20);
BENCHMARK_CAPTURE(call, puzzles, make_puzzles)->Arg(256)->Arg(1 << 12);
BENCHMARK_CAPTURE(call, solve, solve_all)->Arg(256)->Arg(1 << 16);
BENCHMARK_CAPTURE(call, grade, grade_all)->Arg(256)->Arg(1 << 14);
BENCHMARK_CAPTURE(call, canonical, find_forms)->Arg(256)->Arg(1 << 19);
BENCHMARK_CAPTURE(call, shuffle, shuffle_all)->Arg(256)->Arg(1 << 20);

}  // namespace
