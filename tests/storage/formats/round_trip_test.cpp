// Our own formats always read back.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "support/oracle.hpp"
#include "support/read_all.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

/// Records that are unusual in one way. With `solutions`, each has one unless it is the oddity.
struct Oddity {
    std::string name;
    std::vector<Cells> puzzles;
    std::vector<Cells> solutions;
};

std::vector<Oddity> oddities(Shape shape, std::uint64_t seed) {
    std::mt19937_64 random(seed);
    const auto make = [&](const std::string& name, std::size_t count,
                          const std::function<bool(unsigned)>& is_given) {
        Oddity oddity{name, {}, {}};
        for (std::size_t i = 0; i < count; ++i) {
            Cells puzzle = oddity.solutions.emplace_back(oracle::cells_of(Generator({shape, seed}).grid(i)));
            for (unsigned& cell : puzzle) cell = is_given(cell) ? cell : 0;
            oddity.puzzles.push_back(puzzle);
        }
        return oddity;
    };
    const auto half = [&](unsigned /*digit*/) { return random() % 2 == 0; };
    const std::size_t count = 1 + random() % 4;
    std::vector<Oddity> all = {
        make("plain", count, half),
        make("no blanks", count, [](unsigned /*digit*/) { return true; }),
        make("all blanks", count, [](unsigned /*digit*/) { return false; }),
        make("only the highest digit is blank", count, [&](unsigned digit) { return digit != shape.side(); }),
        make("only 1 is blank", count, [](unsigned digit) { return digit != 1; }),
        make("the highest digit is never given", count,
             [&](unsigned digit) { return digit != shape.side() && half(digit); }),
        make("as many as a row has cells", shape.side(), half),
        make("a missing solution", count + 1, half)};
    all.back().solutions[random() % (count + 1)].clear();
    if (shape.side() <= 16) all.push_back(make("as many as a grid has cells", shape.cells(), half));
    return all;
}

/// As our csv, written here, from which `convert` makes every other format.
std::string as_csv(const std::vector<Cells>& puzzles, const std::vector<Cells>& solutions, unsigned side) {
    const auto spelled = [&](const Cells& cells) {
        std::string text;
        for (const unsigned cell : cells)
            text += side > 35 ? std::to_string(cell) + ' '
                              : std::string(1, ".123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"[cell]);
        return text;
    };
    std::string text = "index,puzzle,solution,clues,difficulty\n";
    for (std::size_t i = 0; i < puzzles.size(); ++i)
        text += fmt::format("{},{},{},,\n", i, spelled(puzzles[i]), spelled(solutions[i]));
    return text;
}

}  // namespace

TEST_CASE("every format of ours reads back the same, whatever its cells", "[formats]") {
    const Shell shell;
    const Shape shape = GENERATE(Shape(2), Shape(2, 3), Shape(3), Shape(4), Shape(5), Shape(6));
    const std::uint64_t seed = GENERATE(1U, 2U);
    for (const auto& oddity : oddities(shape, seed + shape.side())) {
        // Clang before 16 cannot capture a structured binding.
        const auto& name = oddity.name;
        const auto& puzzles = oddity.puzzles;
        const auto& solutions = oddity.solutions;
        const bool has_all = std::none_of(solutions.begin(), solutions.end(),
                                          [](const Cells& cells) { return cells.empty(); });
        const std::vector<Cells> none(puzzles.size());
        const auto check = [&](Format format, bool as_puzzles, const std::vector<Cells>& written,
                               const std::vector<Cells>& expected_puzzles,
                               const std::vector<Cells>& expected_grids) {
            const std::string path = shell.path(format == Format::raw    ? "saved.raw"
                                                : format == Format::rank ? "saved.rank"
                                                                         : "saved");
            CAPTURE(shape.name(), seed, name, to_string(format), as_puzzles, written == none);
            shell.write("source.csv", as_csv(puzzles, written, shape.side()));
            convert(shell.path("source.csv"), {path, {format}, true}, {.shape = shape, .puzzles = as_puzzles},
                    {.threads = 1});
            // Ranks and raw cells do not say their size, and 16 rows of 16 blanks are also 16 small grids.
            const bool is_blank = name == "all blanks" && written == none;
            const bool needs_shape =
                format == Format::rank ||
                (is_blank && (format == Format::raw || (format == Format::grid && puzzles.size() == 1)));
            const Result result = read_all(
                path, {.shape = needs_shape ? std::optional(shape) : std::nullopt, .puzzles = as_puzzles});
            CHECK(result.refusal.empty());
            CHECK(result.problems.empty());
            CHECK(result.not_read.empty());
            CHECK((result.puzzles == expected_puzzles && result.grids == expected_grids));
        };
        for (const Format format :
             {Format::line, Format::grid, Format::pretty, Format::csv, Format::jsonl, Format::json,
              Format::raw, Format::npy, Format::rank, Format::packed, Format::parquet}) {
            if (format == Format::rank && shape.side() > 9) continue;
            if (has_all && (name == "plain" || name.starts_with("as many")))
                check(format, false, solutions, none, solutions);
            if (format == Format::rank) continue;
            const bool shows_solutions =
                format != Format::line && format != Format::grid && format != Format::pretty;
            if (shows_solutions && (has_all || format != Format::packed))
                check(format, true, solutions, puzzles, solutions);
            if (format != Format::packed) check(format, true, none, puzzles, none);
        }
    }
}

namespace {

/// Printable, and not among the characters that give our formats their structure.
std::string allowed_symbols() {
    std::string symbols;
    for (char c = '!'; c <= '~'; ++c) {
        if (!contains("\"#%+,-/[]{|}", {c})) symbols += c;
    }
    return symbols;
}

/// Writes puzzles so, and reads them with no option but the alphabet, which text cannot state.
void check_spelling(const Shell& shell, Shape shape, const Encoding& encoding, std::mt19937_64& random) {
    std::vector<Cells> solutions;
    std::vector<Cells> puzzles;
    const std::size_t count = shape.side() <= 9 && random() % 8 == 0 ? 400 : 1 + random() % 3;
    const Generator generator({shape, random()});
    while (puzzles.size() < count) {
        const Cells grid = oracle::cells_of(generator.grid(puzzles.size()));
        Cells puzzle = grid;
        for (unsigned& cell : puzzle) cell = random() % 2 == 0 ? cell : 0;
        // Otherwise the blank could be a digit of another alphabet, or a separator.
        const auto times = [&](unsigned cell) { return std::count(puzzle.begin(), puzzle.end(), cell); };
        const bool has_neighbours = std::adjacent_find(puzzle.begin(), puzzle.end()) != puzzle.end();
        if (times(shape.side()) == 0 || times(0) <= shape.side() || puzzle[1] == 0 || !has_neighbours)
            continue;
        solutions.push_back(grid);
        puzzles.push_back(puzzle);
    }
    const std::vector<Cells> none(count);
    const bool is_table = encoding.format == Format::csv || encoding.format == Format::parquet;
    const std::string alphabet = encoding.format == Format::parquet ? "" : encoding.alphabet;
    for (const bool has_solutions : {true, false}) {
        CAPTURE(shape.name(), to_string(*encoding.format), encoding.alphabet, encoding.blank, count,
                has_solutions);
        shell.write("source.csv", as_csv(puzzles, has_solutions ? solutions : none, shape.side()));
        for (const bool as_puzzles : {true, false}) {
            if (!as_puzzles && !has_solutions) continue;
            Encoding used = encoding;
            if (!as_puzzles) used.blank.clear();
            convert(shell.path("source.csv"), {shell.path("saved"), used, true},
                    {.shape = shape, .puzzles = as_puzzles}, {.threads = 1});
            const Result result =
                read_all(shell.path("saved"), {.alphabet = alphabet, .puzzles = as_puzzles});
            CAPTURE(as_puzzles, result.refusal, result.doubts, result.not_read,
                    shell.read("saved").substr(0, 200));
            const bool shows_solutions = has_solutions && (is_table || !as_puzzles);
            CHECK((result.puzzles == (as_puzzles ? puzzles : none) &&
                   result.grids == (shows_solutions ? solutions : none)));
            CHECK((result.problems.empty() && result.doubts.empty() && result.not_read.empty()));
        }
    }
}

constexpr std::array kFormatsWithSymbols = {Format::line, Format::grid, Format::pretty, Format::csv,
                                            Format::parquet};

}  // namespace

TEST_CASE("every format of ours reads back with every blank that it accepts", "[formats]") {
    const Shell shell;
    const Shape shape = GENERATE(Shape(2), Shape(3), Shape(4), Shape(6));
    std::mt19937_64 random(shape.side());
    const std::string digits =
        std::string("123456789ABCDEFG").substr(0, shape.side() > 35 ? 9 : shape.side());
    for (const char blank : allowed_symbols() + '-') {
        if (contains(digits, {blank})) continue;
        for (const Format format : kFormatsWithSymbols)
            check_spelling(shell, shape, {.format = format, .blank = {blank}}, random);
    }
}

TEST_CASE("every format of ours reads back with random alphabets", "[formats]") {
    const Shell shell;
    const Shape shape = GENERATE(Shape(2), Shape(3, 2), Shape(3), Shape(4), Shape(6), Shape(8));
    std::mt19937_64 random(shape.side());
    std::string symbols = allowed_symbols();
    for (unsigned round = 0; round < (shape.side() > 16 ? 4U : 40U); ++round) {
        for (std::size_t i = 1; i < symbols.size(); ++i) std::swap(symbols[i], symbols[random() % (i + 1)]);
        const std::string blank = round % 4 == 0 ? "" : symbols.substr(shape.side(), 1);
        for (const Format format : kFormatsWithSymbols)
            check_spelling(shell, shape, {format, symbols.substr(0, shape.side()), false, blank}, random);
    }
}

TEST_CASE("a job reads back with numerals for its symbols and its blank", "[formats]") {
    const Shell shell;
    const Shape shape = GENERATE(Shape(2), Shape(2, 3), Shape(3));
    std::mt19937_64 random(shape.side());
    const Recipe recipe{shape, 1};
    std::vector<std::uint8_t> puzzles(5 * shape.grid_bytes());
    std::vector<std::uint8_t> solutions(puzzles.size());
    PuzzleGenerator(recipe).fill(0, puzzles, solutions);
    std::string numerals = "1234567890";
    for (unsigned round = 0; round < 6; ++round) {
        // The first rounds have the usual symbols.
        const std::size_t kept = round < 2 ? shape.side() : 0;
        for (std::size_t i = kept + 1; i < numerals.size(); ++i)
            std::swap(numerals[i], numerals[kept + random() % (i + 1 - kept)]);
        const std::string alphabet = round < 2 ? "" : numerals.substr(0, shape.side());
        const std::string blank = numerals.substr(shape.side(), 1);
        for (const Format format : kFormatsWithSymbols) {
            CAPTURE(shape.name(), to_string(format), alphabet, blank);
            const auto folder = shell.path(fmt::format("{}-{}", to_string(format), round));
            run_job({recipe, {0, 5}, {format, alphabet, false, blank}, 2, Digging{}}, folder);
            CHECK(std::ranges::equal(BatchReader(folder, {.puzzles = true}).read(9).bytes, puzzles));
            CHECK(verify(std::array{folder}).valid == 5);
            check_spelling(shell, shape, {format, numerals.substr(0, shape.side()), false, blank}, random);
        }
    }
}
