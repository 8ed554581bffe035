#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

#include "core/counting/route.hpp"
#include "run/pipeline/run.hpp"
#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

namespace {

/// How the estimates of many seeds lie around a published count.
struct Scatter {
    statistics::Mean misses;  ///< In log10.
    statistics::Mean errors;
    statistics::Mean is_within_two_errors;

    void add(double log10, double error, double published) {
        misses.add(log10 - std::log10(published));
        errors.add(error);
        is_within_two_errors.add(std::abs(log10 - std::log10(published)) <= 2 * error ? 1 : 0);
    }
    /// With 60 seeds, a true 95% falls below 85% less than once in 1,000 times.
    bool is_honest() const {
        return is_within_two_errors.value() >= 0.85 && std::abs(misses.value()) < errors.value() / 2;
    }
};

constexpr std::uint64_t kSeeds = 60;

/// The logarithm of the count from a walk that measures with a fixed number of holes, and then moves on.
double with_fixed_holes(Shape shape, const detail::Route& route, const detail::Stream& stream) {
    const auto walk = detail::start_walk(shape, stream);
    std::vector<detail::Visits> measured(shape.cells() + 1);
    std::vector<detail::Visits> unused(measured.size());
    for (std::size_t holes = shape.cells(); holes > 0; --holes) {
        while (walk->holes() != holes) walk->run(1, {holes, shape.cells()}, route.rates(), unused);
        walk->run(2 * route.steps_with(holes), {holes, holes}, route.rates(), measured);
        // A trapped walk may see no digit fit.
        measured[holes] = {measured[holes].looks + 1, measured[holes].fits + 1};
    }
    return detail::log_count(measured) / std::numbers::ln10;
}

}  // namespace

TEST_CASE("short estimates have honest errors and no bias to speak of", "[counting][figures]") {
    // The counts of Russell, of Felgenhauer and Jarvis, and of Pettersen.
    const std::vector<std::pair<Shape, double>> published = {{Shape(2), 288},
                                                             {Shape(3, 2), 28'200'960},
                                                             {Shape(2, 4), 2.9136487e16},
                                                             {Shape(3), 6.6709038e21},
                                                             {Shape(2, 5), 1.9038160e30}};
    for (const auto& [shape, grids] : published) {
        Scatter scatter;
        for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
            const GridCount count = count_grids(shape, {.runs = 10, .seed = seed, .estimate = true});
            scatter.add(count.log10, count.log10_error, grids);
        }
        const std::string name = shape.name();
        CAPTURE(name, scatter.is_within_two_errors.value(), scatter.misses.value(), scatter.errors.value());
        CHECK(scatter.is_honest());
        // Nor are they wider than they need be.
        CHECK(scatter.errors.value() < 2 * scatter.misses.error() * std::sqrt(kSeeds));
    }
}

TEST_CASE("Latin squares are counted exactly up to side 7, and estimates agree with the published numbers",
          "[counting]") {
    for (unsigned side = 1; side < oracle::kLatinSquares.size(); ++side) {
        CAPTURE(side);
        const GridCount count = count_grids(oracle::latin(side), {.runs = 64, .seed = 1});
        CHECK(count.exact.has_value() == (side <= 7));
        if (count.exact) CHECK(static_cast<double>(count.exact.value()) == oracle::kLatinSquares[side]);
        const GridCount estimate =
            count_grids(oracle::latin(side), {.runs = 64, .seed = 1, .estimate = true});
        CHECK(std::abs(estimate.log10 - std::log10(oracle::kLatinSquares[side])) <=
              statistics::kLimit * estimate.log10_error);
        CHECK(estimate.log10_error < 0.04);
    }
}

TEST_CASE("the test of estimates rejects a walk with a fixed number of holes", "[counting][figures]") {
    const RunOptions options;
    const detail::Run run(options);
    const detail::Key key(1, detail::Purpose::counting);
    const detail::Route route(Shape(3), detail::Stream(key, 0), run);
    Scatter scatter;
    for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
        statistics::Mean runs;
        for (std::uint64_t i = 0; i < 10; ++i)
            runs.add(with_fixed_holes(Shape(3), route, detail::Stream(key, seed, 1 + i)));
        scatter.add(runs.value(), runs.error(), 6.6709038e21);
    }
    CHECK(!scatter.is_honest());
}

TEST_CASE("the walk passes all 288 grids of 4x4 equally often, and valid ones at any size", "[counting]") {
    const RunOptions options;
    const detail::Run run(options);
    const detail::Stream stream(detail::Key(1, detail::Purpose::counting), 0);
    const auto complete_grids = [&](Shape shape, std::size_t count, std::uint64_t interval) {
        const detail::Route route(shape, stream, run);
        const auto walk = detail::start_walk(shape, stream);
        std::vector<detail::Visits> unused(shape.cells() + 1);
        std::vector<oracle::Cells> grids;
        for (Grid grid(shape); grids.size() < count;) {
            walk->run(interval, {0, 2 * detail::Route::kReach}, route.rates(), unused);
            if (walk->holes() > 0) continue;
            walk->write(grid);
            grids.push_back(oracle::cells_of(grid));
        }
        return grids;
    };
    CHECK(statistics::uniformity_z(complete_grids(Shape(2), 2000, 500), 288) < statistics::kLimit);
    // Grids that follow each other too closely are the same one again.
    CHECK(statistics::uniformity_z(complete_grids(Shape(2), 2000, 1), 288) > statistics::kLimit);
    for (const Shape shape : {Shape(3, 5), Shape(5)})
        CHECK(oracle::is_sudoku(shape, complete_grids(shape, 1, 100)[0]));
}

TEST_CASE("with runs and a seed, a count is the same on any threads and instruction set",
          "[counting][threads][kernel]") {
    const CountOptions what{.runs = 131, .seed = 7};
    const GridCount alone = count_grids(Shape(2, 4), what, {.threads = 1});
    CHECK(alone.runs == 131);
    testing::for_each_simd_target([&] {
        const GridCount shared = count_grids(Shape(2, 4), what, {.threads = 3});
        CHECK((shared.log10 == alone.log10 && shared.log10_error == alone.log10_error));
    });
    CHECK(count_grids(Shape(2, 4), {.runs = 131, .seed = 8}).log10 != alone.log10);
}

TEST_CASE("count prints exact numbers and estimates, or says why it cannot", "[counting]") {
    const testing::Shell shell;
    CHECK(shell.out("sudokugen count; sudokugen count --box 2x3") == "6670903752021072936960\n28200960\n");
    CHECK(shell.out("sudokugen count -n 1 --json") ==
          R"({"box":"1x1","exact":"1","log10":0,"log10_error":0,"runs":0})"
          "\n");
    CHECK(testing::contains(shell.out("sudokugen count -n 1 --estimate --runs 2"), "about 1.000e0"));
    CHECK(testing::contains(shell.out("sudokugen count --box 2x4 --runs 200 --seed 1"),
                            "e16, with a standard error of"));
    CHECK(testing::contains(shell.out("sudokugen count --estimate --time-limit 3s --json"),
                            R"("exact":null,"log10":21.)"));
    CHECK_EXIT(shell, "sudokugen count -n 16 --time-limit 0.2s", 4, "too little time for an honest error");
    CHECK_EXIT(shell, "sudokugen count -n 17", 2, "up to side 256, not 289");
    CHECK_EXIT(shell, "sudokugen count -n 4 --runs 1", 2, "--runs must be from 2");
    CHECK_EXIT(shell, "sudokugen count -n 4 --runs 9 --time-limit 1s", 2, "cannot be used together");
    CHECK_EXIT(shell,
               testing::signalled("sudokugen count -n 9 --runs 99 --progress", "INT", "grep -q runs log"),
               130, "interrupted");
}

TEST_CASE("far more threads than cores do not use up the time limit", "[counting][figures]") {
    CHECK(count_grids(Shape(4), {.time_limit = std::chrono::seconds(2)}, {.threads = 1024}).runs > 0);
}

TEST_CASE("evaluate estimates p6 where the number of grids is not known", "[counting][figures]") {
    const std::vector<Experiment> results =
        evaluate(4, {.trials = 1, .time_limit = std::chrono::hours(1), .seed = 1});
    const Experiment& rejection = results[5];
    CHECK(!rejection.log10_exact);
    // The published estimate of 5.96e98 grids, among 16^256 matrices.
    CHECK(std::abs(rejection.log10_estimate.value_or(0) - (98.775 - 256 * std::log10(16))) <
          4 * rejection.log10_estimate_error);
    CHECK(rejection.log10_estimate_error < 0.1);
    CHECK(testing::contains(to_table(results), "~ marks an estimate"));
    CHECK(testing::contains(to_json(results), R"("exact":null,"log10_exact":null)"));
    CHECK(testing::contains(to_json(results), R"("log10_estimate":-209.)"));
}
