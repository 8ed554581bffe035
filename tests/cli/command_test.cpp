#include <string>
#include <utility>
#include <vector>

#include "support/shell.hpp"
#include "support/testing.hpp"

using testing::contains;
using testing::Shell;

TEST_CASE("generate prints one line by default and says its seed", "[cli]") {
    const Shell shell;
    const testing::Outcome first = shell.run("sudokugen generate");
    REQUIRE(first.out.size() == 82);
    REQUIRE(first.err.starts_with("sudokugen: seed "));
    const testing::Outcome again = shell.run("sudokugen generate --seed " + first.err.substr(16));
    CHECK(again.out == first.out);
    CHECK(again.err.empty());
}

TEST_CASE("a fresh seed is told once the request is accepted, and not before", "[cli]") {
    const testing::Shell shell;
    shell.out("sudokugen generate --seed 1 -c 1e4 -o grids");
    for (const std::string refused :
         {"count -n 20", "count -n 4 --runs 1", "sample pi -n 9 --method rejection", "sample pi -o a.csv",
          "generate -n 4 --format rank", "generate -o grids", "puzzles -o a.xlsx", "shuffle missing"}) {
        const testing::Outcome result = shell.run("sudokugen " + refused);
        CAPTURE(refused, result.err);
        CHECK(result.code >= 2);
        CHECK(!testing::contains(result.err, "sudokugen: seed "));
    }
    for (const std::string accepted :
         {"count -n 2 --estimate --runs 2", "sample pi", "puzzles --out-dir job -c 4 --grids-per-file 1",
          "generate -c 1e9 | head -n 1", "shuffle grids | head -n 1"})
        CHECK(
            shell.run("{ sudokugen " + accepted + "; } 2>&1 >/dev/null | grep -c '^sudokugen: seed '").out ==
            "1\n");
}

TEST_CASE("counts can be spelled in several ways", "[cli]") {
    const Shell shell;
    for (const std::string count : {"1500", "1_500", "1.5e3", "15E+2", "1.5k", "0.0015M"}) {
        CHECK(shell.out("sudokugen generate -n 2 -c " + count + " | wc -l") == "1500\n");
    }
    CHECK(shell.out("sudokugen generate -c 0").empty());
}

TEST_CASE("a bad value exits 2 and names the option and its range", "[cli]") {
    const Shell shell;
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"-n 0", "-n (--order) must be a whole number from 1 to 255"},
        {"-n 9999", "from 1 to 255"},
        {"-c -1", "-c (--count) must be a whole number from 0 to 18446744073709551615"},
        {"-c 1.5", "-c"},
        {"-c 1e30", "-c"},
        {"-c ''", "-c"},
        {"-j 0", "-j (--threads) must be a whole number from 1 to 1024"},
        {"--method magic", "--method: unknown method 'magic': choose from auto, las-vegas, exact, coloring"},
        {"--format doc", "--format"},
        {"--box 3", "--box"},
        {"--box 1x9", "--box"},
        {"--box 300x300", "65025"},
        {"-n 2 --box 2x2", "together"},
        {"--seed 18446744073709551616", "--seed"},
        {"--timeout soon", "--timeout"},
        {"--shard 4/4 --seed 1", "--shard"},
        {"--shard 0/4", "--seed"},
        {"--start 18446744073709551615 -c 2", "--start"},
        {"--start 18446744073709551615 -c 4 --shard 1/2 --seed 1", "--start"},
        {"-n 5 --method las-vegas", "--timeout or --max-candidates"},
        {"--frobnicate", "--frobnicate"},
    };
    for (const auto& test : cases) CHECK_EXIT(shell, "sudokugen generate " + test.first, 2, test.second);
    CHECK_EXIT(shell, "sudokugen", 2, "generate");
    CHECK_EXIT(shell, "SUDOKUGEN_SIMD=MMX sudokugen generate", 2, "choose from");
}

TEST_CASE("help and version answer on standard output", "[cli]") {
    const Shell shell;
    CHECK(contains(shell.out("sudokugen --help"), "Examples:"));
    CHECK(contains(shell.out("sudokugen generate --help"), "sudokugen generate -c 1e6"));
    CHECK(contains(shell.out("sudokugen --licenses"), shell.out("cat $SOURCE/LICENSE")));
    CHECK(contains(shell.out("sudokugen --version"), std::string(sudokugen::version())));
}

TEST_CASE("start and shards give slices of the same job", "[cli]") {
    const Shell shell;
    const std::string job = "sudokugen generate --seed 3 ";
    const std::string whole = shell.out(job + "-c 10000 -j 1");
    CHECK((shell.out("for i in 0 1 2; do " + job + "-c 10000 --shard $i/3; done") == whole));
    CHECK(shell.out(job + "--start 9999") == whole.substr(9999 * 82));
}

TEST_CASE("a closed pipe ends the run quietly", "[cli]") {
    const testing::Outcome outcome = Shell().run("sudokugen generate -c 1e12 --seed 1 | head -1");
    CHECK(outcome.out.size() == 82);
    CHECK(outcome.err.empty());
    CHECK(outcome.code == 141);
}

TEST_CASE("stats are one line of JSON and survive a spent budget", "[cli]") {
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen generate -n 2 -c 5 --seed 4 -j 3 --method las-vegas --stats", 0,
               R"({"seed":4,"method":"las-vegas","threads":3,"simd":")" + sudokugen::simd_target() +
                   R"(","grids":5,)");
    const std::string stress = "sudokugen generate -n 6 --method las-vegas --max-candidates 1e4 --stats";
    CHECK_EXIT(shell, stress, 4, R"("attempts":1,"dead_ends":0,"candidates":10000,"deepest_layer":)");
    CHECK_EXIT(shell, stress, 4, "candidates a second");
}

TEST_CASE("progress is a bar on a terminal and plain lines in a log", "[cli]") {
    NEEDS("script");
    const Shell shell;
    const std::string job = "sudokugen generate -c 1e12 --seed 1 -o /dev/null --timeout 0.5s";
    const std::string screen = shell.run("script -qec '" + job + "' /dev/null").out;
    CHECK((contains(screen, "\r\x1b[K[") && contains(screen, "grids/s") && contains(screen, "left")));
    CHECK_FALSE(contains(shell.run("script -qec '" + job + " --quiet' /dev/null").out, "grids/s"));
    CHECK_FALSE(contains(shell.run(job).err, "grids/s"));
    const std::string log = shell.run(job + " --progress").err;
    CHECK((contains(log, "grids/s") && !contains(log, "\r")));
}

TEST_CASE("a timeout holds while the output is blocked", "[cli]") {
    CHECK_EXIT(Shell(), "mkfifo unread; sudokugen generate --timeout 10ms -o unread", 4, "time budget");
}

TEST_CASE("a signal ends the run with 128 plus its number", "[cli]") {
    const Shell shell;
    // The seed is printed once the command is under way. Nobody reads the pipe, so the second is stuck in a
    // write.
    CHECK_EXIT(shell,
               testing::signalled("sudokugen generate -c 1e12 -o /dev/null", "INT", "grep -q seed log"), 130,
               "interrupted");
    CHECK_EXIT(shell,
               "mkfifo unread; exec 3<>unread; " +
                   testing::signalled("sudokugen generate -c 1e12 >unread", "TERM", "grep -q seed log"),
               143, "");
}

TEST_CASE("arguments arrive as they were typed", "[cli]") {
    const Shell shell;
    CHECK(shell.out(R"(
        names=('[a,b]' '[[c]]' '{}' '%%' '++' generate '"d"' 'e f' -g)
        for name in "${names[@]}"; do sudokugen generate -n2 --seed=1 -o "$name"; test -s "./$name"; done
        sudokugen verify -j 1 -- "${names[@]}"
        sudokugen verify '[a,b]' -j1 ++)") == "9 valid, 0 invalid\n2 valid, 0 invalid\n");
    CHECK_EXIT(shell, "sudokugen generate -c 1 --count 2", 2, "--count is given twice");
    CHECK_EXIT(shell, "sudokugen generate --seed", 2, "--seed needs a value");
    CHECK_EXIT(shell, "sudokugen generate --unique=no", 2, "--unique takes no value");
    CHECK_EXIT(shell, "sudokugen generate 5", 2, "'5' was not expected");
    CHECK_EXIT(shell, "sudokugen convert", 2, "PATH is required");
    CHECK(
        contains(shell.out("sudokugen generate --bad -h"), "\n  sudokugen generate -n 4 --format pretty\n"));
}

TEST_CASE("a mistyped word gets a suggestion", "[cli]") {
    const Shell shell;
    const std::vector<std::pair<std::string, std::string>> cases = {
        {"generat", "generate?"},
        {"check x", "verify?"},
        {"generate --size 16", "--side?"},
        {"generate --width=6", "--side?"},
        {"generate --thread 2", "--threads?"},
        {"generate -seed 2", "--seed?"},
        {"generate --out x", "--output?"},
        {"verify x --dupliactes", "--duplicates?"}};
    for (const auto& test : cases)
        CHECK_EXIT(shell, "sudokugen " + test.first, 2, "; did you mean " + test.second);
    CHECK_FALSE(contains(shell.run("sudokugen generate --frobnicate").err, "did you mean"));
}

TEST_CASE("the library names its settings and the command its options", "[cli]") {
    using namespace sudokugen;
    CHECK_ERROR(usage, "`Range::first` and `Range::count` reach past", Generator({}).check({~0ULL, 2}));
    const Shell shell;
    CHECK_EXIT(shell, "sudokugen generate --start 18446744073709551615 -c 2", 2,
               "--start and --count reach past");
    CHECK(contains(shell.run("echo words | sudokugen verify -").out, "with -n, --box or --side"));
    // No message of the library has a flag, and the table has every setting that one names.
    CHECK(shell
              .out(R"(
        cd "$SOURCE"
        grep -rhvE '^ *(//|#)' src --include='*pp' --exclude='*settings.cpp' |
            sed 's| //.*||' | grep -oE '"[^"]*"' >"$OLDPWD/texts"
        cd "$OLDPWD"
        grep -E '[" (]--?[a-z]+[ ",:)]' texts || true
        grep -oE '`[A-Za-z_:]+`' texts | sort -u >named
        grep -q Range::first named
        grep -ohE '[{]"[^"]*", "' "$SOURCE"/src/core/model/*settings.cpp | cut -d '"' -f 2 |
            sed 's/.*/`&`/' | sort -u |
            comm -23 named -)")
              .empty());
}

TEST_CASE("advice fits the command that gives it", "[cli]") {
    const Shell shell;
    shell.out("sudokugen puzzles --seed 1 -o p.txt; sudokugen generate --seed 1 -o g.txt");
    CHECK_EXIT(shell, "sudokugen solve p.txt --all -o s.cnf", 2, "not a complete grid\n");
    CHECK_EXIT(shell, "sudokugen convert g.txt -o s.cnf", 2,
               "not a complete grid; for puzzles, use --puzzles");
    CHECK_EXIT(shell, "sudokugen decompose p.txt", 1, "is blank (read as");
    CHECK_EXIT(shell, "sudokugen puzzles -c 0 --format dimacs", 2, "there is none");
    CHECK_EXIT(shell, "sudokugen generate --difficulty hard", 2, "it belongs to sudokugen puzzles");
    CHECK_EXIT(shell, "sudokugen verify p.txt --rate", 2, "it belongs to sudokugen puzzles and solve");
    for (const char* const command :
         {"solve $(cat p.txt)", "verify $(cat g.txt)", "explain $(sudokugen generate -n 4 --seed 1)"})
        CHECK_EXIT(shell, std::string("sudokugen ") + command, 3, "pipe it in");
    CHECK_FALSE(contains(shell.run("sudokugen solve puzzles-2026-01-01.txt").err, "pipe it in"));
}

TEST_CASE("the progress of one large grid counts whole grids", "[cli]") {
    const std::string log =
        Shell()
            .run(testing::signalled("sudokugen generate -n 200 --seed 1 --progress -j 1 >/dev/null", "TERM",
                                    "grep -q left log"))
            .err;
    CAPTURE(log);
    CHECK(contains(log, "%, 0 of 1 grid, "));
}
