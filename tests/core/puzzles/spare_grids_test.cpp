// Grids that have no puzzle of the kind that is asked for, and `replace_after`.
#include <cstdint>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "support/puzzle_oracle.hpp"
#include "support/puzzles.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

/// Grid 0 has no such puzzle.
const Recipe kSmall{Shape(2, 3), 1};
const std::string kBook = "sudokugen puzzles --box 2x3 --difficulty medium --symmetry rotate180 --seed 1 ";

Digging for_a_book(std::uint64_t replace_after) {
    return {.difficulty = Grade::medium, .symmetry = Symmetry::rotate180, .replace_after = replace_after};
}

}  // namespace

TEST_CASE("a puzzle on a spare grid is what was asked for, and comes with its own solution", "[puzzles]") {
    using Case = std::pair<Recipe, Digging>;
    const Case asked = GENERATE(
        Case{kSmall, for_a_book(200)}, Case{{Shape(3), 1}, {.difficulty = Grade::hard, .replace_after = 2}},
        Case{{Shape::with_side(7, Variant::jigsaw), 1}, {.difficulty = Grade::hard, .replace_after = 1}});
    const Recipe& recipe = asked.first;
    constexpr std::size_t kCount = 40;
    std::set<oracle::Cells> solutions;
    std::size_t replaced = 0;
    PuzzleGenerator(recipe, asked.second).stream({0, kCount}, [&](const PuzzleBatch& batch) {
        for (std::size_t i = 0; i < batch.size(); ++i) {
            const oracle::Cells puzzle = oracle::cells_of(batch[i]);
            const oracle::Cells solution = oracle::cells_of(batch.solution(i));
            CHECK(oracle::is_sudoku(recipe.shape, solution));
            CHECK(keeps_clues(puzzle, solution));
            CHECK(oracle::grade_of(recipe.shape, puzzle) == asked.second.difficulty);
            solutions.insert(solution);
            if (solution != oracle::cells_of(Generator(recipe).grid(i))) {
                ++replaced;
            } else {
                const Digging plain{.difficulty = asked.second.difficulty, .symmetry = asked.second.symmetry};
                CHECK(puzzle == oracle::cells_of(PuzzleGenerator(recipe, plain).puzzle(i)));
            }
        }
    });
    CHECK(solutions.size() == kCount);
    CHECK(replaced > 0);
    CHECK(replaced < kCount);
}

TEST_CASE("a spare grid depends on the number alone, and a seed keeps giving the same", "[puzzles]") {
    const std::vector<oracle::Cells> all = puzzles_made(kSmall, for_a_book(50), {0, 300}, 2);
    for (const std::uint64_t index : {0, 1, 77, 299})
        CHECK(puzzles_made(kSmall, for_a_book(50), {index, 1}, 1).front() == all[index]);
    CHECK(oracle::fingerprint(all) == 0x1595E8AA563719EE);
}

TEST_CASE("no stored file takes spare grids for those of its seed", "[puzzles]") {
    const Shell shell;
    shell.out("for name in p.csv p.sdg p.parquet; do " + kBook + "-c 30 --replace-after 50 -o $name; done");
    CHECK(shell.out(R"(set -e
        for name in p.sdg p.parquet; do sudokugen convert $name --puzzles --format csv | cut -d, -f2,3 | cmp - <(cut -d, -f2,3 p.csv); done
        sudokugen convert p.parquet -o grids.parquet
        sudokugen convert p.sdg --puzzles -o repacked.parquet
        grep -alE 'sudokugen.(seed|replace_after)' *.parquet)") == "p.parquet\n");
}

TEST_CASE("a stored job with spare grids opens and resumes, and not with another number of attempts",
          "[puzzles]") {
    const Shell shell;
    const std::string job = kBook + "-c 20 --grids-per-file 10 --out-dir job-v5 ";
    CHECK(
        shell.out(
            R"(set -e; cp -r "$SOURCE"/tests/data/job-v5 .; rm job-v5/part-00000.txt; )" + job +
            R"(--replace-after 100; diff -r job-v5 "$SOURCE"/tests/data/job-v5; sudokugen verify job-v5)") ==
        "20 valid, 0 invalid\n");
    CHECK_EXIT(shell, job + "--replace-after 99", 2, "--replace-after");
    CHECK_EXIT(shell, job, 2, "holds another job");
}

TEST_CASE("what does not go with spare grids is refused at once", "[puzzles]") {
    const Shell shell;
    CHECK_ERROR(usage, "at least 1", PuzzleGenerator({}, {.replace_after = 0}));
    CHECK_EXIT(shell, "sudokugen puzzles --replace-after 5 --unique", 2, "could repeat another");
    CHECK_EXIT(shell, "sudokugen puzzles --replace-after 5 --any-solutions --clues 9", 2, "never fails");
}

TEST_CASE("the refusal and the warning of a run that is stuck on a grid name the way out",
          "[puzzles][figures]") {
    const Shell shell;
    const Outcome job = shell.run(kBook + "--out-dir job");
    CHECK(job.code == 4);
    for (const char* const words :
         {"the hardest was easy. ", "If its grid has none, --replace-after", "need a new folder"})
        CHECK(contains(job.err, words));
    CHECK_EXIT(shell, "sudokugen puzzles -n 2 --rating 90 --out-dir other --dry-run", 0,
               "the job may never finish");
    CHECK_EXIT(shell, kBook + "--replace-after 1e15 --timeout 3s --quiet", 4,
               "warning: there is still no medium puzzle for number 0");
    CHECK_EXIT(shell, "sudokugen puzzles --box 2x3 --clues 30 --difficulty expert --replace-after 1e4", 4,
               "grids; the hardest was easy\n");
}
