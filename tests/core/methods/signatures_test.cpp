// The exact method for the shapes that have no ranks.
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <span>
#include <vector>

#include "core/methods/exact/signatures/signatures.hpp"

#include "core/methods/exact/signatures/plain.hpp"
#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using oracle::Cells;
using statistics::kLimit;

namespace {

namespace signatures = sudokugen::detail::signatures;

const detail::Key kSignatureKey(1, detail::Purpose::exact);

struct Sampled {
    std::vector<Cells> grids;
    std::uint64_t tries = 0;
};

Sampled tuned_grids(const signatures::Tables& tables, Shape shape, std::size_t count) {
    std::vector<std::uint8_t> cells(count * shape.cells());
    Sampled sampled{{}, signatures::sample(tables, shape, kSignatureKey, {0, count}, cells.data())};
    for (std::size_t i = 0; i < count; ++i)
        sampled.grids.push_back(
            oracle::cells_of({shape, std::span(cells).subspan(i * shape.cells(), shape.cells())}));
    return sampled;
}

std::vector<Cells> tuned_grids(Shape shape, unsigned power, std::size_t count) {
    return tuned_grids({signatures::box_of(shape), power}, shape, count).grids;
}

std::vector<Cells> plain_grids(const signatures::PlainSampler& sampler, std::size_t count,
                               bool skips_acceptance = false) {
    detail::Stream stream(kSignatureKey, 0);
    std::vector<Cells> grids;
    while (grids.size() < count)
        grids.push_back(oracle::cells_of(skips_acceptance ? sampler.fill(sampler.draw_try(stream), stream)
                                                          : sampler.sample(stream)));
    return grids;
}

/// The 2×2 subsquares in the first two rows. They show whether a band has its place by chance.
double top_subsquares(Shape shape, const Cells& cells) {
    double count = 0;
    for (unsigned a = 0; a < shape.side(); ++a) {
        for (unsigned b = 0; b < a; ++b)
            count += cells[a] == cells[shape.side() + b] && cells[b] == cells[shape.side() + a] ? 1 : 0;
    }
    return count;
}

/// The largest z of some statistics, which between them see the signatures, the fillings and the shuffles.
double distance_between(Shape shape, const std::vector<Cells>& some, const std::vector<Cells>& others) {
    const std::vector<std::function<double(const Cells&)>> measures = {
        [&](const Cells& cells) { return oracle::near_subsquares(shape, cells); },
        [&](const Cells& cells) { return top_subsquares(shape, cells); },
        [](const Cells& cells) { return cells.front(); },
        [](const Cells& cells) { return cells.front() == cells.back(); },
        [&](const Cells& cells) { return cells[0] == cells[shape.side() + shape.box_cols()]; },
        [&](const Cells& cells) { return cells[0] == cells[shape.box_rows() * shape.side() + 1]; }};
    double largest = 0;
    for (const auto& measure : measures)
        largest =
            std::max(largest, statistics::mean_of(some, measure).z(statistics::mean_of(others, measure)));
    return largest;
}

/// How far the number of grids that a share of accepted tries implies is from `published`, in standard
/// errors.
double distance_of_count(const signatures::Tables& tables, double accepted, double tries, double published) {
    const auto [rows, columns] = tables.box;
    const auto factorial = [](unsigned n) { return std::tgamma(n + 1); };
    // The table has the first box fixed, the other boxes' columns in one order, and B / r! for B.
    const double first_boxes = factorial(rows * columns) / std::pow(factorial(rows), columns);
    const double weight = static_cast<double>(tables.bands.total_weight()) * first_boxes *
                          std::pow(factorial(columns), rows - 1) * std::pow(factorial(rows), columns);
    const double expected_share = published / weight / std::pow(tables.stacks.completions(), rows);
    if (expected_share > 1) return INFINITY;
    return std::abs(accepted / tries / expected_share - 1) / std::sqrt((1 - expected_share) / accepted);
}

struct PublishedCount {
    Shape shape;
    double grids;
    std::uint32_t stacks;
};

// Counted by Russell, by Pettersen, and by Pettersen and Silver.
const std::vector<PublishedCount> kPublishedCounts = {
    {{2, 4}, 2.9136e16, 5'016}, {{2, 5}, 1.9038e30, 364'867'776}, {{3, 4}, 8.1171e46, 2'180'544}};

}  // namespace

TEST_CASE("exact gives valid grids at 8x8, 10x10 and 12x12, whatever the threads and the range",
          "[methods]") {
    const Shape shape =
        GENERATE(Shape(2, 4), Shape(4, 2), Shape(2, 5), Shape(5, 2), Shape(3, 4), Shape(4, 3));
    const Recipe recipe{shape, 7, Method::exact};
    const std::vector<Cells> grids = oracle::grids_of(recipe, {0, 3000}, 1);
    CHECK(std::all_of(grids.begin(), grids.end(),
                      [&](const Cells& cells) { return oracle::is_sudoku(shape, cells); }));
    CHECK(oracle::grids_of(recipe, {100, 2900}, 2) == std::vector(grids.begin() + 100, grids.end()));
    CHECK(Generator({shape, 7}).recipe().method == Method::coloring);
}

TEST_CASE("signatures make each 4x4 grid equally often, and not with a wrong power", "[methods]") {
    const Shape shape(2);
    constexpr std::size_t kCount = 28'800;
    CHECK(statistics::uniformity_z(tuned_grids(shape, 2, kCount), 288) < kLimit);
    CHECK(statistics::uniformity_z(plain_grids({shape, 2}, kCount), 288) < kLimit);
    CHECK(statistics::uniformity_z(tuned_grids(shape, 1, kCount), 288) > kLimit);
    CHECK(statistics::uniformity_z(plain_grids({shape, 1}, kCount), 288) > kLimit);
}

TEST_CASE("signatures agree with the ranks at 6x6 and 9x9, and not without the acceptance step",
          "[methods][figures]") {
    const Shape shape = GENERATE(Shape(2, 3), Shape(3));
    const std::vector<Cells> uniform = oracle::grids_of({shape, 1, Method::exact}, {0, 100'000});
    CHECK(distance_between(shape, tuned_grids(shape, 3, 100'000), uniform) < kLimit);
    CHECK(distance_between(shape, tuned_grids(shape, 2, 100'000), uniform) > kLimit);
    const signatures::PlainSampler plain(shape, 3);
    const std::size_t count = shape.side() == 9 ? 4'000 : 30'000;
    CHECK(distance_between(shape, plain_grids(plain, count), uniform) < kLimit);
    // At 9×9 the plain code would take too long to show so small a bias.
    if (shape.side() == 6) CHECK(distance_between(shape, plain_grids(plain, count, true), uniform) > kLimit);
}

TEST_CASE("the tuned sampler by signatures agrees with the plain one at 8x8, also when it is turned",
          "[methods][figures]") {
    const Shape shape(2, 4);
    const std::vector<Cells> plain = plain_grids({shape, 4}, 5'000);
    CHECK(distance_between(shape, oracle::grids_of({shape, 1, Method::exact}, {0, 50'000}), plain) < kLimit);
    CHECK(distance_between(shape, tuned_grids(shape, 3, 50'000), plain) > kLimit);
    std::vector<Cells> turned = oracle::grids_of({{4, 2}, 1, Method::exact}, {0, 50'000});
    for (Cells& cells : turned) {
        for (unsigned i = 0; i < cells.size(); ++i) {
            if (i / 8 < i % 8) std::swap(cells[i], cells[i % 8 * 8 + i / 8]);
        }
    }
    CHECK(distance_between(shape, turned, plain) < kLimit);
}

TEST_CASE("the share of accepted tries gives the published number of grids", "[methods][figures]") {
    constexpr std::size_t kCount = 40'000;
    for (const PublishedCount& published : kPublishedCounts) {
        const Shape shape = published.shape;
        CAPTURE(shape.name());
        const signatures::Box box = signatures::box_of(shape);
        const signatures::Tables tables(box, box.columns);
        CHECK(tables.stacks.completions() == published.stacks);
        const auto tries_with = [&](const signatures::Tables& used) {
            return static_cast<double>(tuned_grids(used, shape, kCount).tries);
        };
        CHECK(distance_of_count(tables, kCount, tries_with(tables), published.grids) < kLimit);
        // A sampler that skips the acceptance step takes one try for each grid.
        CHECK(distance_of_count(tables, kCount, kCount, published.grids) > kLimit);
        CHECK(distance_of_count(tables, kCount, tries_with({box, box.columns - 1}), published.grids) >
              kLimit);
    }
}

TEST_CASE("the share of accepted tries gives the published number of grids over millions of each shape",
          "[methods][.slow]") {
    constexpr std::size_t kBatch = 10'000;
    for (const PublishedCount& published : kPublishedCounts) {
        const Shape shape = published.shape;
        const std::size_t count = shape.side() == 10 ? 1'000'000 : 10'000'000;
        const signatures::Tables tables(signatures::box_of(shape), shape.box_cols());
        std::vector<std::uint8_t> cells(kBatch * shape.cells());
        std::uint64_t tries = 0;
        for (std::uint64_t first = 0; first < count; first += kBatch)
            tries += signatures::sample(tables, shape, kSignatureKey, {first, kBatch}, cells.data());
        const double z = distance_of_count(tables, static_cast<double>(count), static_cast<double>(tries),
                                           published.grids);
        CAPTURE(shape.name(), count, tries);
        CHECK(z < kLimit);
    }
}

TEST_CASE("dropping a try early changes no try's fate", "[methods]") {
    for (const unsigned columns : {2U, 3U, 4U, 5U}) {
        const signatures::Prospects prospects({2, columns});
        const auto lists = static_cast<unsigned>(std::lround(std::pow(columns, columns)));
        for (unsigned code = 0; code < lists; ++code) {
            std::vector<std::uint32_t> fillings;
            for (unsigned rest = code; fillings.size() < columns; rest /= columns)
                fillings.push_back(1U << rest % columns);
            const signatures::Odds odds(fillings);
            std::uint64_t last_accepted = signatures::kCoarse - 1;
            while (!odds.accept(last_accepted, 0)) --last_accepted;
            std::size_t list = 0;
            for (const std::uint32_t of_band : fillings)
                REQUIRE(prospects.has_hope(list = prospects.extend(list, of_band), last_accepted));
            REQUIRE(!prospects.has_hope(list, last_accepted + 1));
        }
    }
}

TEST_CASE("exact without ranks serves puzzles, jobs and packed files, and refuses what needs ranks",
          "[methods]") {
    const testing::Shell shell;
    CHECK(shell
              .out(R"(set -e
        exact='--box 4x2 --method exact --seed 3 -c 50'
        sudokugen generate $exact >line
        sudokugen generate $exact -o grids.sdg
        sudokugen convert grids.sdg | cmp - line
        sudokugen generate $exact --grids-per-file 20 --out-dir job
        sudokugen convert job | cmp - line
        sudokugen puzzles $exact --format csv | sudokugen convert - --box 4x2 | cmp - line
        sudokugen verify job)")
              .ends_with("50 valid, 0 invalid\n"));
    CHECK_EXIT(shell, "sudokugen generate --box 2x4 --method exact --unique", 2,
               "ranks of the grids, which exist for boxes up to 3x3");
    CHECK_EXIT(shell, "sudokugen generate --box 2x5 --method exact --format rank", 2,
               "ranks exist for boxes");
    CHECK_EXIT(shell, "sudokugen generate --box 2x6 --method exact", 2, "--method exact covers boxes");
}
