#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <string>

#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

namespace symmetry_command_test {

using namespace sudokugen;
using testing::contains;
using testing::Shell;

TEST_CASE("canonical writes forms in order, and --distinct the first of each", "[symmetry]") {
    const Shell shell;
    shell.out("sudokugen generate -c 5000 --seed 1 -o a.txt && sudokugen canonical a.txt -o forms.txt");
    CHECK(oracle::cells_of(read_grid(shell.path("forms.txt"), 4999)) ==
          oracle::cells_of(canonical(Generator({.seed = 1}).grid(4999))));
    shell.out("sudokugen shuffle a.txt --copies 3 --seed 2 | cat - a.txt >many.txt");
    for (const std::string options : {"-j 1", "-j 3"}) {
        shell.out("sudokugen canonical many.txt --distinct " + options + " | cmp - forms.txt");
        // Formats with blocks get whole ones, whatever was dropped.
        shell.out("sudokugen canonical many.txt --distinct --format packed --compress " + options +
                  " | cmp - <(sudokugen convert forms.txt --format packed --compress)");
    }
    CHECK(shell.out(
              "sudokugen generate --box 2x3 -c 1e5 --seed 1 | sudokugen canonical - --distinct | wc -l") ==
          "49\n");
}

TEST_CASE("shuffle moves a solution with its puzzle, the same on any threads", "[symmetry][threads]") {
    const std::string options = GENERATE("-c 2500", "-n 5 -c 3", "-n 33 --any-solutions --clues 1000",
                                         "-n 39 --any-solutions --clues 1000");
    CAPTURE(options);
    const Shell shell;
    shell.out("sudokugen puzzles --seed 1 -o a.npy " + options);
    shell.out("sudokugen shuffle a.npy --puzzles --copies 3 --seed 2 -j 1 -o b.sdg");
    shell.out("sudokugen shuffle a.npy --puzzles --copies 3 --seed 2 -j 3 --format packed | cmp - b.sdg");
    // Reading checks each solution against its puzzle.
    shell.out("sudokugen convert b.sdg --puzzles -o b.npy");
    const ReadOptions known{.puzzles = true};
    CHECK((read_grid(shell.path("b.npy"), 0, known) == shuffle(read_grid(shell.path("a.npy"), 0, known), 2)));
}

TEST_CASE("the counts of a run that shuffles or drops repeats are of what it wrote", "[symmetry]") {
    const Shell shell;
    write_grids(Generator({Shape(2), 1}), {0, 100}, {shell.path("a.txt")});
    CHECK(shuffle_file(shell.path("a.txt"), {"/dev/null"}, {.copies = 1000}).grids == 100'000);
    CHECK(canonical_file(shell.path("a.txt"), {"/dev/null"}, {.distinct = true}).grids == 2);
}

TEST_CASE("shuffled puzzles keep their grades and forms", "[symmetry]") {
    const Shell shell;
    shell.out("sudokugen puzzles -c 300 --seed 1 -o a.csv");
    CHECK_EXIT(shell, "sudokugen shuffle a.csv --puzzles --copies 20 -o b.csv", 0, "seed ");
    CHECK(shell.out("sudokugen verify b.csv --puzzles") == "6000 valid, 0 invalid\n");
    CHECK(shell.out("sed 1d b.csv | cut -d, -f4,5 | awk 'NR % 20 == 0'") ==
          shell.out("sed 1d a.csv | cut -d, -f4,5"));
    shell.out(
        "sudokugen convert b.csv --puzzles | sudokugen canonical - --puzzles --distinct --format csv |"
        " cmp - <(sudokugen canonical a.csv --puzzles --format csv)");
}

TEST_CASE("verify --equivalents names each pair, across files and jobs", "[symmetry]") {
    const Shell shell;
    shell.out(
        "sudokugen puzzles -c 3000 --seed 1 --format csv --grids-per-file 1000 --out-dir train &&"
        "sudokugen puzzles -c 2 --seed 2 -o test.txt && cp test.txt clean.txt &&"
        "sudokugen puzzles --seed 1 --start 2500 | sudokugen shuffle - --puzzles --seed 3 >>test.txt &&"
        "sudokugen shuffle clean.txt --puzzles --seed 4 | sed -n 1p >>test.txt");
    CHECK(shell.out("sudokugen verify train clean.txt --puzzles --equivalents") ==
          "0 equivalents\n3002 valid, 0 invalid\n");
    for (const std::string threads : {"1", "3"}) {
        const testing::Outcome found =
            shell.run("sudokugen verify train test.txt --puzzles --equivalents --duplicates -j " + threads);
        CHECK(found.code == 1);
        CHECK(found.out ==
              "test.txt:3: grid 3: equivalent to grid 501 (train/part-00002.csv:502)\n"
              "test.txt:4: grid 4: equivalent to grid 1 (test.txt:1)\n"
              "0 duplicates\n2 equivalents\n3004 valid, 0 invalid\n");
    }
    // Without --puzzles, a job of puzzles stands for their solutions, as a file does.
    CHECK(contains(
        shell.run("sudokugen generate -c 5 --seed 1 | sudokugen verify train - --equivalents --duplicates")
            .out,
        "5 duplicates\n5 equivalents\n"));
    shell.out("sudokugen puzzles --any-solutions --clues 30 --seed 1 --out-dir open");
    CHECK_EXIT(shell, "sudokugen verify open --equivalents", 2, "no solutions to compare");
    // Two puzzles of one grid are not equivalent, and an invalid grid is equivalent to nothing.
    CHECK(shell.out("{ sudokugen puzzles --seed 1; sudokugen puzzles --seed 1 --clues 40; } |"
                    " sudokugen verify - --puzzles --equivalents") == "0 equivalents\n2 valid, 0 invalid\n");
    CHECK(contains(shell
                       .run("sudokugen generate -n 2 -c 5000 --seed 1 | sed '3,4s/1/2/' |"
                            " sudokugen verify - --equivalents")
                       .out,
                   "4996 equivalents\n4998 valid, 2 invalid\n"));
}

TEST_CASE("as many exact grids are equivalent as chance has it", "[symmetry][figures]") {
    const Shell shell;
    const auto distance = [&](const std::string& grids) {
        const double expected = 3e6 * 3e6 / 2 / 5'472'730'538;
        const std::string out = shell.run(grids + " | sudokugen verify - --equivalents | tail -n 2").out;
        REQUIRE(contains(out, "3000000 valid"));
        return std::abs(std::stod(out) - expected) / std::sqrt(expected);
    };
    CHECK(distance("sudokugen generate -c 3e6 --seed 1") < statistics::kLimit);
    // Every grid here differs from the others, but one in 10,000 is a disguise.
    CHECK(distance("{ sudokugen generate -c 2999700 --seed 1; sudokugen generate -c 300 --seed 1 |"
                   " sudokugen shuffle - --seed 1; }") > statistics::kLimit);
}

TEST_CASE("the commands for symmetry refuse what they cannot do, and leave no file", "[symmetry]") {
    const Shell shell;
    shell.out(
        "sudokugen generate -n 4 -o large.txt --seed 1 && sudokugen puzzles -c 3 --seed 1 -o open.txt &&"
        "sudokugen puzzles --any-solutions --clues 9 --seed 1 >>open.txt");
    CHECK_EXIT(shell, "sudokugen canonical large.txt -o out", 2, "boxes up to 3x3, not 4x4");
    CHECK_EXIT(shell, "sudokugen verify large.txt --equivalents", 2, "boxes up to 3x3, not 4x4");
    CHECK_EXIT(shell, "sudokugen canonical open.txt --puzzles -o out", 1,
               "open.txt:4: grid 4: the puzzle has more than one solution");
    CHECK_EXIT(shell, "sudokugen canonical open.txt -o out", 1, "--puzzles");
    CHECK_EXIT(shell, "sudokugen shuffle open.txt -o out", 1, "--puzzles");
    CHECK_EXIT(shell, "sudokugen shuffle large.txt --copies 0 -o out", 2, "--copies");
    CHECK_EXIT(shell, "sudokugen shuffle large.txt --copies 1e18 --timeout 50ms -o /dev/null", 4,
               "time budget");
    CHECK_EXIT(shell, "sudokugen shuffle . -o out", 3, "no job folder");
    CHECK(!std::filesystem::exists(shell.path("out")));
}

#ifndef SUDOKUGEN_SANITIZED
TEST_CASE("looking for repeats refuses when memory will not do", "[symmetry]") {
#ifdef SUDOKUGEN_PLAIN_POSIX
    // POSIX does not tell how much address space is in use, so an allocation may fail before the refusal.
    const std::string refusal = " memory";
#else
    const std::string refusal = "not enough memory to look for repeats past";
#endif
    const Shell shell;
    for (const std::string verb : {"verify - --duplicates", "canonical - --distinct -o out"}) {
        CHECK_EXIT(shell,
                   "set +o pipefail; sudokugen generate -c 1e9 --seed 1 | (ulimit -v 120000; sudokugen " +
                       verb + " -j 1)",
                   2, refusal);
    }
}
#endif

}  // namespace symmetry_command_test
