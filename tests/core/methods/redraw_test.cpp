#include "core/methods/redraw/redraw.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <random>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "run/pipeline/run.hpp"
#include "support/layers_oracle.hpp"
#include "support/puzzle_oracle.hpp"
#include "support/puzzles.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;

namespace {

std::vector<oracle::Cells> grids_of_search_alone(const Recipe& recipe, std::size_t count) {
    std::vector<std::uint8_t> cells(count * recipe.shape.grid_bytes());
    const RunOptions options;
    detail::Run run(options);
    detail::redraw::make_sampler(recipe, 0)->sample({0, count}, cells.data(), run);
    std::vector<oracle::Cells> grids(count);
    for (std::size_t i = 0; i < count; ++i) grids[i] = oracle::cells_of(Batch{recipe.shape, 0, cells}[i]);
    return grids;
}

/// What the weighted Algorithm 4.1 says of uniform grids.
struct WeightedReference {
    statistics::Mean grids;
    double trades = 0;
    double error_of_trades = 0;
};

WeightedReference weigh_grids(const std::vector<oracle::Cells>& houses, const oracle::WeightedLayers& layers,
                              int draws) {
    std::mt19937_64 random(1);  // NOLINT(cert-msc32-c, cert-msc51-cpp): tests are seeded.
    WeightedReference reference;
    std::vector<std::pair<double, double>> weighed;
    for (int i = 0; i < draws; ++i) {
        const auto [weight, grid] = layers.draw(random);
        reference.grids.add(weight);
        if (weight > 0) weighed.emplace_back(weight, oracle::count_trades(houses, grid));
    }
    const double all = reference.grids.value() * draws;
    for (const auto& [weight, trades] : weighed) reference.trades += weight / all * trades;
    for (const auto& [weight, trades] : weighed)
        reference.error_of_trades =
            std::hypot(reference.error_of_trades, weight / all * (trades - reference.trades));
    return reference;
}

bool are_connected(const oracle::Cells& house, unsigned side) {
    std::set<unsigned> reached = {house[0]};
    for (unsigned step = 0; step < side; ++step) {
        for (const unsigned cell : house) {
            const bool is_beside = (cell % side > 0 && reached.contains(cell - 1)) ||
                                   ((cell + 1) % side > 0 && reached.contains(cell + 1));
            if (is_beside || reached.contains(cell - side) || reached.contains(cell + side))
                reached.insert(cell);
        }
    }
    return reached.size() == side;
}

}  // namespace

TEST_CASE("every variant has valid grids at each of its sides, which depend on their numbers alone",
          "[methods]") {
    const std::vector<std::pair<std::string_view, std::vector<unsigned>>> offered = {
        {"diagonal", {4, 6, 8, 9, 10, 12, 14, 15, 16}},
        {"latin,diagonal", {4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}},
        {"windows", {4, 9, 16}},
        {"windows,diagonal", {4, 9, 16}},
        {"jigsaw", {4, 5, 6, 7, 8, 9, 10, 11, 12}},
        {"jigsaw,diagonal", {4, 5, 6, 7, 8, 9, 10, 11, 12}}};
    for (const auto& kind : offered) {
        for (unsigned side = 1; side <= 17; ++side) {
            CAPTURE(kind.first, side);
            if (std::ranges::count(kind.second, side) == 0) {
                CHECK_ERROR(usage, "has the sides", oracle::shape_of(kind.first, side));
                continue;
            }
            const Generator generator({oracle::shape_of(kind.first, side), 3});
            const Shape shape = generator.recipe().shape;
            std::vector<std::uint8_t> cells(2 * shape.grid_bytes());
            generator.fill(7, cells, {.threads = 2});
            const oracle::Cells grid = oracle::cells_of(Batch{shape, 0, cells}[1]);
            CHECK(oracle::is_sudoku(shape, grid));
            CHECK(oracle::cells_of(generator.grid(8)) == grid);
        }
    }
}

TEST_CASE("diagonal gives all its 48 and 8,640 small grids equally often, and Algorithm 4.1 alone does not",
          "[methods]") {
    for (const Method method : {Method::redraw, Method::exact})
        CHECK(statistics::uniformity_z(
                  oracle::grids_of({oracle::shape_of("diagonal", 4), 1, method}, {0, 2400}), 48) <
              statistics::kLimit);
    const Shape six = oracle::shape_of("diagonal", 6);
    const std::vector<oracle::Cells> grids = oracle::grids_of({six, 1}, {0, 43'200});
    CHECK(statistics::uniformity_z(grids, 8640) < statistics::kLimit);
    CHECK(oracle::is_sudoku(six, grids.back()));

    // Without its weights, and with its digits renamed, at a size where its numbers of choices differ.
    const oracle::WeightedLayers layers(oracle::houses_of(Shape(2), {}));
    std::mt19937_64 random(1);  // NOLINT(cert-msc32-c, cert-msc51-cpp): tests are seeded.
    std::vector<oracle::Cells> unweighted;
    while (unweighted.size() < 2400) unweighted.push_back(layers.draw(random).grid);
    CHECK(statistics::uniformity_z(unweighted, 12) > statistics::kLimit);
}

TEST_CASE(
    "redraw agrees with the weighted Algorithm 4.1, which gives the published counts, and its search alone "
    "does not",
    "[methods][figures]") {
    struct Kind {
        Recipe recipe;
        std::size_t layers = 0;
        double grids = 0;  ///< Over 9!, from the enjoysudoku forum.
    };
    const Regions map(testing::kJigsawMap);
    for (const Kind& kind : {Kind{{oracle::shape_of("diagonal", 9), 1}, 9288, 153'255'603'504},
                             Kind{{oracle::shape_of("windows", 9), 1}, 6080, 17'463'553'760},
                             Kind{{.shape = oracle::shape_of("jigsaw", 9), .seed = 1, .regions = map}}}) {
        const Shape shape = kind.recipe.shape;
        INFO(to_string(shape.variant()));
        const std::vector<oracle::Cells> grids = oracle::grids_of(kind.recipe, {0, 4000});
        const std::vector<oracle::Cells> houses = oracle::houses_of(shape, grids[0]);
        const oracle::WeightedLayers layers(houses);
        const WeightedReference reference = weigh_grids(houses, layers, 40'000);
        if (kind.layers > 0) {
            CHECK(layers.count_layers() == kind.layers);
            CHECK(reference.grids.z(kind.grids) < statistics::kLimit);
            CHECK(reference.grids.error() < kind.grids / 20);
        }
        const auto distance_of = [&](const std::vector<oracle::Cells>& some) {
            return statistics::mean_of(
                       some, [&](const oracle::Cells& grid) { return oracle::count_trades(houses, grid); })
                .z(reference.trades, reference.error_of_trades);
        };
        CHECK(distance_of(grids) < statistics::kLimit);
        CHECK(distance_of(grids_of_search_alone(kind.recipe, 4000)) > statistics::kLimit);
    }
}

TEST_CASE("a round counts every way to refill its cells, with every instruction set", "[methods][kernel]") {
    using namespace detail::redraw;
    // One word and two, and groups of layers that fit a word or need several.
    for (const auto& kind :
         std::vector<std::pair<Shape, unsigned>>{{oracle::shape_of("diagonal", 9), 5},
                                                 {oracle::shape_of("windows", 9), 6},
                                                 {oracle::shape_of("jigsaw,diagonal", 11), 6},
                                                 {oracle::shape_of("jigsaw", 7), 5},
                                                 {oracle::shape_of("latin,diagonal", 16), 3}}) {
        const Shape shape = kind.first;
        const unsigned freed = kind.second;
        const unsigned side = shape.side();
        const Grid grid = Generator({shape, 1}).grid(0);
        oracle::Cells puzzle = oracle::cells_of(grid);
        Layers layers{};
        // The first row keeps its digits, since ways that only rename them count as one.
        for (unsigned cell = 0; cell < shape.cells(); ++cell) {
            layers[puzzle[cell] - 1][cell / side] = static_cast<std::uint8_t>(cell % side);
            if (puzzle[cell] <= freed && cell >= side) puzzle[cell] = 0;
        }
        const std::uint64_t ways = oracle::count_solutions(shape, puzzle, UINT64_MAX);
        testing::for_each_simd_target([&] {
            detail::Stream stream(detail::Key(1, detail::Purpose::redraw), 0);
            Layers again = layers;
            CHECK(Refiller().refill(HouseTable(detail::Houses(grid)), std::span(again).first(freed),
                                    stream) == ways);
        });
    }
}

TEST_CASE("each jigsaw has connected regions of its own, and owes nothing to the boxes", "[methods]") {
    const Shape shape = oracle::shape_of("jigsaw", 9);
    std::set<oracle::Cells> maps;
    int also_classic = 0;
    for (const oracle::Cells& grid : oracle::grids_of({shape, 1}, {0, 400})) {
        maps.emplace(grid.begin() + 81, grid.end());
        also_classic += oracle::is_sudoku(Shape(3), {grid.begin(), grid.begin() + 81}) ? 1 : 0;
        std::vector<oracle::Cells> regions(9);
        for (unsigned cell = 0; cell < 81; ++cell) regions.at(grid[81 + cell] - 1).push_back(cell);
        CHECK(std::ranges::all_of(regions,
                                  [](const oracle::Cells& region) { return are_connected(region, 9); }));
    }
    CHECK(maps.size() == 400);
    // By chance, about one in 5,000 is.
    CHECK(also_classic <= 1);
}

TEST_CASE("a map is read in any symbols, and refused with the reason if it is none or has no grid",
          "[methods]") {
    for (const char* const text : {"aabbaabbccddccdd", "7 7 0 0\n7 7 0 0\n12 12 3 3\n12 12 3 3\n",
                                   "[[1,1,2,2],[1,1,2,2],[3,3,4,4],[3,3,4,4]]", "ααββ/ααββ/γγδδ/γγδδ",
                                   "red red tan tan red red tan tan ash ash jet jet ash ash jet jet"})
        CHECK(to_string(Regions(text)) == "1122112233443344");
    CHECK_ERROR(usage, "15 symbols", Regions("112211223344334"));
    CHECK_ERROR(usage, "5 different symbols, not 4", Regions("1122112233443345"));
    CHECK_ERROR(usage, "row 1, column 1 has 5 cells, not 4", Regions("1112112233443344"));
    CHECK_ERROR(usage, "row 1, column 4 is in pieces", Regions("1121122233443344"));
    const auto with = [](std::string_view variant, std::string_view map) {
        return Recipe{.shape = oracle::shape_of(variant, Regions(map).side()), .regions = Regions(map)};
    };
    CHECK_ERROR(
        usage, "there is no grid, since a digit",
        Generator(with("jigsaw",
                       "999998888499998177458888167455511167455551167443351667443321667433322267332222267")));
    CHECK_ERROR(usage, "there is no grid, since a digit",
                Generator(with("jigsaw,diagonal", "4441144511335123552233522")));
    CHECK_ERROR(
        usage, "no grid was found",
        Generator(with("jigsaw,diagonal",
                       "999993322959493312559444312755543312758544312758841312777841112778866662788866666")));
    CHECK_ERROR(usage, "is for jigsaws", Generator(with("diagonal", "1122112233443344")));
    CHECK_ERROR(usage, "map of side 4",
                Generator({.shape = oracle::shape_of("jigsaw", 5), .regions = Regions("1122112233443344")}));
}

TEST_CASE("each method takes just the variants that it serves", "[methods]") {
    const Shape diagonal = oracle::shape_of("diagonal", 9);
    CHECK(Generator({diagonal}).recipe().method == Method::redraw);
    for (const Shape shape : {diagonal, oracle::shape_of("windows", 4), oracle::shape_of("latin,diagonal", 6),
                              Shape(3, 2).with_variant(Variant::diagonal)})
        CHECK(oracle::is_sudoku(shape, oracle::cells_of(Generator({shape, 1, Method::exact}).grid(0))));
    CHECK_ERROR(usage, "up to side 9, not 10",
                Generator({oracle::shape_of("diagonal", 10), 1, Method::exact}));
    CHECK_ERROR(usage, "does not cover jigsaws",
                Generator({oracle::shape_of("jigsaw", 4), 1, Method::exact}));
    CHECK_ERROR(usage, "not for the variant diagonal", Generator({diagonal, 1, Method::coloring}));
    CHECK_ERROR(usage, "not for the variant diagonal", Generator({diagonal, 1, Method::las_vegas}));
    CHECK_ERROR(usage, "has quicker methods", Generator({Shape(3), 1, Method::redraw}));
    CHECK_ERROR(usage, "needs square boxes", Shape(2, 8).with_variant(Variant::windows));
}
