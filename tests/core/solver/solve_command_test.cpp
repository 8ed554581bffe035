// What `solve` reports, and how it ends when its time is up.
#include <filesystem>
#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

namespace {

/// Two easy 49×49 puzzles, one that takes very long, and another easy one.
constexpr auto kOneHardPuzzle = R"(puzzles() { sudokugen puzzles -n 7 --any-solutions --seed 1 "$@"; }
    { puzzles --clues 2300 -c 2; puzzles --clues 1270; puzzles --clues 2350; } >four.txt
    )";

}  // namespace

TEST_CASE("solve reports the puzzles that have no solution, and solves the others", "[solver]") {
    const testing::Shell shell;
    shell.write("in", "1..4.4.12.434.1.\n11..............\n12....3...4.....\n................\n");
    const testing::Outcome outcome =
        shell.run("sudokugen solve in --limit 1000 --format csv | cut -d, -f1,4-");
    CHECK(outcome.code == 1);
    CHECK(outcome.out == "index,solutions,clues,difficulty\n0,1,9,easy\n1,0,2,\n2,0,4,\n3,288,0,\n");
    CHECK(testing::contains(outcome.err, "in:2: grid 2: row 1 repeats 1"));
    CHECK(testing::contains(outcome.err, "in:3: grid 3: the puzzle has no solution"));
    CHECK(shell.run("sudokugen solve in | sed -n '1,2p'").out == "1234342121434312\n................\n");
}

TEST_CASE("an endless count ends at a timeout or a signal", "[solver]") {
    const testing::Shell shell;
    shell.write("empty", std::string(81, '.') + "\n");
    CHECK_EXIT(shell, "sudokugen solve empty --limit 1e18 --timeout 100ms -o out", 4, "time budget");
    CHECK(shell
              .run(testing::signalled("sudokugen solve empty --limit 1e18 --progress -o out", "INT",
                                      "test -s log"))
              .code == 130);
    CHECK(!std::filesystem::exists(shell.path("out")));
}

TEST_CASE("a puzzle that takes too long is left undecided, and the others go on", "[solver]") {
    const Shell shell;
    shell.out(kOneHardPuzzle);
    const Outcome solved =
        shell.run("sudokugen solve four.txt --timeout-each 1s --format csv | cut -d, -f1,4,5");
    CHECK(solved.code == 4);
    CHECK(contains(solved.out, "\n2,,1270\n3,"));
    CHECK(contains(solved.err, "four.txt:3: grid 3: undecided: --timeout-each ran out"));
    CHECK(contains(solved.err, "0 with none, 1 undecided"));
    shell.out(
        "{ sudokugen puzzles --seed 1; printf '%081d\\n' 0; sudokugen puzzles --seed 2; } | tr 0 . "
        ">three.txt");
    for (const std::string options :
         {"--limit 1e18 --format jsonl | grep -c 'solutions.:null' | grep -x 1",
          "--all --format csv | tail -1 | grep ^2,", "--limit 1e18 -o answers.parquet"})
        CHECK_EXIT(shell, "sudokugen solve three.txt --timeout-each 0.2s " + options, 4, "grid 2: undecided");
    CHECK_EXIT(shell, "sudokugen solve three.txt --timeout-each 1s -o a.sdg", 2,
               "cannot show a puzzle that --timeout-each");
    CHECK_EXIT(shell, "sed '1s/^../11/' three.txt | sudokugen solve - --all --timeout 1s >/dev/null", 4,
               "grid 1: row 1 repeats 1");
    CHECK(shell.out("sudokugen convert answers.parquet --puzzles | cmp - three.txt && echo same") ==
          "same\n");
}

TEST_CASE("when the run's time is up, standard output has the leading puzzles that were done", "[solver]") {
    const Shell shell;
    shell.out(kOneHardPuzzle);
    for (const std::string options : {"-j 1", "-j 2 --format csv"}) {
        const Outcome outcome = shell.run("sudokugen solve four.txt --timeout 2s " + options);
        CHECK(outcome.code == 4);
        CHECK(outcome.out == shell.out("head -2 four.txt | sudokugen solve - " + options));
    }
    CHECK_EXIT(shell, "sudokugen solve four.txt --timeout 0.3s -o solved.txt", 4, "the time budget ran out");
    CHECK(!std::filesystem::exists(shell.path("solved.txt")));
}

TEST_CASE("CaDiCaL's environment variables change nothing", "[solver]") {
    // Plain search gets lost in some of these, and up to 16×16 only clause learning can take over.
    CHECK(testing::Shell().out(R"(
        sudokugen puzzles -n 4 --any-solutions --clues 75 -c 300 --seed 1 -o hard.txt
        sudokugen solve hard.txt --quiet >plain
        for setting in CADICAL_LUCKY=0 CADICAL_API_TRACE=/dev/stdout CADICALAPITRACE=/dev/stdout; do
            env $setting sudokugen solve hard.txt --quiet -j 2 | cmp - plain
        done
        wc -l <plain)") == "300\n");
}
