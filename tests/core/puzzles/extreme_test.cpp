#include <string>
#include <utility>
#include <vector>

#include "support/puzzle_oracle.hpp"
#include "support/puzzles.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

TEST_CASE("extreme puzzles are extreme and minimal, and each depends on its grid alone",
          "[puzzles][figures]") {
    const Shape shape = GENERATE(Shape(3), Shape(3, 4), Shape(4));
    const Recipe recipe{shape, 2026};
    const Digging extreme{.difficulty = Grade::extreme};
    const std::vector<oracle::Cells> puzzles = puzzles_made(recipe, extreme, {5, 3}, 2);
    const std::vector<oracle::Cells> grids = oracle::grids_of(recipe, {5, 3});
    CHECK(puzzles_made(recipe, extreme, {7, 1}, 1)[0] == puzzles[2]);
    for (std::size_t i = 0; i < puzzles.size(); ++i) {
        CHECK(keeps_clues(puzzles[i], grids[i]));
        CHECK(oracle::grade_of(shape, puzzles[i]) == Grade::extreme);
    }
    const Shell shell;
    CHECK(shell.out("sudokugen puzzles -c 3 --seed 2026 --start 5 --difficulty extreme --out-dir job --box " +
                    shape.name() + " && sudokugen verify job --puzzles --minimal") == "3 valid, 0 invalid\n");
}

TEST_CASE("a seed keeps giving the same extreme puzzles", "[puzzles][kernel]") {
    const Digging extreme{.difficulty = Grade::extreme};
    for_each_simd_target([&] {
        CHECK(oracle::fingerprint(puzzles_made({Shape(3), 2026}, extreme, {4, 1})) == 0x77455514E5E79645);
    });
}

TEST_CASE("extreme puzzles come as they are found, and not after a whole batch", "[puzzles][figures]") {
    const Shell shell;
    CHECK(shell.run("sudokugen puzzles -c 1e6 --seed 1 --difficulty extreme | head -n 1").out ==
          shell.out("sudokugen puzzles --seed 1 --difficulty extreme --format packed | sudokugen convert - "
                    "--puzzles"));
}

TEST_CASE("a seed keeps giving the same extreme puzzles where they take longer", "[puzzles][figures]") {
    const Digging extreme{.difficulty = Grade::extreme};
    CHECK(oracle::fingerprint(puzzles_made({Shape(3), 2026}, extreme, {1000, 10})) == 0x2F730D213F7223FC);
    CHECK(oracle::fingerprint(puzzles_made({Shape(4), 2026}, extreme, {1000, 4})) == 0x1D2F854AE4BCAD4C);
}

TEST_CASE("what cannot be had with extreme puzzles is refused at once", "[puzzles]") {
    const Shell shell;
    for (const auto& refusal : std::vector<std::pair<std::string, std::string>>{
             {"--difficulty extreme --clues 24", "--clues does not go with extreme"},
             {"--difficulty extreme --symmetry flip", "--symmetry does not go with extreme"},
             {"--difficulty extreme --box 2x5", "at side 9 and at sides 12 to 16, not 10"},
             {"--difficulty extreme -n 5", "not 25"}})
        CHECK_EXIT(shell, "sudokugen puzzles " + refusal.first, 2, refusal.second);
}
