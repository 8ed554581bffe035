// Puzzles whose clues are spread evenly over the houses.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "support/puzzles.hpp"
#include "support/shell.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

/// The most clues in any house, less the fewest.
unsigned spread_of_clues(Shape shape, const oracle::Cells& puzzle) {
    const unsigned side = shape.side();
    std::vector<unsigned> counts(std::size_t{3} * side);
    for (unsigned cell = 0; cell < puzzle.size(); ++cell) {
        const unsigned row = cell / side;
        const unsigned column = cell % side;
        const unsigned box = row / shape.box_rows() * shape.box_rows() + column / shape.box_cols();
        for (const unsigned house : {row, side + column, 2 * side + box})
            counts[house] += puzzle[cell] != 0 ? 1 : 0;
    }
    return std::ranges::max(counts) - std::ranges::min(counts);
}

}  // namespace

TEST_CASE("a seed keeps giving the same balanced puzzles", "[puzzles][kernel]") {
    const Digging balanced{.clues = Clues{250, 275}, .any_solutions = true, .balanced = true};
    CHECK(oracle::fingerprint(puzzles_made({Shape(5), 2026}, balanced, {1000, 20})) == 0xFECE0894EED3829C);
}

TEST_CASE("balanced clues are spread evenly over the houses, and random ones are not", "[puzzles]") {
    const Shape shape = GENERATE(Shape(1), Shape(2), Shape(3, 2), Shape(3), Shape(5), Shape(16));
    const Recipe recipe{shape, 1};
    Digging digging{.clues = Clues{0, shape.cells()}, .any_solutions = true};
    const Range range{0, shape.side() > 25 ? 2U : 60U};
    const std::vector<oracle::Cells> random = puzzles_made(recipe, digging, range);
    digging.balanced = true;
    const std::vector<oracle::Cells> balanced = puzzles_made(recipe, digging, range);
    const std::vector<oracle::Cells> grids = oracle::grids_of(recipe, range);
    unsigned widest_random = 0;
    for (std::size_t i = 0; i < balanced.size(); ++i) {
        CHECK(spread_of_clues(shape, balanced[i]) <= 1);
        CHECK(std::ranges::count(balanced[i], 0U) == std::ranges::count(random[i], 0U));
        CHECK(keeps_clues(balanced[i], grids[i]));
        widest_random = std::max(widest_random, spread_of_clues(shape, random[i]));
    }
    CHECK((widest_random > 1 || shape.side() == 1));
}

TEST_CASE("balanced clues stand in each cell, and on each digit, equally often", "[puzzles]") {
    std::vector<unsigned> cells;
    std::vector<unsigned> digits;
    std::vector<unsigned> in_first_rows;
    const Digging digging{.clues = Clues{4}, .any_solutions = true, .balanced = true};
    for (const oracle::Cells& puzzle : puzzles_made({Shape(3), 1}, digging, {0, 5000})) {
        for (unsigned cell = 0; cell < puzzle.size(); ++cell) {
            if (puzzle[cell] == 0) continue;
            cells.push_back(cell);
            digits.push_back(puzzle[cell]);
            in_first_rows.push_back(cell % 36);
        }
    }
    CHECK(statistics::uniformity_z(cells, 81) < statistics::kLimit);
    CHECK(statistics::uniformity_z(digits, 9) < statistics::kLimit);
    CHECK(statistics::uniformity_z(in_first_rows, 81) > statistics::kLimit);
}

TEST_CASE("a job of balanced puzzles says so, and is not resumed as another", "[puzzles]") {
    const Shell shell;
    const std::string job = "sudokugen puzzles -c 10 --seed 1 --any-solutions --clues 30 --out-dir job";
    CHECK(shell.out(job + " --balanced && sudokugen verify job") == "10 valid, 0 invalid\n");
    CHECK(contains(shell.read("job/manifest.json"), R"("manifest_version": 3)"));
    CHECK_EXIT(shell, job, 2, "--balanced is true there and false here");
    CHECK(shell.out(R"(sudokugen convert "$SOURCE/tests/data/job-v3" --puzzles --format line)") ==
          shell.out("sudokugen convert job --puzzles --format line"));
}

TEST_CASE("what cannot be had with balanced puzzles is refused at once", "[puzzles]") {
    const Shell shell;
    for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
             {"--clues 30 --balanced", "--balanced needs --any-solutions"},
             {"--clues 30 --any-solutions --balanced --symmetry flip", "--balanced rules out --symmetry"}})
        CHECK_EXIT(shell, "sudokugen puzzles " + refusal.first, 2, refusal.second);
}
