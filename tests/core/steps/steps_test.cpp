#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <functional>
#include <iterator>
#include <set>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "support/oracle.hpp"
#include "support/puzzle_oracle.hpp"
#include "support/puzzles.hpp"
#include "support/shell.hpp"
#include "support/steps_oracle.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;

namespace {

/// The numbers of an npy file whose header has 128 bytes.
std::vector<unsigned> numbers_in_array(const std::string& file, std::size_t width = 1) {
    std::vector<unsigned> numbers;
    const auto byte = [&](std::size_t at) { return unsigned{static_cast<unsigned char>(file[at])}; };
    for (std::size_t at = 128; at < file.size(); at += width)
        numbers.push_back(byte(at) + (width == 2 ? 256 * byte(at + 1) : 0));
    return numbers;
}

/// Checks the steps of new puzzles against the rules, the grader and `npy`.
std::vector<oracle::Claim> checked_claims(Shape shape, const std::string& options) {
    const Shell shell;
    const std::string size =
        shape.box_rows() == 1 ? fmt::format("--side {}", shape.side()) : "--box " + shape.name();
    const std::string boxes = fmt::format(" --variant {} {}", to_string(shape.variant()), size);
    std::vector<oracle::Claim> claims = oracle::parse_claims(shell.out(fmt::format(
        "sudokugen puzzles --seed 1 {0}{1} -o p.csv && sudokugen explain p.csv{1} -o order.npy && "
        "sudokugen explain p.csv{1} --format jsonl",
        options, boxes)));
    std::vector<unsigned> order;
    std::string grades = "difficulty\n";
    for (const oracle::Claim& claim : claims) {
        CAPTURE(boxes, options, &claim - claims.data());
        const std::string flaw =
            oracle::find_flaw(claim, static_cast<int>(shape.box_rows()), static_cast<int>(shape.box_cols()));
        CAPTURE(flaw);
        CHECK(flaw.empty());
        std::ranges::copy(oracle::order_of(claim), std::back_inserter(order));
        grades += claim.difficulty + '\n';
    }
    CHECK(grades == shell.out("cut -d, -f5 p.csv"));
    CHECK(order == numbers_in_array(shell.read("order.npy")));
    return claims;
}

}  // namespace

TEST_CASE("every step is justified, and uses the simplest rule, at each grade", "[steps]") {
    const Shape shape = GENERATE(Shape(2, 3), Shape(3), Shape(4));
    for (const std::string grade : {"easy", "medium", "hard", "expert"})
        checked_claims(shape, fmt::format("--difficulty {} -c {}", grade, shape.side() == 16 ? 2 : 40));
}

TEST_CASE("every step is justified at the smallest sizes, and past the lanes", "[steps]") {
    checked_claims(Shape(1), "-c 1");
    checked_claims(Shape(2), "-c 100");
    checked_claims(Shape(3, 2), "-c 300");
    checked_claims(Shape(3), "--clues 81");
    checked_claims(Shape(4, 5), "--difficulty hard -c 2");
    checked_claims(Shape(5), "-c 1");
}

TEST_CASE("every step in a Latin square is justified without boxes", "[steps]") {
    for (const std::string grade : {"easy", "medium", "hard", "expert"})
        checked_claims(oracle::latin(7), fmt::format("--difficulty {} -c 20", grade));
    for (const unsigned side : {2, 3, 5, 9}) checked_claims(oracle::latin(side), "-c 40");
    checked_claims(oracle::latin(13), "--difficulty extreme -c 1");
    checked_claims(oracle::latin(17), "--difficulty hard -c 1");
}

TEST_CASE(
    "every step is justified among diagonals, windows and regions, and each kind of house gets its turn",
    "[steps]") {
    std::set<std::string> kinds;
    for (const Shape shape :
         {oracle::shape_of("diagonal", 6), oracle::shape_of("diagonal", 9), oracle::shape_of("windows", 9),
          oracle::shape_of("windows,diagonal", 9), oracle::shape_of("latin,diagonal", 7),
          oracle::shape_of("jigsaw", 9), oracle::shape_of("jigsaw,diagonal", 7)}) {
        for (const oracle::Claim& claim : checked_claims(shape, "-c 12")) {
            for (const oracle::ClaimedStep& step : claim.steps) {
                if (step.house && step.rule == "locked-candidates") kinds.insert(step.house->first);
            }
        }
    }
    CHECK(kinds == std::set<std::string>{"row", "column", "box", "region", "diagonal", "window"});
    checked_claims(oracle::shape_of("jigsaw", 12), "--difficulty hard -c 1");
    checked_claims(oracle::shape_of("diagonal", 16), "--difficulty medium -c 1");
}

TEST_CASE("every step of an extreme puzzle is justified, and every rule gets its turn", "[steps][figures]") {
    std::set<std::string> rules;
    for (const auto& claims :
         {checked_claims(Shape(3), "--difficulty extreme -c 4"),
          checked_claims(Shape(4), "--difficulty extreme -c 2"), checked_claims(Shape(3), "-c 500")}) {
        for (const oracle::Claim& claim : claims) {
            for (const oracle::ClaimedStep& step : claim.steps) rules.insert(step.rule);
        }
    }
    CHECK(rules.size() == 9);
}

TEST_CASE("the checker of steps rejects a changed step", "[steps]") {
    using Change = std::function<void(oracle::ClaimedStep&)>;
    const auto next_digit = [](int digit) { return digit % 9 + 1; };
    const std::vector<std::pair<std::string, Change>> changes = {
        {"hidden-single", [&](auto& step) { step.place->at(2) = next_digit(step.place->at(2)); }},
        {"hidden-single", [](auto& step) { step.house->second = (step.house->second + 1) % 9; }},
        {"hidden-single", [](auto& step) { step.rule = "naked-single"; }},
        {"hidden-single", [](auto& step) { step.rule = "guess"; }},
        {"naked-single",
         [](auto& step) {
             step = {"hidden-single", step.place, {}, {{"row", step.place->at(0)}}, {}, {}, {}};
         }},
        {"locked-candidates", [](auto& step) { step.remove.pop_back(); }},
        {"locked-candidates", [](auto& step) { step.cells.erase(step.cells.begin()); }},
        {"naked-pair", [](auto& step) { step.rule = "hidden-pair"; }},
        {"naked-pair", [&](auto& step) { step.remove[0][2] = next_digit(step.remove[0][2]); }},
        {"hidden-pair", [](auto& step) { step.digits.erase(step.digits.begin()); }},
        {"naked-triple", [](auto& step) { step.rule = "naked-pair"; }},
        {"trial", [&](auto& step) { step.remove[0][2] = next_digit(step.remove[0][2]); }},
        {"trial", [](auto& step) { step = {"guess", step.remove[0], {}, {}, {}, {}, {}}; }},
        // The singles that do not lead to the contradiction are left out.
        {"trial", [](auto& step) { step.singles.erase(step.singles.begin() + step.singles.size() / 2); }}};
    const std::vector<oracle::Claim> claims = checked_claims(Shape(3), "--difficulty expert -c 60");
    for (const auto& [rule, change] : changes) {
        int tried = 0;
        for (oracle::Claim claim : claims) {
            const auto step = std::ranges::find(claim.steps, rule, &oracle::ClaimedStep::rule);
            if (step == claim.steps.end() || ++tried > 5) continue;
            change(*step);
            CHECK(oracle::find_flaw(claim, 3, 3)
                      .starts_with(fmt::format("step {}:", step - claim.steps.begin())));
        }
        CHECK(tried > 0);
    }
    oracle::Claim claim = claims[0];
    claim.difficulty = "hard";
    CHECK(contains(oracle::find_flaw(claim, 3, 3), "the grade"));
    claim.steps.pop_back();
    CHECK(contains(oracle::find_flaw(claim, 3, 3), "blanks left"));
}

TEST_CASE("the checker of steps confirms each named pattern, and rejects a wrong name", "[steps]") {
    const std::vector<std::string> names = {"x-wing", "skyscraper", "kite", "xy-wing", "xyz-wing", ""};
    const std::vector<oracle::Claim> claims = checked_claims(Shape(3), "--difficulty expert -c 40");
    for (const std::string& name : std::span(names).first(5)) {
        CAPTURE(name);
        const auto step_in = [&](auto& claim) {
            return std::ranges::find(claim.steps, name, &oracle::ClaimedStep::pattern);
        };
        const auto found = std::ranges::find_if(
            claims, [&](const auto& claim) { return step_in(claim) != claim.steps.end(); });
        REQUIRE(found != claims.end());
        for (const std::string& other : names) {
            oracle::Claim claim = *found;
            oracle::ClaimedStep& step = *step_in(claim);
            step.pattern = other;
            if (other == name) std::swap(step.chain[0], step.chain[1]);
            CHECK(contains(oracle::find_flaw(claim, 3, 3),
                           other.empty() ? "a simpler pattern is at hand" : "not the pattern that it names"));
        }
    }
}

TEST_CASE("a trial's sentence gives each single its reason, or speaks of its pattern", "[steps]") {
    const std::string text = Shell().out("sudokugen puzzles --seed 1 -c 300 | sudokugen explain -");
    for (const char* const sentence :
         {"if r2c9 is 8, then r2c4 is 7 (row 2 has no other place for it), r3c2 is 8 (column 2 has no other "
          "place for it), and row 3 has no place for 7; so r2c9 is not 8.",
          " (no other digit fits there), ",
          "an X-wing: in row 3, 7 fits only in r3c2 and r3c5, and in row 9 only in r9c5 and r9c2; since r3c5 "
          "and r9c5 cannot both be 7, r3c2 or r9c2 is 7; so r1c2 is not 7.",
          "trial: a skyscraper: in ", "trial: a kite: in ",
          "an XY-wing: r8c5 is 5 or 9, r5c5 is 5 or 3, and r8c3 is 9 or 3; whichever r8c5 is, r5c5 or r8c3 "
          "is 3; so r5c3 is not 3.",
          "an XYZ-wing: r9c9 is 3, 2 or 1, r9c6 is 3 or 1, and r7c7 is 2 or 1; whichever r9c9 is, one of the "
          "three is 1; so r9c8 is not 1."}) {
        CAPTURE(sentence);
        CHECK(contains(text, sentence));
    }
}

TEST_CASE("a position with no solution names its wrong entry if there is just one such", "[steps]") {
    const Shape shape = GENERATE(Shape(2, 3), Shape(3), oracle::shape_of("jigsaw,diagonal", 7));
    std::set<std::size_t> counts;
    const std::uint64_t cells = shape.cells();
    for (oracle::Cells puzzle :
         puzzles_made({shape, 1}, {.clues = Clues{cells * 2 / 5, cells * 3 / 4}}, {0, 60})) {
        // Every other one may get a second wrong entry.
        for (unsigned entry = 0, entries = 1 + puzzle[0] % 2; entry < entries; ++entry)
            *std::ranges::find(puzzle, 0U) = 1 + entry;
        if (oracle::count_solutions(shape, puzzle, 1) > 0) continue;
        std::vector<oracle::Cells> wrong;
        for (unsigned cell = 0; cell < cells; ++cell) {
            oracle::Cells fewer = puzzle;
            if (std::exchange(fewer[cell], 0) != 0 && oracle::count_solutions(shape, fewer, 1) > 0)
                wrong.push_back({cell / shape.side(), cell % shape.side(), puzzle[cell]});
        }
        counts.insert(std::min<std::size_t>(wrong.size(), 2));
        std::vector<oracle::Cells> named;
        if (const auto entry = explain(oracle::grid_of(shape, puzzle)).wrong_entry)
            named.push_back({entry->row, entry->column, entry->digit});
        CHECK(named == (wrong.size() == 1 ? wrong : std::vector<oracle::Cells>()));
    }
    CHECK((counts.contains(1) && counts.size() > 1));
}

TEST_CASE("the wrong entry is in the sentences and in JSON, also for a large position", "[steps]") {
    const Shell shell;
    CHECK(shell.run("echo 2234341221434321 | sudokugen explain -").out ==
          "Puzzle 1 has no solution, but would have one without the 2 in r1c1.\n");
    CHECK(shell.run("echo 2234341221434321 | sudokugen explain - --format jsonl")
              .out.ends_with(R"("difficulty":null,"steps":[],"wrong_entry":[0,0,2]})"
                             "\n"));
    Grid large = Generator({Shape(10), 1}).grid(0);
    large.bytes()[5000] = large.bytes()[5001];
    const SolvingStep::Candidate wrong = explain(large).wrong_entry.value_or(SolvingStep::Candidate{});
    CHECK((wrong.row == 50 && wrong.column == 0));
}

TEST_CASE("a puzzle's steps depend neither on the CPU nor on its neighbours", "[steps][kernel]") {
    const Shape shape = GENERATE(Shape(2, 3), Shape(3));
    std::vector<std::uint8_t> cells(70 * shape.cells());
    PuzzleGenerator({shape, 1}, {}).fill(0, cells);
    // One has many solutions, and one has none.
    std::fill_n(&cells[3 * shape.cells()], shape.cells(), 0);
    std::fill_n(&cells[40 * shape.cells()], 2, 1);
    const Batch puzzles{shape, 0, cells};

    std::vector<std::uint8_t> alone(4 * cells.size(), 255);
    for (std::size_t i = 0; i < puzzles.size(); ++i)
        explain({shape, 0, puzzles[i].bytes()},
                std::span(alone).subspan(4 * i * shape.cells(), 4 * shape.cells()));
    CHECK(std::ranges::count(std::span(alone).subspan(shape.cells() * 4 * 3, shape.cells() * 4), 0) ==
          std::ssize(cells) / 70 * 4);
    for_each_simd_target([&] {
        std::vector<std::uint8_t> together(alone.size());
        explain(puzzles, together);
        CHECK(together == alone);
    });
    const std::vector<Explanation> explanations = explain(puzzles);
    for (std::size_t i = 0; i < puzzles.size(); ++i) {
        CHECK(explanations[i].difficulty == grade(puzzles[i]));
        CHECK(explanations[i].steps.empty() == (i == 3 || i == 40));
        CHECK(explanations[i].steps.size() == explain(puzzles[i]).steps.size());
    }
    CHECK_ERROR(usage, "room", explain(puzzles, cells));
}

TEST_CASE("explain writes the same on any threads, also where a block's text is long", "[steps][threads]") {
    const Shell shell;
    CHECK(shell.out(R"(set -e
        sudokugen puzzles -c 2500 --seed 1 --start 7 --difficulty medium --out-dir job
        sudokugen explain job --format jsonl -j 1 >one
        sudokugen explain job -j 3 -o three.jsonl.gz
        gzip -dc three.jsonl.gz | cmp - one
        cut -d, -f1 one | cut -d: -f2 | cmp - <(seq 7 2506)
        sudokugen explain job -o counted.npy
        sudokugen convert job --puzzles | sudokugen explain - --format npy -j 2 | cmp - counted.npy
        head -c 128 counted.npy | grep -ao '.shape.*4.')") == "'shape': (2500, 81, 4)\n");
}

TEST_CASE("a puzzle that cannot be explained is reported, and keeps its place", "[steps]") {
    const Shell shell;
    shell.out(R"(sudokugen puzzles -c 5 --seed 1 | sed '2s/[1-4]/./g; 3s/^../55/; 4s/...$//' >five)");
    const Outcome result = shell.run("sudokugen explain five --format jsonl");
    CHECK(result.code == 1);
    for (const char* const line :
         {"five:2: grid 2: the puzzle has more than one solution", "five:3: grid 3: row 1 repeats 5",
          "five:4: grid 4: ", "2 with one solution, 1 with several, 1 with none, 1 unreadable"})
        CHECK(contains(result.err, line));
    std::vector<bool> has_steps;
    for (const oracle::Claim& claim : oracle::parse_claims(result.out))
        has_steps.push_back(!claim.steps.empty());
    CHECK(has_steps == std::vector{true, false, false, false, true});

    const std::vector<unsigned> order =
        numbers_in_array(shell.run("sudokugen explain five --format npy").out);
    REQUIRE(order.size() == std::size_t{5} * 324);
    CHECK(std::all_of(order.begin() + 324, order.end() - 324, [](unsigned number) { return number == 0; }));
    CHECK(order.back() == 1);
    CHECK(contains(shell.run("sudokugen explain five").out,
                   "Puzzle 2 has more than one solution.\n\nPuzzle 3 has no solution.\n\nPuzzle 4 could not "
                   "be read.\n"));
    CHECK_EXIT(shell, "sed -n 2p five | sudokugen explain -", 1, "more than one solution");
    CHECK_EXIT(shell, "sudokugen explain five -o steps.csv", 2, "text, jsonl or npy, not as csv");
    CHECK_EXIT(shell, "sudokugen explain five -o steps.npz", 2, "use .txt, .jsonl or .npy");
    CHECK_EXIT(shell, "sudokugen explain five --format line", 2, "text, jsonl or npy");
    CHECK_EXIT(shell, "sudokugen generate -n 17 | sudokugen explain -", 2, "up to side 256");
}

TEST_CASE("when the time is up, standard output has the steps that were done", "[steps][figures]") {
    const Shell shell;
    shell.out(
        "sudokugen puzzles -n 4 --seed 1 -c 2 --difficulty extreme | awk '{ for (i = 0; i < 5000; i++) print "
        "}' >many");
    const Outcome result = shell.run("sudokugen explain many --format jsonl --timeout 3s -j 1");
    CHECK(result.code == 4);
    for (const oracle::Claim& claim : oracle::parse_claims(result.out)) CHECK(claim.difficulty == "extreme");
    CHECK(result.out.ends_with("}\n"));
}

TEST_CASE("sentences have the symbols of the alphabet that is given", "[steps]") {
    const Shell shell;
    CHECK(shell.out("echo .xzwzwyxxywzwzxy | sudokugen explain - --alphabet wxyz") ==
          "Puzzle 1 is easy.\n1. hidden-single: r1c1 is y, since it is the last blank of row 1.\n");
}

TEST_CASE("at side 256 the order has two bytes a number", "[steps]") {
    const Shell shell;
    shell.out(
        "sudokugen puzzles -n 16 --seed 1 --any-solutions --clues 65000 | sudokugen explain - -o order.npy");
    CHECK(contains(shell.read("order.npy"), "'<u2'"));
    const std::vector<unsigned> order = numbers_in_array(shell.read("order.npy"), 2);
    oracle::Cells cells(65536);
    for (std::size_t i = 0; i < order.size(); i += 4) cells.at(order[i] * 256 + order[i + 1]) = order[i + 2];
    CHECK(cells == oracle::grids_of({Shape(16), 1}, {0, 1})[0]);
    CHECK((order.at(4 * 65000 - 1) == 0 && order.at(4 * 65000 + 3) == 1));
}

TEST_CASE("the search for a wrong entry gives up on a large position that is hard", "[steps][figures]") {
    const Shape shape(6);
    Grid puzzle(shape);
    Grid solution(shape);
    PuzzleGenerator({shape, 2}).fill(0, puzzle.bytes(), solution.bytes());
    // The first wrong digit that clashes with no clue.
    const auto is_harmless = [&](unsigned column, unsigned digit) {
        bool is_free = puzzle(0, column) == 0 && digit != solution(0, column);
        for (unsigned i = 0; i < 36; ++i)
            is_free = is_free && puzzle(0, i) != digit && puzzle(i, column) != digit &&
                      puzzle(i / 6, column / 6 * 6 + i % 6) != digit;
        return is_free;
    };
    unsigned tried = 0;
    while (!is_harmless(tried / 36, tried % 36 + 1)) ++tried;
    puzzle.set(0, tried / 36, tried % 36 + 1);
    const Explanation explanation = explain(puzzle);
    CHECK((!explanation.difficulty && !explanation.wrong_entry));
}
