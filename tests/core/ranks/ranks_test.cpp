#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "core/ranks/details.hpp"
#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using oracle::Cells;

namespace {

bool round_trips(Shape shape, Rank number) {
    const Grid grid = unrank(shape, number);
    return oracle::is_sudoku(shape, oracle::cells_of(grid)) && rank(grid) == number;
}

}  // namespace

TEST_CASE("the tables add up to the published numbers of grids", "[ranks]") {
    CHECK(to_string(grid_count(Shape(1))) == "1");
    CHECK(to_string(grid_count(Shape(2))) == "288");
    CHECK(to_string(grid_count(Shape(2, 3))) == "28200960");
    CHECK(to_string(grid_count(Shape(3, 2))) == "28200960");
    CHECK(to_string(grid_count(Shape(3))) == "6670903752021072936960");

    std::size_t bands = 0;
    for (const auto& band_class : detail::ranks::tables().classes.all)
        bands += band_class.members.size() * band_class.fillings.size();
    CHECK(detail::ranks::tables().classes.all.size() == 44);
    CHECK(bands == 2612736);
}

TEST_CASE("every 4x4 grid has its own rank", "[ranks]") {
    std::set<std::string> ranks;
    oracle::for_each_grid(Shape(2), {}, [&](const Cells& cells) {
        const Rank number = rank(oracle::grid_of(Shape(2), cells));
        REQUIRE(oracle::cells_of(unrank(Shape(2), number)) == cells);
        ranks.insert(to_string(number));
    });
    CHECK(ranks.size() == 288);
    CHECK(round_trips(Shape(1), 0));
}

TEST_CASE("6x6 ranks follow the lexicographic order of grids and first rows", "[ranks][figures]") {
    const Shape shape = GENERATE(Shape(2, 3), Shape(3, 2));
    Cells labels = {1, 2, 3, 4, 5, 6};
    std::uint64_t listed = 0;
    oracle::for_each_grid(shape, labels, [&](Cells cells) {
        for (unsigned& digit : cells) digit = labels[digit - 1];
        const Rank expected = 720 * listed + listed % 720;
        REQUIRE((rank(oracle::grid_of(shape, cells)) == expected &&
                 oracle::cells_of(unrank(shape, expected)) == cells));
        std::next_permutation(labels.begin(), labels.end());
        ++listed;
    });
    CHECK(listed == 39168);
}

TEST_CASE("all 28200960 6x6 grids make the round trip", "[ranks][.slow]") {
    const Shape shape = GENERATE(Shape(2, 3), Shape(3, 2));
    std::uint64_t number = 0;
    while (number < 28200960 && round_trips(shape, number)) ++number;
    CHECK(number == 28200960);
}

TEST_CASE("9x9 ranks make the round trip at random and at every boundary", "[ranks]") {
    std::mt19937_64 random(1);
    std::vector<Rank> ranks = {0, grid_count(Shape(3)) - 1};
    while (ranks.size() < 20000) ranks.push_back((Rank{random()} << 64 | random()) % grid_count(Shape(3)));
    const auto& segments = detail::ranks::tables().segments;
    for (std::size_t i = 1; i + 1 < segments.size(); ++i) {
        const Rank start = Rank{segments[i].start} * detail::ranks::kLowBound;
        ranks.insert(ranks.end(), {start - 1, start});
    }
    for (const Rank number : ranks) {
        if (!round_trips(Shape(3), number)) FAIL(to_string(number));
    }
    CHECK(ranks.size() > 20000 + 2 * 44);
}

TEST_CASE("the tables of a few 9x9 grids give the same grids as the whole tables", "[ranks]") {
    using namespace detail::ranks;
    const Details whole(tables());
    std::mt19937_64 random(2);
    for (const std::size_t count : {1, 1, 1, 1, 1, 1, 2, 2, 3, 8}) {
        std::vector<detail::TwoDigits> ranks;
        while (ranks.size() < count)
            ranks.push_back({random() % tables().segments.back().start, random() % kLowBound});
        std::vector<std::uint8_t> expected(81 * count);
        std::vector<std::uint8_t> found(81 * count);
        unrank_9x9(tables(), whole, ranks, expected.data());
        unrank_9x9(tables(), Details(tables(), ranks), ranks, found.data());
        CHECK(found == expected);
    }
}

TEST_CASE("grids from outside the tables make the round trip", "[ranks]") {
    std::vector<Cells> grids = oracle::grids_of({Shape(3), 2, Method::las_vegas}, {0, 10000});
    grids.push_back(oracle::patterned_grid(Shape(3)));
    for (const Cells& cells : grids) {
        REQUIRE(oracle::cells_of(unrank(Shape(3), rank(oracle::grid_of(Shape(3), cells)))) == cells);
    }
}

TEST_CASE("ranks refuse what they cannot number", "[ranks]") {
    CHECK_ERROR(invalid_data, "there are 288 grids", unrank(Shape(2), 288));
    CHECK_ERROR(invalid_data, "blank", rank(Grid(Shape(3))));
    CHECK_ERROR(usage, "not 2x4", grid_count(Shape(2, 4)));
    CHECK_ERROR(usage, "not 4x4", Generator({Shape(4), 1, Method::exact}));
    CHECK_ERROR(invalid_data, "not a rank", parse_rank("340282366920938463463374607431768211456"));
    CHECK_ERROR(invalid_data, "not a rank", parse_rank("-1"));
    CHECK((parse_rank("340282366920938463463374607431768211455") == ~Rank{0}));
}

TEST_CASE("the rank format holds the library's ranks", "[ranks]") {
    const testing::Shell shell;
    const Generator generator({Shape(3), 5});
    std::string expected;
    for (std::uint64_t i = 0; i < 3000; ++i) expected += to_string(rank(generator.grid(i))) + '\n';
    CHECK((shell.out("sudokugen generate -c 3000 --seed 5 --format rank") == expected));

    const std::string edges = "0\n99999999999\n100000000000\n100000000001\n6670903752021072936959\n";
    shell.write("edges.rank", edges);
    CHECK(shell.out("sudokugen convert edges.rank | sudokugen convert - --format rank") == edges);
}

TEST_CASE("a bad rank or grid is reported with its line", "[ranks]") {
    const testing::Shell shell;
    shell.write("big.rank", "5\n\n6670903752021072936960\n");
    CHECK_EXIT(shell, "sudokugen convert big.rank -o out.txt", 1,
               "big.rank:3: grid 2: rank 6670903752021072936960 is out of range");
    CHECK_FALSE(std::filesystem::exists(shell.path("out.txt")));
    CHECK_EXIT(shell, "printf '1\\n-2\\n' | sudokugen convert - --from rank -n 2", 1,
               ":2: grid 2: the line is not a rank");
    CHECK_EXIT(shell, "printf '1\\n288\\n' | sudokugen convert - --from rank -n 2", 1, "there are 288 grids");
    CHECK_EXIT(shell, "printf '12\\n1' | sudokugen convert - --from rank -n 2", 0, "may be cut short");
    CHECK_EXIT(shell, "echo 7 | sudokugen convert - --from rank", 0, "reading these ranks as 9x9");
    CHECK_EXIT(shell, "sudokugen generate -c 3 | sed '2s/1/2/' | sudokugen convert - --format rank", 1,
               ":2: grid 2: row 1 repeats 2");
    CHECK_EXIT(shell, "sudokugen generate -n 4 --format rank", 2, "3x3 only");
}
