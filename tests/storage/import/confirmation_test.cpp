// A guess must be confirmed, a file's own solutions are evidence, and guessing has a budget.
#include <fmt/format.h>

#include <random>
#include <string>

#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace testing;

TEST_CASE("valid JSON that holds no grid is not read as other text", "[import]") {
    const Shell shell;
    std::string indented = "{\"givens\": {\n";
    std::string keyed = "{";
    for (int i = 0; i < 12; ++i) {
        indented += fmt::format("\t\t\t\t\"{0},4\": 2, \"{0},7\": 7{1}\n", i, i < 11 ? "," : "}}");
        keyed += fmt::format("\"{} 3\": {}{}", i, 1 + i % 2, i < 11 ? ",\n" : "}");
    }
    for (const std::string& text : {indented, keyed}) {
        shell.write("a.json", text);
        CHECK_EXIT(shell, "sudokugen solve a.json", 1, "the layout is not understood");
    }
}

TEST_CASE("lists of places are not taken for puzzles", "[import]") {
    const Shell shell;
    shell.out(R"(sudokugen generate -c 4 --seed 1 |
        sed "s/.*/{\"full\":\"&\",\"a\":[$(seq -s, 2 2 72)],\"b\":[$(seq -s, 3 2 79)]}/" >a.jsonl)");
    CHECK_EXIT(shell, "sudokugen solve a.jsonl", 1, "the layout is not understood");
    CHECK(shell.out("sudokugen verify a.jsonl") == "4 valid, 0 invalid\n");
}

TEST_CASE("a record of another size under a key of its own is reported", "[import]") {
    const Shell shell;
    shell.out(
        R"(spell() { sudokugen puzzles "$@" --seed 1 --format jsonl | sed 's/{"index":\([0-9]*\),/"p\1'$2'":{/; s/$/,/'; }
        { echo '{"items":{'; spell -n 2; spell -n 4 -c 3 --clues 150 | sed '$s/,$//'; echo '}}'; } >a.json)");
    CHECK_EXIT(shell, "sudokugen solve a.json", 1, "1 unreadable");
}

TEST_CASE("the dashes of a list are no blanks", "[import]") {
    const Shell shell;
    CHECK(shell.out(R"({ echo givens:; sudokugen puzzles --seed 1 --format grid | sed 's/^/  - /'
        echo answer:; sudokugen generate --seed 1 --format grid | sed 's/^/  - /'; } | sudokugen convert - --puzzles)") ==
          shell.out("sudokugen puzzles --seed 1"));
}

TEST_CASE("what only looks like puzzles is named for what it is", "[import]") {
    const Shell shell;
    CHECK_EXIT(
        shell,
        "sudokugen generate --seed 1 --format grid | sed 's/./& /g; s/1/139/; s/4/48/' | sudokugen solve -",
        1, "pencil marks");
    CHECK_EXIT(
        shell,
        R"(sudokugen puzzles --variant jigsaw --seed 1 | tail -1 | cut -d, -f7 | fold -9 | sudokugen solve -)",
        1, "it is a map of regions");
    CHECK_EXIT(shell, "sudokugen puzzles | sudokugen solve - -n 9", 1,
               "if the whole grid is 9x9, give 9 with --side");
    // A square of side 18 with the digits of 9×9 puzzles.
    CHECK_EXIT(
        shell,
        R"(sudokugen puzzles -c 4 --seed 1 | tr . 0 | tr -d '\n' | sed 's/./&,/g; s/.*/{"a":[&]}/; s/,]/]/' |
        sudokugen solve -)",
        1, "give their size with -n, --box or --side; grids that overlap");
    CHECK_EXIT(
        shell,
        "printf 'version https://git-lfs.github.com/spec/v1\\nsize 1296128\\n' >a.npy; sudokugen solve a.npy",
        1, "Git LFS pointer");
    CHECK_EXIT(shell, R"(printf 'PARE\x30\0\0\0abc' | sudokugen solve -)", 1, "encrypted Parquet");
    CHECK_EXIT(shell, R"(printf '\xff\xff\xff\xff\x78\0\0\0\x10\0\0\0\0\0' | sudokugen solve -)", 1,
               "an Arrow stream");
}

TEST_CASE("a file's own solutions name the variant to try", "[import]") {
    const Shell shell;
    const std::string variant = GENERATE("diagonal", "windows", "windows,diagonal");
    shell.out("sudokugen puzzles -c 3 --seed 1 --format csv --variant " + variant +
              " | cut -d, -f2,3 >a.csv");
    const std::string advice = "the variant " + variant + "; try that with --variant";
    CHECK_EXIT(shell, "sudokugen solve a.csv", 0, advice);
    CHECK_EXIT(shell, "sudokugen verify a.csv --puzzles", 1, advice);
    CHECK_FALSE(contains(shell.run("sudokugen solve a.csv --variant " + variant).err, "--variant"));
}

TEST_CASE("solutions that differ from ours, and puzzles with no blank, get a warning", "[import]") {
    const Shell shell;
    const auto solve = [](const std::string& making) {
        return "sudokugen puzzles -c 3 --seed 1 --format csv " + making + " | sudokugen solve -";
    };
    CHECK_EXIT(shell, solve("--variant jigsaw --any-solutions --clues 3 | cut -d, -f2,3"), 0,
               "for jigsaws --variant jigsaw");
    CHECK_EXIT(shell, solve("--any-solutions --clues 20 | cut -d, -f2,3"), 0, "may follow further rules");
    CHECK_EXIT(shell, solve("| sed '3s/,.\\([0-9]\\{79\\}\\)\\(.\\),/,\\2\\1\\2,/'"), 0,
               "a solution in the file is wrong");
    CHECK_EXIT(shell, solve("| cut -d, -f3"), 0, "no puzzle has a blank");
    // Our own table says nothing of the kind.
    CHECK(shell.run(solve("--any-solutions --clues 20")).err.starts_with("sudokugen: 3 puzzles: "));
}

TEST_CASE("guessing ends when its budget is spent", "[import][figures]") {
    const Shell shell;
    std::mt19937_64 random(1);
    std::string text;
    for (int row = 0; row < 40; ++row) {
        for (int field = 0; field < 20'000; ++field)
            text += fmt::format("{}{}", "0123456789_*?-"[random() % 14], field % 50 == 49 ? ",ab," : ",");
        text += '\n';
    }
    shell.write("a.csv", text);
    CHECK_EXIT(shell, "sudokugen solve a.csv", 1, "too many ways to read it");
}
