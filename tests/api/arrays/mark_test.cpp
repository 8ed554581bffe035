#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdint>
#include <random>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "support/cell_bytes.hpp"
#include "support/oracle.hpp"
#include "support/shell.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using namespace testing;
using oracle::Cells;

namespace {

constexpr Mark kRightAnswer{true, true};

Mark mark_plainly(Shape shape, const Cells& puzzle, const Cells& answer) {
    const auto is_digit = [&](unsigned cell) { return answer[cell] >= 1 && answer[cell] <= shape.side(); };
    Mark marked{.readable = true};
    for (unsigned cell = 0; cell < shape.cells(); ++cell) {
        marked.blanks += is_digit(cell) ? 0 : 1;
        marked.clues_changed += puzzle[cell] != 0 && puzzle[cell] != answer[cell] ? 1 : 0;
    }
    std::set<unsigned> in_conflict;
    for (const Cells& house : oracle::houses_of(shape, puzzle)) {
        for (const unsigned one : house) {
            for (const unsigned other : house) {
                if (one != other && is_digit(one) && answer[one] == answer[other]) in_conflict.insert(one);
            }
        }
    }
    marked.conflicts = static_cast<std::uint32_t>(in_conflict.size());
    marked.correct = marked.blanks + marked.clues_changed + marked.conflicts == 0;
    return marked;
}

/// Such as "[[1, 2], [2, 1]]" for "[", ", " and "]".
std::string spell_rows(GridView grid, std::string_view open, std::string_view comma, std::string_view close) {
    std::vector<std::string> rows;
    const Cells cells = oracle::cells_of(grid);
    const std::ptrdiff_t side = grid.shape().side();
    for (std::ptrdiff_t row = 0; row < side; ++row) {
        const auto first = cells.begin() + row * side;
        rows.push_back(fmt::format("{}{}{}", open, fmt::join(first, first + side, comma), close));
    }
    return fmt::format("{}{}{}", open, fmt::join(rows, open.empty() ? "\n" : comma), close);
}

}  // namespace

TEST_CASE("marks are those of counting by hand, for every variant", "[arrays][kernel]") {
    const Shape shape =
        GENERATE(Shape(1), Shape(2), Shape(3, 2), Shape(3), Shape(4), oracle::latin(7), oracle::latin(9),
                 oracle::shape_of("diagonal", 9), oracle::shape_of("windows,diagonal", 9),
                 oracle::shape_of("jigsaw", 9), oracle::shape_of("jigsaw,diagonal", 6));
    CAPTURE(shape.name(), to_string(shape.variant()));
    constexpr std::size_t kCount = 103;
    CellBytes answers = cells_from({shape, 1}, kCount);
    CellBytes puzzles = answers;
    std::mt19937_64 random(1);
    std::vector<Mark> expected;
    for (std::size_t i = 0; i < kCount; ++i) {
        const std::size_t first = i * shape.grid_bytes();
        for (std::size_t cell = 0; cell < shape.cells(); ++cell)
            if (random() % 2 == 0) puzzles[first + cell] = 0;
        for (std::size_t slip = 0; slip < (i % 10) * (i % 10); ++slip)
            answers[first + random() % shape.cells()] =
                static_cast<std::uint8_t>(random() % (random() % 8 == 0 ? 256 : shape.side() + 1));
        expected.push_back(mark_plainly(shape, oracle::cells_of(Batch{shape, 0, puzzles}[i]),
                                        oracle::cells_of(Batch{shape, 0, answers}[i])));
    }
    CHECK(expected[0] == kRightAnswer);
    for_each_simd_target([&] {
        std::vector<Mark> marks(kCount);
        mark({shape, 0, puzzles}, Batch{shape, 0, answers}, marks);
        CHECK(marks == expected);
        CHECK(mark(Batch{shape, 0, puzzles}[5], Batch{shape, 0, answers}[5]) == expected[5]);
    });
}

TEST_CASE("any solution is a correct answer, at any side", "[arrays]") {
    const Shape shape = GENERATE(Shape(3), Shape(17));
    Grid puzzle(shape);
    Grid answer = Generator({shape, 1}).grid(0);
    puzzle.set(0, 0, answer(0, 0));
    CHECK(mark(puzzle, answer) == kRightAnswer);
    CHECK(mark(puzzle, spell_rows(answer, "[", ",", "]")) == kRightAnswer);
    answer.set(0, 0, answer(0, 1));
    // With its neighbour, and with that digit in its column.
    CHECK(mark(puzzle, answer) == Mark{false, true, 1, 0, 3});
}

TEST_CASE("an answer is read in each of our layouts, and as lists", "[arrays]") {
    const std::string size = GENERATE("-n 2", "--box 2x3", "-n 3", "-n 4", "-n 5", "-n 6",
                                      "--variant jigsaw --side 11", "--variant latin --side 1");
    const Shell shell;
    shell.out("sudokugen puzzles --any-solutions --clues 60% --seed 1 -o a.parquet " + size);
    const PuzzleBatch record = BatchReader(shell.path("a.parquet"), {.puzzles = true}).read(1);
    const GridView solution = record.solution(0);
    std::vector<std::string> texts = {spell_rows(solution, "[", ", ", "]"),
                                      spell_rows(solution, "[\n", ",\n", "\n]"),
                                      spell_rows(solution, "", " ", ""), spell_rows(solution, "(", " ", ")")};
    for (const char* const format : {"line", "grid", "pretty"})
        texts.push_back(
            shell.out(std::string("sudokugen generate --seed 1 ")
                          .append(contains(size, "jigsaw") ? "--format pretty "
                                                           : std::string("--format ") + format + ' ') +
                      size));
    for (const std::string& text : texts) {
        for (const char* const frame :
             {"{}", "The answer is {}.", "<answer>{}</answer>", "```\n{}\n```\nDone in 3 steps",
              "Attempt 2\n{}", "**Done**. {}", "Let me check (step 3). {}", "Thinking\n...\n{}",
              "{} (81 cells)", "OK\n{} I think", "Answer: {}\n\n4 cells were hard"}) {
            const std::string answer =
                fmt::format(fmt::runtime(frame), text.substr(0, text.find_last_not_of('\n') + 1));
            CAPTURE(size, answer);
            // At side 1, any number is a grid.
            if (solution.shape().side() > 1 ||
                std::string_view(frame).find_first_of("234.OI8") == std::string_view::npos)
                CHECK(mark(record[0], answer) == kRightAnswer);
        }
    }
}

TEST_CASE("the last stretch with as many cells is the answer", "[arrays]") {
    Grid puzzle{Shape(2)};
    puzzle.set(0, 0, 1);
    const std::string right = "1234341221434321";
    const std::string wrong = "2134341221434321";
    const std::string rows = "1234\n3412\n2143\n4321";
    const std::vector<std::string> texts = {
        wrong + "\n" + right,
        wrong + ", no: " + right,
        "2134\n3412\n2143\n4321\n\n" + rows,
        "1...\n....\n....\n....\n" + rows,
        "1...\n....\n....\n....\n---\n" + rows,
        "1...\n....\n....\n....\n\n1234\n3412\n\n2143\n4321",
        right + " or 123",
        right + " and not " + wrong + "1",
        "7," + wrong + "," + right + ",1,easy",
        "1234\n3412\n\n2143\n4321",
        "12-34-34-12 21-43-43-21",
        "[[[2,1,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]], [[1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]]]"};
    for (const std::string& text : texts) {
        CAPTURE(text);
        CHECK(mark(puzzle, text) == kRightAnswer);
    }
    CHECK(mark(puzzle, right + "\n" + wrong) == Mark{false, true, 1, 0, 4});
    CHECK(mark(puzzle, "1.0434122143432" + std::string("9")) == Mark{false, true, 0, 3, 0});
    for (const std::string& text :
         {std::string(), right.substr(1), right + "1", "x" + right, rows + "\n1234", std::string(100, '-'),
          std::string("[[-1,2,3,4],[3,4,1,2],[2,1,4,3],[4,3,2,1]]"), std::string("12343412 and 21434321")}) {
        CAPTURE(text);
        CHECK(mark(puzzle, text) == Mark{false, false, 1, 16, 0});
    }
}

TEST_CASE("random text is marked without an error, and in bulk as one by one", "[arrays][threads]") {
    const Shape shape = GENERATE(Shape(1), Shape(2), Shape(4), Shape(6));
    constexpr std::string_view kCharacters = "11223344..00AGx    \n\n,-[]|:\xC3";
    std::mt19937_64 random(2);
    std::vector<std::string> texts(shape.side() > 4 ? 300 : 9000);
    for (std::string& text : texts) {
        const std::size_t kinds = 1 + random() % kCharacters.size();
        text.resize(random() % 2 == 0 ? shape.cells() : random() % (4 * shape.cells()));
        for (char& c : text) c = kCharacters[random() % kinds];
    }
    const CellBytes empty(texts.size() * shape.grid_bytes());
    const Batch puzzles{shape, 0, empty};
    std::vector<Mark> marks(texts.size());
    mark(puzzles, std::vector<std::string_view>(texts.begin(), texts.end()), marks, {.threads = 3});
    std::vector<Mark> one_by_one;
    one_by_one.reserve(texts.size());
    for (const std::string& text : texts) one_by_one.push_back(mark(puzzles[0], text));
    CHECK(marks == one_by_one);
}

TEST_CASE("what cannot be marked is refused", "[arrays]") {
    const CellBytes cells = cells_from({Shape(3), 1}, 2);
    const Batch grids{Shape(3), 0, cells};
    std::vector<Mark> marks(2);
    CHECK_ERROR(usage, "2 puzzles, but 1 answers", mark(grids, Batch{Shape(3), 0, grids[0].bytes()}, marks));
    CHECK_ERROR(usage, "side 4", mark(grids[0], Grid(Shape(2))));
    Grid stray(grids[0]);
    stray.bytes()[3] = 10;
    CHECK_ERROR(invalid_data, "no digit", mark(stray, grids[0]));
    CHECK_ERROR(invalid_data, "region", mark(GridView(oracle::shape_of("jigsaw", 9), cells), grids[0]));
}
