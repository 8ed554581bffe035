#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <random>
#include <utility>
#include <vector>

#include "base/support/integers.hpp"
#include "core/methods/coloring/plan.hpp"
#include "core/methods/exact/latin/plain.hpp"
#include "core/methods/exact/latin/tries.hpp"
#include "run/pipeline/run.hpp"
#include "support/oracle.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

namespace {

detail::Stream stream_of_try(std::uint64_t number) {
    return {detail::Key(1, detail::Purpose::exact), number};
}

/// By tries, also at the sides where the product lists the squares.
std::vector<oracle::Cells> tried_squares(unsigned side, std::uint64_t count) {
    const detail::latin::TryPlan plan(side);
    std::vector<oracle::Cells> squares;
    Grid grid(oracle::latin(side));
    detail::Stream shuffling = stream_of_try(count);
    for (std::uint64_t i = 0; i < count; ++i) {
        detail::latin::write_shuffled(detail::latin::find_accepted_try(plan, stream_of_try(i)).square, side,
                                      shuffling, grid.bytes().data());
        squares.push_back(oracle::cells_of(grid));
    }
    return squares;
}

std::vector<oracle::Cells> squares_without_restarts(unsigned side, std::size_t count) {
    std::mt19937_64 random(1);  // NOLINT(cert-msc32-c, cert-msc51-cpp): tests are seeded.
    std::vector<oracle::Cells> squares(count);
    for (oracle::Cells& square : squares) square = oracle::square_without_restarts(side, random);
    return squares;
}

std::vector<oracle::Cells> squares_without_sweeps(unsigned side, std::size_t count) {
    const Shape shape = oracle::latin(side);
    std::vector<std::uint8_t> cells(count * shape.grid_bytes());
    const RunOptions options;
    detail::Run run(options);
    detail::coloring::make_sampler({shape, 1}, 0)->sample({0, count}, cells.data(), run);
    std::vector<oracle::Cells> squares(count);
    for (std::size_t i = 0; i < count; ++i) squares[i] = oracle::cells_of(Batch{shape, 0, cells}[i]);
    return squares;
}

/// The largest distance, in standard errors, between two samples' statistics.
double distance_between(const std::vector<oracle::Cells>& some, const std::vector<oracle::Cells>& others) {
    double largest = 0;
    for (const auto measure : {oracle::count_subsquares, oracle::count_last_cycles})
        largest =
            std::max(largest, statistics::mean_of(some, measure).z(statistics::mean_of(others, measure)));
    return largest;
}

}  // namespace

TEST_CASE("every side has Latin squares, which do not depend on the threads or on their neighbours",
          "[methods]") {
    std::vector<unsigned> sides = {63, 64, 65, 127, 128, 129, 255, 256, 257, 521};
    for (unsigned side = 1; side <= 35; ++side) sides.push_back(side);
    for (const unsigned side : sides) {
        for (const Method method : {Method::exact, Method::coloring}) {
            if (method == Method::exact && side > 10) continue;
            CAPTURE(side, to_string(method));
            const Recipe recipe{oracle::latin(side), 5, method};
            const std::vector<oracle::Cells> squares = oracle::grids_of(recipe, {0, side < 100 ? 7U : 2U}, 1);
            for (const oracle::Cells& square : squares) CHECK(oracle::is_sudoku(recipe.shape, square));
            CHECK(oracle::grids_of(recipe, {squares.size() - 1, 1}, 3).front() == squares.back());
        }
    }
}

TEST_CASE(
    "all 576 Latin squares of side 4 come equally often, but not from a sampler that never starts again",
    "[methods]") {
    constexpr std::size_t kSquares = 11'520;
    CHECK(statistics::uniformity_z(oracle::grids_of({oracle::latin(4), 1}, {0, kSquares}), 576) <
          statistics::kLimit);
    CHECK(statistics::uniformity_z(tried_squares(4, kSquares), 576) < statistics::kLimit);
    CHECK(statistics::uniformity_z(squares_without_restarts(4, kSquares), 576) > statistics::kLimit);
    CHECK(statistics::uniformity_z(oracle::grids_of({oracle::latin(3), 1}, {0, 1200}), 12) <
          statistics::kLimit);
}

TEST_CASE("listed and tried Latin squares are alike, and those of a sampler that never starts again are not",
          "[methods]") {
    const unsigned side = GENERATE(5, 6, 7);
    const std::vector<oracle::Cells> listed = oracle::grids_of({oracle::latin(side), 1}, {0, 8000});
    CHECK(distance_between(listed, tried_squares(side, 8000)) < statistics::kLimit);
    CHECK(distance_between(listed, squares_without_restarts(side, 1500)) > statistics::kLimit);
}

TEST_CASE("the share of accepted tries gives the published numbers of Latin squares", "[methods]") {
    for (unsigned side = 5; side <= 10; ++side) {
        const detail::latin::TryPlan plan(side);
        statistics::Mean tries;
        for (std::uint64_t i = 0; i < (side < 9 ? 4000 : 300); ++i)
            tries.add(static_cast<double>(detail::latin::find_accepted_try(plan, stream_of_try(i)).tries));
        const double outcomes = static_cast<double>(detail::factorial(side) * detail::factorial(side - 2)) *
                                static_cast<double>(plan.beginnings.back().weight_end) *
                                static_cast<double>(plan.product_of_bounds);
        const double expected = outcomes / oracle::kLatinSquares[side];
        CAPTURE(side, tries.value(), expected);
        CHECK(tries.z(expected) < statistics::kLimit);
        // A sampler that never starts again would take a single try.
        CHECK(tries.z(1) > statistics::kLimit);
    }
}

TEST_CASE("the tuned tries at a Latin square end as the plain ones do, with every instruction set",
          "[methods][kernel]") {
    for (unsigned side = detail::latin::kLeastTriedSide; side <= detail::latin::kLargestExactSide; ++side) {
        const detail::latin::TryPlan plan(side);
        for (std::uint64_t i = 0; i < (side < 8 ? 30 : side == 8 ? 5 : 1); ++i) {
            detail::Stream stream = stream_of_try(i);
            std::optional<detail::latin::Square> square;
            std::uint64_t tries = 0;
            for (; !square; ++tries) square = detail::latin::try_plainly(side, plan.draw_numbers(stream));
            CAPTURE(side, i);
            testing::for_each_simd_target([&] {
                const detail::latin::AcceptedTry tuned =
                    detail::latin::find_accepted_try(plan, stream_of_try(i));
                CHECK(tuned.tries == tries);
                CHECK(tuned.square == square);
            });
        }
    }
}

TEST_CASE("coloured Latin squares are like exact ones, but not before their sweeps", "[methods]") {
    constexpr std::size_t kSquares = 6000;
    const std::vector<oracle::Cells> exact =
        oracle::grids_of({oracle::latin(8), 1, Method::exact}, {0, kSquares});
    CHECK(distance_between(exact, oracle::grids_of({oracle::latin(8), 1}, {0, kSquares})) <
          statistics::kLimit);
    CHECK(distance_between(exact, squares_without_sweeps(8, kSquares)) > statistics::kLimit);
}

TEST_CASE("the last two rows of a large Latin square are like its first two, but not before the sweeps",
          "[methods]") {
    const unsigned side = GENERATE(20, 40);
    const auto distance_of_ends = [](std::vector<oracle::Cells> squares) {
        const statistics::Mean last = statistics::mean_of(squares, oracle::count_last_cycles);
        for (oracle::Cells& square : squares) std::ranges::reverse(square);
        return last.z(statistics::mean_of(squares, oracle::count_last_cycles));
    };
    CHECK(distance_of_ends(oracle::grids_of({oracle::latin(side), 1}, {0, 600})) < statistics::kLimit);
    CHECK(distance_of_ends(squares_without_sweeps(side, 600)) > statistics::kLimit);
}

TEST_CASE("Latin squares are exact by default up to side 7, and there even by coloring", "[methods]") {
    CHECK(Generator({oracle::latin(7)}).recipe().method == Method::exact);
    CHECK(Generator({oracle::latin(8)}).recipe().method == Method::coloring);
    CHECK(Generator({oracle::latin(7), 1, Method::coloring}).recipe().method == Method::exact);
    CHECK_ERROR(usage, "up to side 10", Generator({oracle::latin(11), 1, Method::exact}));
    CHECK_ERROR(usage, "classic grids only", Generator({oracle::latin(1), 1, Method::las_vegas}));
    CHECK_ERROR(usage, "classic grids only", Generator({oracle::latin(3), 1, Method::exact, true}));
    CHECK_ERROR(usage, "from 1 to 65025", oracle::latin(0));
    CHECK_ERROR(usage, "from 1 to 65025", oracle::latin(65'026));
}
