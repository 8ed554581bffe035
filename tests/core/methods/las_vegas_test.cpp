#include <algorithm>
#include <bitset>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <random>
#include <vector>

#include "core/methods/las_vegas/any_order.hpp"
#include "core/methods/las_vegas/plain.hpp"
#include "run/pipeline/run.hpp"
#include "support/oracle.hpp"

#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using oracle::Cells;
using statistics::kLimit;

namespace {

using Layer = std::bitset<81>;

/// Every way to put one digit in a grid, found row by row.
void list_layers(unsigned n, std::vector<unsigned>& columns, std::vector<Layer>& all) {
    const std::size_t row = columns.size();
    if (row == n * n) {
        Layer& layer = all.emplace_back();
        for (std::size_t r = 0; r < row; ++r) layer.set(r * row + columns[r]);
    }
    for (unsigned column = 0; column < n * n && row < n * n; ++column) {
        bool fits = true;
        for (std::size_t r = 0; r < row; ++r) {
            fits = fits && columns[r] != column && (r / n != row / n || columns[r] / n != column / n);
        }
        columns.push_back(column);
        if (fits) list_layers(n, columns, all);
        columns.pop_back();
    }
}

std::vector<Layer> all_layers(unsigned n) {
    std::vector<unsigned> columns;
    std::vector<Layer> all;
    list_layers(n, columns, all);
    return all;
}

std::vector<Layer> disjoint_from(const Layer& taken, std::vector<Layer> layers) {
    std::erase_if(layers, [&](const Layer& layer) { return (layer & taken).any(); });
    return layers;
}

/// Algorithm 4.1 picks each layer evenly among those left.
double probability_4x4(const Cells& cells) {
    std::vector<Layer> left = all_layers(2);
    double probability = 1;
    for (unsigned digit = 1; digit <= 4; ++digit) {
        probability /= static_cast<double>(left.size());
        Layer layer;
        for (std::size_t i = 0; i < 16; ++i) layer[i] = cells[i] == digit;
        left = disjoint_from(layer, left);
    }
    return probability;
}

/// The same law at 9×9, by lists. All first layers are alike, so one serves for statistics that
/// shuffling rows and columns cannot change.
std::vector<Cells> listed_9x9(std::size_t count) {
    const std::vector<Layer> all = all_layers(3);
    const std::vector<Layer> second = disjoint_from(all[0], all);
    std::mt19937_64 random(1);
    std::vector<Cells> grids;
    while (grids.size() < count) {
        Cells cells(81, 1);
        std::vector<Layer> left = second;
        for (unsigned digit = 2; digit <= 9 && !left.empty(); ++digit) {
            const Layer layer = left[random() % left.size()];
            for (std::size_t i = 0; i < 81; ++i) cells[i] = layer[i] ? digit : cells[i];
            left = disjoint_from(layer, std::move(left));
            if (digit == 9) grids.push_back(cells);
        }
    }
    return grids;
}

/// The largest z, over pairs of digits, of how often the two share a row or a column within a box.
double largest_difference(const std::vector<Cells>& ours, const std::vector<Cells>& theirs) {
    double largest = 0;
    for (unsigned digit = 1; digit < 9; ++digit) {
        const auto neighbours = [digit](const Cells& cells) {
            unsigned count = 0;
            for (std::size_t i = 0; i < 81; ++i) {
                for (std::size_t k = 0; k < 3 && cells[i] == digit; ++k) {
                    count +=
                        cells[i - i % 3 + k] == digit + 1 || cells[i - i / 9 % 3 * 9 + 9 * k] == digit + 1
                            ? 1
                            : 0;
                }
            }
            return count;
        };
        largest = std::max(largest,
                           statistics::mean_of(ours, neighbours).z(statistics::mean_of(theirs, neighbours)));
    }
    return largest;
}

Recipe las_vegas(unsigned order) {
    return {Shape(order), 1, Method::las_vegas};
}

}  // namespace

TEST_CASE("las-vegas finishes with valid grids for n = 1 to 4", "[methods]") {
    const unsigned order = GENERATE(1U, 2U, 3U, 4U);
    const std::vector<Cells> grids = oracle::grids_of(las_vegas(order), {0, 300});
    REQUIRE(grids.size() == 300);
    for (const Cells& cells : grids) REQUIRE(oracle::is_sudoku(Shape(order), cells));
}

TEST_CASE("las-vegas splits the 4x4 grids 160 to 128 as the plain algorithm does", "[methods]") {
    std::map<Cells, double> law;
    std::map<long, unsigned> split;
    oracle::for_each_grid(Shape(2), {}, [&](const Cells& cells) {
        ++split[std::lround(1 / (law[cells] = probability_4x4(cells)))];
    });
    REQUIRE(split == std::map<long, unsigned>{{224, 160}, {448, 128}});

    std::vector<Cells> plain;
    Random random(1);
    for (detail::Tally tally; plain.size() < 9000;)
        plain.push_back(oracle::cells_of(detail::plain_las_vegas(2, random, tally)));
    for (const std::vector<Cells>& grids : {plain, oracle::grids_of(las_vegas(2), {0, 45000})}) {
        CHECK(statistics::chi_square_z(grids, 288, [&](const Cells& cells) { return law.at(cells); }) <
              kLimit);
        CHECK(statistics::uniformity_z(grids, 288) > kLimit);
    }
}

TEST_CASE("the 9x9 kernel keeps the law of Algorithm 4.1", "[methods][figures]") {
    std::vector<Cells> ours = oracle::grids_of(las_vegas(3), {0, 20000});
    const std::vector<Cells> listed = listed_9x9(4000);
    CHECK(largest_difference(ours, listed) < kLimit);

    // A sampler that is off only in a mild preference among the last layers.
    std::erase_if(ours, [](const Cells& cells) {
        return std::count(cells.begin(), cells.begin() + 3, 8U) +
                   std::count(cells.begin(), cells.begin() + 3, 9U) ==
               1;
    });
    CHECK(largest_difference(ours, listed) > kLimit);
}

TEST_CASE("41.7 percent of 9x9 attempts succeed", "[methods][figures]") {
    const auto z = [](double grids, std::uint64_t attempts, double expected) {
        const auto trials = static_cast<double>(attempts);
        return std::abs(grids / trials - expected) / std::hypot(std::sqrt(0.243 / trials), 0.0004);
    };
    const Stats stats = Generator(las_vegas(3)).stream({0, 50000}, [](const Batch&) {});
    CHECK(stats.attempts == stats.grids + stats.dead_ends);
    CHECK(z(50000, stats.attempts, 0.4169) < kLimit);
    CHECK(z(50000, stats.attempts, 0.43) > kLimit);

    Random random(1);
    detail::Tally tally;
    for (int i = 0; i < 8; ++i)
        CHECK(oracle::is_sudoku(Shape(3), oracle::cells_of(detail::plain_las_vegas(3, random, tally))));
    CHECK(tally.dead_ends > 0);
    CHECK(z(8, tally.attempts, 0.4169) < kLimit);
}

TEST_CASE("threads that share a layer find the grid that one thread finds", "[methods]") {
    const detail::Key key(5, detail::Purpose::las_vegas);
    const RunOptions options{.threads = 3};
    detail::Run run(options);
    detail::Tally tally;
    for (std::uint64_t index = 0; index < 20; ++index) {
        Grid alone{Shape(2)};
        Grid together{Shape(2)};
        detail::las_vegas_alone(2, key, index, alone.bytes().data(), tally);
        detail::las_vegas_together(2, key, index, together.bytes().data(), run);
        REQUIRE(alone == together);
    }
    CHECK(run.stats().candidates == tally.candidates);
}

TEST_CASE("the stress test needs a budget and reaches the same layer on any threads", "[methods]") {
    const Generator generator(las_vegas(5));
    CHECK_ERROR(usage, "`RunOptions::timeout` or `RunOptions::max_candidates`", generator.grid(0));
    CHECK_ERROR(budget, "candidates a second", generator.grid(0, {.timeout = std::chrono::milliseconds(20)}));
    std::vector<unsigned> layers;
    for (const unsigned threads : {1U, 2U, 5U}) {
        try {
            generator.grid(0, {.threads = threads, .max_candidates = 300000});
        } catch (const Stopped& stopped) {
            CHECK(stopped.stats().candidates == 300000);
            layers.push_back(stopped.stats().deepest_layer);
        }
    }
    REQUIRE(layers.size() == 3);
    CHECK(layers[0] >= 8);
    CHECK(layers == std::vector<unsigned>(3, layers[0]));
    CHECK_ERROR(usage, "square", Generator({Shape(2, 3), 1, Method::las_vegas}));
}
