// Micro-benchmarks: the paper's objects, each method's kernel against the plain algorithm, and the pipeline.
#include <benchmark/benchmark.h>

#include <cstdint>
#include <vector>

#include "base/support/buffer.hpp"
#include "core/methods/las_vegas/plain.hpp"
#include "core/model/batching.hpp"
#include "core/model/validity.hpp"
#include "run/pipeline/generation.hpp"
#include "sudokugen/sudokugen.hpp"

namespace {

using namespace sudokugen;

unsigned argument(const benchmark::State& state) {
    return static_cast<unsigned>(state.range(0));
}

void count_grids(benchmark::State& state, std::size_t per_iteration) {
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(per_iteration));
}

void permutation(benchmark::State& state, Sampling how) {
    Random random(1);
    for ([[maybe_unused]] auto _ : state)
        benchmark::DoNotOptimize(random_permutation(argument(state), random, how));
}

void sigma_disjointness(benchmark::State& state) {
    Random random(1);
    const SigmaMatrix a = random_sigma(argument(state), random);
    const SigmaMatrix b = random_sigma(argument(state), random);
    for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(disjoint(a, b));
}

void plain_las_vegas(benchmark::State& state) {
    Random random(1);
    detail::Tally tally;
    for ([[maybe_unused]] auto _ : state)
        benchmark::DoNotOptimize(detail::plain_las_vegas(argument(state), random, tally));
    count_grids(state, 1);
}

/// A batch at a time on one thread, with no pipeline around it.
void kernel(benchmark::State& state, Method method) {
    const Generator generator({Shape(argument(state)), 1, method});
    const RunOptions options{.threads = 1};
    detail::Run run(options);
    Range range{0, detail::grids_per_batch(generator.recipe().shape)};
    detail::Buffer cells;
    cells.resize(range.count * generator.recipe().shape.grid_bytes());
    for ([[maybe_unused]] auto _ : state) {
        detail::sampler_of(generator).sample(range, cells.data(), run);
        range.first += range.count;
    }
    count_grids(state, range.count);
}

void ranking(benchmark::State& state) {
    constexpr std::size_t kGrids = 4096;
    std::vector<std::uint8_t> cells(81 * kGrids);
    Generator({}).fill(0, cells);
    const Batch grids{Shape(3), 0, cells};
    std::size_t next = 0;
    for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(rank(grids[next++ % kGrids]));
    count_grids(state, 1);
}

void validity(benchmark::State& state) {
    const Grid grid = Generator({Shape(argument(state))}).grid(0);
    for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(is_valid(grid));
    count_grids(state, 1);
}

/// 9×9 grids, encoded and written, on the given number of threads.
void pipeline(benchmark::State& state, Method method) {
    constexpr std::size_t kGrids = 1 << 18;
    const Generator generator({Shape(3), 1, method});
    for ([[maybe_unused]] auto _ : state)
        write_grids(generator, {0, kGrids}, {"/dev/null"}, {.threads = argument(state)});
    count_grids(state, kGrids);
}

BENCHMARK_CAPTURE(permutation, rejection, Sampling::rejection)->Arg(4)->Arg(9);
BENCHMARK_CAPTURE(permutation, deletion, Sampling::deletion)->Arg(9)->Arg(10000);
BENCHMARK_CAPTURE(permutation, direct, Sampling::direct)->Arg(9)->Arg(10000);
BENCHMARK(sigma_disjointness)->Arg(3)->Arg(16);
BENCHMARK(plain_las_vegas)->Arg(2)->Arg(3);
BENCHMARK_CAPTURE(kernel, las_vegas, Method::las_vegas)->DenseRange(2, 4);
BENCHMARK_CAPTURE(kernel, exact, Method::exact)->DenseRange(2, 3);
BENCHMARK_CAPTURE(kernel, coloring, Method::coloring)->DenseRange(3, 6)->Arg(10)->Arg(32);
BENCHMARK(ranking);
BENCHMARK(validity)->Arg(3)->Arg(4)->Arg(32);
BENCHMARK_CAPTURE(pipeline, las_vegas, Method::las_vegas)->Arg(1)->Arg(2)->UseRealTime();

BENCHMARK_CAPTURE(pipeline, exact, Method::exact)->Arg(1)->Arg(2)->UseRealTime();

}  // namespace

BENCHMARK_MAIN();
