#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "core/symmetry/band_table.hpp"
#include "core/symmetry/group.hpp"
#include "support/puzzle_oracle.hpp"
#include "support/statistics.hpp"
#include "support/symmetry_oracle.hpp"
#include "support/testing.hpp"

namespace symmetry_test {

using namespace sudokugen;
using oracle::Cells;
using oracle::cells_of;
using oracle::grid_of;

constexpr std::string_view kMostSymmetric =
    "123456789456789123789123456231564897564897231897231564312645978645978312978312645";

std::vector<Cells> copies_of(const Grid& grid, std::uint64_t copies, std::uint64_t seed = 1) {
    std::vector<std::uint8_t> bytes(copies * grid.bytes().size());
    shuffle({grid.shape(), 0, grid.bytes()}, bytes, {seed, copies});
    std::vector<Cells> all;
    for (std::size_t i = 0; i < copies; ++i) all.push_back(cells_of(Batch{grid.shape(), 0, bytes}[i]));
    return all;
}

/// Returns the grid's automorphisms.
unsigned check_against_brute_force(Shape shape, const Cells& cells) {
    CAPTURE(shape.name(), cells);
    Cells order(cells.size());
    for (unsigned i = 0; i < order.size(); ++i) order[i] = i * 7 % static_cast<unsigned>(order.size());
    std::vector<Cells> groups;
    for (std::size_t i = 0; i < order.size() / 2; ++i) groups.push_back({order[i]});
    const Cells puzzle = oracle::dig(shape, cells, groups, std::nullopt);
    const oracle::Forms expected = oracle::least_images(shape, cells, puzzle);
    CHECK(cells_of(canonical(grid_of(shape, cells))) == expected.grid);
    CHECK(cells_of(canonical(grid_of(shape, puzzle))) == expected.puzzle);
    CHECK(count_automorphisms(grid_of(shape, cells)) == expected.automorphisms);
    return expected.automorphisms;
}

TEST_CASE("canonical forms are those of brute force", "[symmetry]") {
    for (const Shape shape : {Shape(2), Shape(2, 3), Shape(3, 2), Shape(3)}) {
        for (const Cells& cells : oracle::grids_of({shape, 1}, {0, shape.side() == 9 ? 5U : 40U}))
            check_against_brute_force(shape, cells);
    }
    CHECK(canonical(Generator({Shape(1)}).grid(0))(0, 0) == 1);
}

TEST_CASE("canonical forms of grids with automorphisms are those of brute force", "[symmetry]") {
    const Cells symmetric = oracle::from_text(kMostSymmetric);
    CHECK(check_against_brute_force(Shape(3), cells_of(shuffle(grid_of(Shape(3), symmetric), 1))) == 648);
    // One disguised grid for each number of automorphisms that such a start allows.
    std::set<unsigned> seen;
    oracle::for_each_grid(Shape(3), {symmetric.begin(), symmetric.begin() + 54}, [&](const Cells& cells) {
        const Grid grid = shuffle(grid_of(Shape(3), cells), seen.size());
        if (seen.insert(count_automorphisms(grid)).second)
            check_against_brute_force(Shape(3), cells_of(grid));
    });
    CHECK(seen.size() >= 5);
}

TEST_CASE("there are 2 classes of 4x4 grids, 49 of 6x6 grids and 416 of 9x9 bands", "[symmetry][figures]") {
    struct Known {
        Shape shape;
        std::size_t classes;
        std::uint64_t group;
        std::uint64_t grids;
    };
    for (const Known& known : {Known{Shape(2), 2, 3072, 288}, Known{Shape(2, 3), 49, 2'488'320, 28'200'960},
                               Known{Shape(3, 2), 49, 2'488'320, 28'200'960}}) {
        std::map<Cells, unsigned> classes;
        const Cells top = known.shape.side() == 4 ? Cells{} : Cells{3, 1, 4, 6, 5, 2};
        oracle::for_each_grid(known.shape, top, [&](const Cells& cells) {
            const Grid grid = grid_of(known.shape, cells);
            const auto [place, is_new] = classes.emplace(cells_of(canonical(grid)), 0);
            if (is_new) place->second = count_automorphisms(grid);
        });
        CHECK(classes.size() == known.classes);
        std::uint64_t grids = 0;
        for (const auto& [form, automorphisms] : classes) grids += known.group / automorphisms;
        CHECK(grids == known.grids);
    }
    CHECK(detail::BandCases().count_classes() == 416);
}

TEST_CASE("a shuffle keeps the form, the grade and the solution", "[symmetry][kernel]") {
    const Shape shape = GENERATE(Shape(2), Shape(2, 3), Shape(3, 2), Shape(3));
    const std::size_t count = 300;
    using Bytes = std::vector<std::uint8_t>;
    Bytes puzzles(count * shape.cells());
    Bytes solutions = puzzles;
    PuzzleGenerator({shape, 2}).fill(0, puzzles, solutions);
    const auto shuffled = [&](Bytes cells) {
        shuffle({shape, 0, Bytes(cells)}, cells, {.seed = 3});
        return cells;
    };
    const auto forms = [&](Bytes cells) {
        canonical({shape, 0, Bytes(cells)}, cells);
        return cells;
    };
    const auto grades = [&](const Bytes& cells) {
        std::vector<std::optional<Grade>> found(count);
        grade({shape, 0, cells}, found);
        return found;
    };
    CHECK((shuffled(puzzles) != puzzles));
    CHECK((forms(shuffled(puzzles)) == forms(puzzles)));
    CHECK((forms(shuffled(solutions)) == forms(solutions)));
    CHECK((grades(shuffled(puzzles)) == grades(puzzles)));
    Bytes solved(puzzles.size());
    std::vector<std::uint64_t> counts(count);
    solve({shape, 0, shuffled(puzzles)}, solved, counts);
    CHECK((solved == shuffled(solutions)));
}

TEST_CASE("shuffles are valid at any size, and never change", "[symmetry][kernel]") {
    const std::vector<std::pair<Shape, std::uint64_t>> golden = {
        {Shape(1), 0xB5D0E0774C7D7499},          {Shape(2), 0xCC68DA3056C6DA51},
        {Shape(3, 2), 0x27D1834160E2B5A5},       {Shape(3), 0xE21E4ABAC7D798C1},
        {Shape(3, 5), 0x8B5E9961204979DD},       {Shape(4), 0xE2EDCCDBB70DC209},
        {Shape(2, 9), 0x4BE8BC261117CAE1},       {Shape(5), 0x279400B0E36E0CBD},
        {Shape(15, 17), 0xD8237FEEA2004C31},     {Shape(16), 0x1A986583309A54B1},
        {oracle::latin(7), 0xB82CF4F3EDF65039},  {oracle::latin(9), 0x28A113B9BBDB3875},
        {oracle::latin(16), 0x084BEA94757AF89D}, {oracle::latin(257), 0xE3116A493B8586A5}};
    testing::for_each_simd_target([&] {
        for (const auto& [shape, fingerprint] : golden) {
            CAPTURE(shape.name());
            Grid grid = grid_of(shape, oracle::patterned_grid(shape));
            const std::vector<Cells> copies = copies_of(grid, 4);
            for (const Cells& copy : copies) CHECK(oracle::is_sudoku(shape, copy));
            CHECK(oracle::fingerprint(copies) == fingerprint);
            grid.set(0, 0, 0);
            CHECK(oracle::clues_of(copies_of(grid, 1)[0]) == shape.cells() - 1);
        }
    });
}

TEST_CASE("a shuffled copy depends on its numbers alone", "[symmetry]") {
    const Shape shape = GENERATE(Shape(3), Shape(5));
    const std::size_t size = shape.cells();
    std::vector<std::uint8_t> grids(700 * size);
    Generator({shape, 1}).fill(0, grids);
    std::vector<std::uint8_t> all(7 * grids.size());
    shuffle({shape, 0, grids}, all, {5, 7}, {.threads = 3});
    std::vector<std::uint8_t> some(2 * size);
    shuffle({shape, 650, std::span(grids).subspan(650 * size, size)}, some, {5, 2}, {.threads = 1});
    CHECK(std::equal(some.begin(), some.end(), &all[650 * 7 * size]));
}

TEST_CASE("shuffles are uniform over the group", "[symmetry]") {
    // The only transformation that keeps this puzzle is the identity.
    const Cells lopsided = oracle::from_text("123.3...4.......");
    const std::vector<Cells> copies = copies_of(grid_of(Shape(2), lopsided), 40'000);
    CHECK(std::set(copies.begin(), copies.end()).size() == 3072);
    CHECK(statistics::uniformity_z(copies, 3072) < statistics::kLimit);

    // Of two clues in one line and different boxes: where they go, and what they become.
    for (const Shape shape : {Shape(3), Shape(2, 3), Shape(2, 9)}) {
        CAPTURE(shape.name());
        const unsigned side = shape.side();
        Grid puzzle(shape);
        puzzle.set(1, 0, 1);
        puzzle.set(1, side - 1, side);
        std::vector<std::size_t> places;
        std::vector<std::size_t> digits;
        std::vector<std::size_t> seldom_moved;
        for (const Cells& copy : copies_of(puzzle, 20'000)) {
            const auto is_clue = [](unsigned cell) { return cell != 0; };
            const auto first = std::find_if(copy.begin(), copy.end(), is_clue);
            const auto second = std::find_if(first + 1, copy.end(), is_clue);
            places.push_back((first - copy.begin()) * copy.size() + (second - copy.begin()));
            digits.push_back(*first * 100 + *second);
            seldom_moved.push_back(places.size() % 100 == 0 ? places.front() : places.back());
        }
        const std::size_t pairs = shape.cells() * (side - shape.box_cols()) / (shape.is_square() ? 1 : 2);
        CHECK(statistics::uniformity_z(places, pairs) < statistics::kLimit);
        CHECK(statistics::uniformity_z(digits, side * (side - 1)) < statistics::kLimit);
        CHECK(statistics::uniformity_z(seldom_moved, pairs) > statistics::kLimit);
    }
}

TEST_CASE("the tables of the 9x9 group hold each transformation once", "[symmetry]") {
    const detail::Group9x9& group = detail::Group9x9::get();
    CHECK(group.orders.size() == 1296);
    CHECK(std::set(group.orders.begin(), group.orders.end()).size() == 1296);
    std::vector<unsigned> relabellings;
    for (const detail::Lines& outer : group.of_last_three) {
        for (const detail::Lines& inner : group.of_first_six) {
            unsigned number = 0;
            for (unsigned digit = 1; digit <= 9; ++digit) number = 10 * number + outer[inner[digit]];
            relabellings.push_back(number);
        }
    }
    std::sort(relabellings.begin(), relabellings.end());
    CHECK(relabellings.size() == 362'880);
    CHECK((std::adjacent_find(relabellings.begin(), relabellings.end()) == relabellings.end()));
}

TEST_CASE("what has no canonical form or cannot be shuffled is refused", "[symmetry]") {
    Grid grid = Generator({}).grid(0);
    CHECK_ERROR(usage, "up to 3x3, not 2x4", canonical(Generator({Shape(2, 4)}).grid(0)));
    CHECK_ERROR(usage, "up to 3x3, not 4x4", count_automorphisms(Generator({Shape(4)}).grid(0)));
    CHECK_ERROR(invalid_data, "more than one solution", canonical(Grid(Shape(3))));
    CHECK_ERROR(invalid_data, "blank", count_automorphisms(Grid(Shape(3))));
    std::vector<std::uint8_t> room(81);
    CHECK_ERROR(usage, "room", shuffle({Shape(3), 0, grid.bytes()}, room, {.copies = 2}));
    CHECK_ERROR(usage, "at least 1", shuffle({Shape(3), 0, grid.bytes()}, {}, {.copies = 0}));
    grid.set(0, 0, grid(0, 1));
    CHECK_ERROR(invalid_data, "row 1 repeats", canonical(grid));
    grid.bytes()[0] = 200;
    CHECK_ERROR(invalid_data, "200", shuffle(grid, 1));
    CHECK_ERROR(invalid_data, "200", canonical(grid));
}

}  // namespace symmetry_test

TEST_CASE("shuffles of a Latin square move any row, column and digit, and reach its whole class evenly",
          "[symmetry]") {
    const auto copies_of = [](const Grid& square, Shape shape, std::size_t count) {
        std::vector<std::uint8_t> cells(count * shape.grid_bytes());
        shuffle({shape, 0, square.bytes()}, cells, {.seed = 1, .copies = count});
        std::vector<oracle::Cells> copies(count);
        for (std::size_t i = 0; i < count; ++i) copies[i] = oracle::cells_of(Batch{shape, 0, cells}[i]);
        return copies;
    };
    // Of the 576 squares of side 4, so many are copies of the cyclic one.
    constexpr std::size_t kClass = 432;
    const Grid cyclic = oracle::grid_of(oracle::latin(4), oracle::patterned_grid(oracle::latin(4)));
    CHECK(statistics::uniformity_z(copies_of(cyclic, cyclic.shape(), 5000), kClass) < statistics::kLimit);
    // Moves that keep boxes together miss some.
    CHECK(statistics::uniformity_z(copies_of(cyclic, Shape(2), 5000), kClass) > statistics::kLimit);
    for (const unsigned side : {1, 9, 17, 300}) {
        const Grid square = Generator({oracle::latin(side), 1}).grid(0);
        for (const oracle::Cells& copy : copies_of(square, square.shape(), 4))
            CHECK(oracle::is_sudoku(square.shape(), copy));
    }
}
