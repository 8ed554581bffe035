#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <vector>

#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using oracle::Cells;

namespace {

struct Case {
    Recipe recipe;
    std::uint64_t count;
};

std::vector<Case> every_kernel() {
    return {
        {{Shape(2), 9, Method::las_vegas}, 9000},
        {{Shape(3), 9, Method::las_vegas}, 5000},
        {{Shape(4), 9, Method::las_vegas}, 20},
        {{Shape(3), 9, Method::exact}, 5000},
        {{Shape(3), 9, Method::exact, true}, 5000},
        {{Shape(3, 2), 9, Method::exact}, 5000},
        {{Shape(2, 4), 9}, 101},
        {{Shape(4), 9}, 1101},
        {{Shape(5), 9}, 301},
        {{Shape(7), 9}, 70},
        {{Shape(10), 9}, 21},
        {{Shape(2, 35), 9}, 3},
        {{Shape(17), 9}, 2},
    };
}

}  // namespace

TEST_CASE("a grid depends on its recipe and number alone", "[pipeline][threads]") {
    for (const Case& test : every_kernel()) {
        const Recipe& recipe = test.recipe;
        CAPTURE(recipe.shape.name(), to_string(recipe.method));
        const std::vector<Cells> grids = oracle::grids_of(recipe, {0, test.count}, 1);
        CHECK((oracle::grids_of(recipe, {0, test.count}, 5) == grids));
        CHECK((oracle::grids_of(recipe, {1, test.count - 1}, 2) ==
               std::vector(grids.begin() + 1, grids.end())));
        CHECK((oracle::cells_of(Generator(recipe).grid(test.count - 1)) == grids.back()));
        Recipe other = recipe;
        ++other.seed;
        CHECK((oracle::grids_of(other, {0, test.count}) != grids));
    }
}

TEST_CASE("every instruction set gives the same grids", "[pipeline][kernel]") {
    for (const Case& test : every_kernel()) {
        CAPTURE(test.recipe.shape.name(), to_string(test.recipe.method));
        const Range range{0, std::min<std::uint64_t>(test.count, 101)};
        const std::vector<Cells> grids = oracle::grids_of(test.recipe, range);
        testing::for_each_simd_target([&] { CHECK((oracle::grids_of(test.recipe, range) == grids)); });
    }
    CHECK_ERROR(usage, "choose from", use_simd_target("MMX"));
}

TEST_CASE("fill writes whole grids and nothing past them", "[pipeline]") {
    for (const Case& test : every_kernel()) {
        const Shape shape = test.recipe.shape;
        if (shape.cell_bytes() != 1) continue;
        const Generator generator(test.recipe);
        std::vector<std::uint8_t> cells((test.count + 1) * shape.cells(), 0);
        CHECK(generator.fill(7, std::span(cells).first(test.count * shape.cells())).grids == test.count);
        const Batch filled{shape, 7, cells};
        CHECK(Grid(filled[test.count - 1]) == generator.grid(6 + test.count));
        CHECK(Grid(filled[test.count]) == Grid(shape));
    }
    std::vector<std::uint8_t> narrow(80);
    std::vector<std::uint16_t> wide(81);
    CHECK_ERROR(usage, "whole number of grids", Generator({}).fill(0, narrow));
    CHECK_ERROR(usage, "take 1 bytes", Generator({}).fill(0, wide));
}

TEST_CASE("batches arrive in order", "[pipeline][threads]") {
    std::uint64_t next = 100;
    const auto follow = [&](const Batch& batch) { next = batch.first == next ? next + batch.size() : 0; };
    CHECK(Generator({}).stream({100, 50000}, follow, {.threads = 4}).grids == 50000);
    CHECK(next == 50100);
}

TEST_CASE("an exception in the callback stops the run and reaches the caller", "[pipeline][threads]") {
    const unsigned threads = GENERATE(1U, 4U);
    int calls = 0;
    const auto fail_third = [&](const Batch&) {
        if (++calls == 3) throw std::range_error("enough");
    };
    CHECK_THROWS_AS(Generator({}).stream({0, 1ULL << 60}, fail_third, {.threads = threads}),
                    std::range_error);
    CHECK(calls == 3);
}

TEST_CASE("a run can be cancelled or timed out and reports its progress", "[pipeline][threads]") {
    const Generator generator({});
    std::atomic<bool> cancel = false;
    double progress = 0;
    const auto stop = [&](double done) {
        progress = done;
        cancel = true;
    };
    CHECK_ERROR(
        cancelled, "interrupted",
        generator.stream({0, 1ULL << 60}, [](const Batch&) {}, {.cancel = &cancel, .on_progress = stop}));
    CHECK(progress > 0);
    CHECK_ERROR(
        budget, "time",
        generator.stream({0, 1ULL << 60}, [](const Batch&) {}, {.timeout = std::chrono::milliseconds(10)}));
}

TEST_CASE("shards tile their range", "[pipeline]") {
    const Range whole = GENERATE(Range{5, 1000}, Range{0, 3}, Range{1, ~0ULL - 1});
    std::uint64_t next = whole.first;
    for (std::uint64_t i = 0; i < 7; ++i) {
        const Range shard = whole.shard({i, 7});
        CHECK(shard.first == next);
        CHECK(shard.count - whole.count / 7 <= 1);
        next += shard.count;
    }
    CHECK(next == whole.first + whole.count);
    CHECK_ERROR(usage, "count from 0", whole.shard({7, 7}));
}

TEST_CASE("the last grid number can be reached but not passed", "[pipeline]") {
    CHECK(is_valid(Generator({}).grid(~0ULL)));
    CHECK_ERROR(usage, "past the last", Generator({}).stream({~0ULL, 2}, [](const Batch&) {}));
}
