// The library's bulk calls on one thread, each into fresh memory. bench/python.py times the same ones.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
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

/// Every second answer has two cells swapped. With no `frame` they are arrays, and with an empty one lines.
/// Any other stands before and after rows with spaces.
void mark_answers(benchmark::State& state, std::optional<std::string_view> frame) {
    constexpr std::size_t kCount = 1 << 14;
    std::vector<std::uint8_t> puzzles(81 * kCount);
    std::vector<std::uint8_t> answers(puzzles.size());
    PuzzleGenerator({.seed = 1}).fill(0, puzzles, answers);
    std::vector<std::string> texts(kCount, std::string(frame.value_or("")));
    for (std::size_t i = 0; i < kCount; ++i) {
        if (i % 2 == 1) std::swap(answers[81 * i + i % 80], answers[81 * i + i % 80 + 1]);
        for (std::size_t cell = 0; cell < 81; ++cell) {
            texts[i] += static_cast<char>('0' + answers[81 * i + cell]);
            if (frame && !frame->empty()) texts[i] += cell % 9 == 8 ? '\n' : ' ';
        }
        texts[i] += frame.value_or("");
    }
    const std::vector<std::string_view> views(texts.begin(), texts.end());
    std::vector<Mark> marks(kCount);
    for ([[maybe_unused]] auto _ : state) {
        frame ? mark({Shape(3), 0, puzzles}, views, marks, one_thread())
              : mark({Shape(3), 0, puzzles}, Batch{Shape(3), 0, answers}, marks, one_thread());
    }
    state.SetItemsProcessed(state.iterations() * std::int64_t{kCount});
}

BENCHMARK_CAPTURE(mark_answers, array, std::nullopt);
BENCHMARK_CAPTURE(mark_answers, line, "");
BENCHMARK_CAPTURE(mark_answers, rows_in_prose, "That took 57 steps, and I checked each of the 9 rows.\n");
BENCHMARK_CAPTURE(call, grids, make_grids)->Arg(256)->Arg(1 << 20);
BENCHMARK_CAPTURE(call, puzzles, make_puzzles)->Arg(256)->Arg(1 << 12);
BENCHMARK_CAPTURE(call, solve, solve_all)->Arg(256)->Arg(1 << 16);
BENCHMARK_CAPTURE(call, grade, grade_all)->Arg(256)->Arg(1 << 14);
BENCHMARK_CAPTURE(call, canonical, find_forms)->Arg(256)->Arg(1 << 19);
BENCHMARK_CAPTURE(call, shuffle, shuffle_all)->Arg(256)->Arg(1 << 20);

}  // namespace
