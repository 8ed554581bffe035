// A variable says that a cell has a digit. A need is a cell, or a digit in a house, and
// exactly one of its variables is true. What the clues rule out gets a clause of its own, and is left out of
// the needs, which makes a formula several times smaller.
#include "storage/formats/text/dimacs.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "core/model/houses.hpp"

namespace sudokugen::detail {
namespace {

/// An empty grid of this side takes about 0.5 GB, which is held in memory.
constexpr unsigned kLargestDimacsSide = 64;
constexpr std::string_view kDimacsStart = "c sudokugen puzzle with ";
constexpr std::string_view kBoxesWord = "boxes";
constexpr std::string_view kVariantWord = "variant";
constexpr std::string_view kCellsComment = "c cells";
constexpr std::string_view kRegionsComment = "c regions";

std::string words_for(Shape shape) {
    std::string size = Houses(shape).has_boxes() ? fmt::format("{} {}", kBoxesWord, shape.name())
                                                 : fmt::format("side {}", shape.side());
    if (shape.variant() == Variant::classic) return size;
    return fmt::format("{} {} and {}", kVariantWord, to_string(shape.variant()), size);
}

/// The shape that those words stand for.
Shape shape_in(std::istringstream& head) {
    std::string word;
    std::string variant(to_string(Variant::classic));
    head >> word;
    if (word == kVariantWord) head >> variant >> word >> word;
    unsigned first = 0;
    head >> first;
    try {
        if (word != kBoxesWord) return Shape::with_side(first, parse_variant(variant));
        unsigned second = 0;
        char between = 0;
        head >> between >> second;
        return Shape(first, second).with_variant(parse_variant(variant));
    } catch (const Error& error) {
        fail_data("line 1 is damaged, or needs a newer sudokugen: {}", error.message());
    }
}

class Formula {
public:
    explicit Formula(GridView puzzle)
        : puzzle_(puzzle), side_(puzzle.shape().side()), is_open_(std::size_t{side_} * side_ * side_ + 1, 1) {
        for_each_need([&](std::span<const unsigned> need) {
            if (std::ranges::none_of(need, [&](unsigned variable) { return is_clue(variable); })) return;
            for (const unsigned variable : need) is_open_[variable] = 0;
        });
    }

    void write(Buffer& out) const {
        std::uint64_t clauses = 0;
        for_each_clause([&](std::span<const int> /*clause*/) { ++clauses; });
        std::string head = fmt::format("{}{}\n{}", kDimacsStart, words_for(puzzle_.shape()), kCellsComment);
        for (const std::uint8_t cell : cells_of(puzzle_)) head += fmt::format(" {}", cell);
        if (puzzle_.shape().has_regions()) head += fmt::format("\n{}", kRegionsComment);
        for (const std::uint8_t region : regions_of(puzzle_)) head += fmt::format(" {}", region);
        head += fmt::format(
            "\nc variable ({0} * row + column) * {0} + digit, with rows and columns from 0\np cnf {1} {2}\n",
            side_, is_open_.size() - 1, clauses);
        out.append(head);
        for_each_clause([&](std::span<const int> clause) {
            for (const int literal : clause) {
                const fmt::format_int digits(literal);
                out.append(std::string_view(digits.data(), digits.size()));
                *out.extend(1) = ' ';
            }
            out.append("0\n");
        });
    }

private:
    bool is_clue(unsigned variable) const {
        return puzzle_.bytes()[(variable - 1) / side_] == (variable - 1) % side_ + 1;
    }

    template <class Visit>
    void for_each_need(Visit visit) const {
        const Houses houses(puzzle_);
        const auto variable_of = [&](Coordinates cell, unsigned digit) {
            return (cell.row * side_ + cell.column) * side_ + digit + 1;
        };
        std::vector<unsigned> need(side_);
        for (unsigned house = 0; house < side_; ++house) {
            for (unsigned digit = 0; digit < side_; ++digit) {
                // That of a cell, whose row and column are these two numbers.
                std::iota(need.begin(), need.end(), variable_of({house, digit}, 0));
                visit(need);
                for (const House kind : houses.kinds()) {
                    if (house >= houses.count(kind)) continue;
                    unsigned* variable = need.data();
                    houses.for_each_cell(kind, house,
                                         [&](Coordinates cell) { *variable++ = variable_of(cell, digit); });
                    visit(need);
                }
            }
        }
    }

    template <class Visit>
    void for_each_clause(Visit visit) const {
        for (unsigned variable = 1; variable < is_open_.size(); ++variable) {
            const int literal = static_cast<int>(variable);
            if (is_open_[variable] == 0) visit(std::array{is_clue(variable) ? literal : -literal});
        }
        std::vector<int> rivals;
        for_each_need([&](std::span<const unsigned> need) {
            rivals.clear();
            for (const unsigned variable : need) {
                if (is_open_[variable] != 0 || is_clue(variable))
                    rivals.push_back(static_cast<int>(variable));
            }
            // Not every solver takes an empty clause. One variable that is false does as well.
            if (rivals.empty()) rivals.push_back(static_cast<int>(need[0]));
            if (rivals.size() > 1 || !is_clue(static_cast<unsigned>(rivals[0]))) visit(rivals);
            for (std::size_t i = 0; i < rivals.size(); ++i) {
                for (std::size_t j = 0; j < i; ++j) visit(std::array{-rivals[j], -rivals[i]});
            }
        });
    }

    GridView puzzle_;
    unsigned side_;
    std::vector<std::uint8_t> is_open_;  ///< By variable: the clues make it neither true nor false.
};

[[noreturn]] void refuse_several_puzzles() {
    fail_usage(
        "the dimacs format holds one puzzle a file, and there are more; `run_job` makes a file for each; to "
        "pick one, give `Range::first` and a `Range::count` of 1");
}

class DimacsEncoder : public Encoder {
public:
    explicit DimacsEncoder(std::uint64_t first) : Encoder({Layer::puzzle}), first_(first) {}

    void encode(const Piece& piece, Buffer& out) const override {
        if (piece.records.first != first_ || piece.records.count > 1) refuse_several_puzzles();
        Formula(piece.records.view(Layer::puzzle, 0)).write(out);
    }

private:
    std::uint64_t first_;
};

/// The puzzle in the first lines.
Grid puzzle_in(std::string_view text) {
    if (!text.starts_with(kDimacsStart))
        fail_data("this is no formula that sudokugen wrote, and others cannot be read");
    constexpr std::size_t kLongestHead = 16 << 10;
    std::istringstream head{std::string(text.substr(kDimacsStart.size(), kLongestHead))};
    const Shape shape = shape_in(head);
    if (shape.side() > kLargestDimacsSide)
        fail_data("line 1 is damaged: no formula has side {}", shape.side());
    Grid puzzle(shape);
    for (std::size_t at = 0; at < shape.grid_bytes(); ++at) {
        if (std::string word; at % shape.cells() == 0) head >> word >> word;
        unsigned number = 0;
        if (!(head >> number) || number > shape.side())
            fail_data("line {} is damaged: it should list the cells", 2 + at / shape.cells());
        puzzle.bytes()[at] = static_cast<std::uint8_t>(number);
    }
    if (const auto fault = find_region_fault(puzzle)) fail_data("line 3 is damaged: {}", *fault);
    return puzzle;
}

/// Empty at the end of the text.
std::string_view take_word(std::string_view& text) {
    constexpr std::string_view kSpaces = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(kSpaces), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(kSpaces));
    text.remove_prefix(word.size());
    return word;
}

class DimacsReader : public Reader {
public:
    DimacsReader(Input input, Grid puzzle, const EntrySpec& spec)
        : Reader(spec), input_(std::move(input)), puzzle_(std::move(puzzle)) {}

    bool cut(Chunk& /*chunk*/) override {
        if (std::exchange(is_checked_, true)) return false;
        Buffer expected;
        Formula(puzzle_).write(expected);
        std::string_view wanted = as_text(expected.bytes());
        // An editor may have changed the white space, which means nothing. This leaves it room.
        const std::size_t most = 2 * wanted.size();
        const std::string_view whole = input_.peek_text(most);
        for (std::string_view found = whole; whole.size() < most;) {
            const std::string_view word = take_word(found);
            if (word != take_word(wanted)) {
                fail_data(
                    "line {} is damaged or cut off: the formula is not that of the puzzle in its comments",
                    std::count(whole.data(), word.data(), '\n') + 1);
            }
            if (word.empty()) return true;
        }
        fail_data("the formula is far longer than that of the puzzle in its comments");
    }

    std::uint64_t parse(Chunk& /*chunk*/, Block& block) const override {
        spec().main_cells(block).append(cells_of(puzzle_));
        if (spec().has_regions) block.regions.append(regions_of(puzzle_));
        block.count = 1;
        return 0;
    }

private:
    Input input_;
    Grid puzzle_;
    bool is_checked_ = false;
};

}  // namespace

std::unique_ptr<Encoder> make_dimacs_encoder(const Contents& contents, const Spelling& /*spelling*/) {
    if (contents.payload == Payload::grids && !contents.recipe)
        fail_usage(
            "the dimacs format holds a puzzle, not a complete grid; for puzzles, use "
            "`ReadOptions::puzzles`");
    if (contents.payload != Payload::puzzles && contents.payload != Payload::pairs)
        fail_usage("the dimacs format holds a puzzle, not a complete grid or a solution");
    if (contents.shape.side() > kLargestDimacsSide)
        fail_usage("the dimacs format goes up to side {}, not {}", kLargestDimacsSide, contents.shape.side());
    if (contents.count == 0U) fail_usage("the dimacs format holds one puzzle a file, and there is none");
    if (contents.count.value_or(1) != 1) refuse_several_puzzles();
    return std::make_unique<DimacsEncoder>(contents.first);
}

bool looks_like_dimacs(Input& input) {
    constexpr std::size_t kUsualComments = 4 << 10;
    if (input.peek_text(kDimacsStart.size()) == kDimacsStart) return true;
    // Another program's formula should be refused as one.
    if (!is_one_of(input.peek_text(1)[0], "cp")) return false;
    const std::string_view head = input.peek_text(kUsualComments);
    return head.starts_with("p cnf ") || head.find("\np cnf ") != std::string_view::npos;
}

std::unique_ptr<Reader> open_dimacs(Input input, const ReadOptions& options) {
    constexpr std::size_t kEnoughForTheCells = 32 << 10;
    Grid puzzle = puzzle_in(input.peek_text(kEnoughForTheCells));
    const Shape shape = puzzle.shape();
    require_shape(options, shape, "the file");
    EntrySpec spec = EntrySpec::single(shape.side(), {.shape = shape, .puzzles = options.puzzles});
    spec.has_regions = shape.has_regions();
    return std::make_unique<DimacsReader>(std::move(input), std::move(puzzle), spec);
}

}  // namespace sudokugen::detail
