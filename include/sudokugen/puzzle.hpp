// A puzzle is a Grid in which some cells are blank, which is 0.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "sudokugen/generator.hpp"

namespace sudokugen {

/// How hard a puzzle is: the first grade whose rules, with those of the grades before it, solve the puzzle.
/// docs/puzzles.md shows each rule on an example.
enum class Grade : std::uint8_t {
    easy,     ///< Hidden singles: a digit has one place left in a row, column or box.
    medium,   ///< Naked singles: a cell has one possible digit left.
    hard,     ///< Locked candidates; naked and hidden pairs and triples.
    expert,   ///< Trial: rule a digit out if it and the singles that follow lead to a contradiction.
    extreme,  ///< Any other puzzle with one solution.
};

std::string_view to_string(Grade grade);
Grade parse_grade(std::string_view name);

/// A symmetry of the places of the clues. `mirror` swaps left and right, and `flip` top and bottom.
enum class Symmetry { none, rotate180, rotate90, mirror, flip, diagonal };

std::string_view to_string(Symmetry symmetry);
Symmetry parse_symmetry(std::string_view name);

/// A number of clues, or a range from which each puzzle draws one.
struct Clues {
    std::uint64_t least = 0;
    std::uint64_t most = least;

    bool operator==(const Clues&) const = default;
};

/// A share of the cells, such as "64%", "41.5%" or "30%..40%", as numbers of clues. Each is rounded to the
/// nearest, and a half upwards.
Clues clues_in_percent(std::string_view text, Shape shape);

/// A range of the numbers that `rate` gives, with both ends included.
struct Ratings {
    std::uint64_t least = 0;
    std::uint64_t most = least;

    bool operator==(const Ratings&) const = default;
};

/// How grids become puzzles. By default, clues are taken away for as long as the puzzle keeps a single
/// solution. From side 17 to 256 they are taken away for as long as singles can solve it.
struct Digging {
    /// Exactly this grade. `expert` is on offer up to side 16, `hard` up to 36, `easy` and `medium` up to
    /// 256. `extreme` is on offer at sides 12 to 16 and for classic 9×9 grids, with neither `clues` nor a
    /// symmetry.
    std::optional<Grade> difficulty{};
    std::optional<Clues> clues{};
    Symmetry symmetry = Symmetry::none;
    /// Just keep some random cells as clues, which may leave several solutions. It works at any size. Needs
    /// `clues`.
    bool any_solutions = false;
    /// With `any_solutions`: any two rows, columns or boxes differ by at most one in their number of clues.
    bool balanced = false;
    /// Some grids have no puzzle of the kind that is asked for. With this, a spare grid takes over after
    /// each so many failed attempts. The solutions are then neither the recipe's grids nor uniform.
    std::optional<std::uint64_t> replace_after{};
    /// Give files the column `rating`. Their format must be a table, and is `csv` by default. This changes no
    /// puzzle.
    bool rate = false;
    /// Dig again until the puzzle's rating is in this range. Tables then have the column `rating` too. A
    /// range from 100 up asks for `extreme` puzzles.
    std::optional<Ratings> rating{};

    bool operator==(const Digging&) const = default;
};

/// A batch of puzzles, perhaps with their solutions.
struct PuzzleBatch : Batch {
    /// As long as `bytes`, and laid out alike. A puzzle that lacks its solution has all blanks here.
    std::optional<std::span<const std::uint8_t>> solutions{};
    /// In a batch that a call returns, this keeps the cells alive.
    std::shared_ptr<const void> owner{};

    /// Throws std::bad_optional_access if the batch has no solutions.
    GridView solution(std::size_t i) const { return Batch{shape, first, solutions.value()}[i]; }
};

/// A numbered sequence of random puzzles. The solution of number i is grid i of the same recipe, unless
/// `Digging::replace_after` has given it a spare one. Immutable, cheap to copy and safe to share between
/// threads.
class PuzzleGenerator {
public:
    /// Throws if no such puzzle can exist. If such puzzles exist but are too rare to find, the later calls
    /// throw a budget error.
    explicit PuzzleGenerator(const Recipe& recipe, const Digging& digging = {});

    const Generator& solutions() const noexcept { return solutions_; }
    const Digging& digging() const noexcept { return digging_; }

    Grid puzzle(std::uint64_t index, const RunOptions& options = {}) const;

    /// Fills `puzzles` with whole puzzles from number `first` on. Unless `solutions` is empty, it gets their
    /// solutions. Cells are laid out as in a Batch.
    Stats fill(std::uint64_t first, std::span<std::uint8_t> puzzles, std::span<std::uint8_t> solutions = {},
               const RunOptions& options = {}) const;
    /// The same past side 255, where a cell takes two bytes.
    Stats fill_wide(std::uint64_t first, std::span<std::uint16_t> puzzles,
                    std::span<std::uint16_t> solutions = {}, const RunOptions& options = {}) const;

    /// Passes the puzzles and their solutions to `consume`, as `Generator::stream` does with grids.
    Stats stream(Range range, const std::function<void(const PuzzleBatch&)>& consume,
                 const RunOptions& options = {}) const;

private:
    Generator solutions_;
    Digging digging_;
};

struct Solutions {
    /// How many solutions there are, counted up to the limit.
    std::uint64_t count = 0;
    /// One of them, or all blanks if there is none. The choice among several does not depend on the threads
    /// or the CPU, but a later release may choose another.
    Grid first;
};

/// Counts a puzzle's solutions up to `limit`, and gives one. For sides up to 256. A puzzle that repeats a
/// clue has no solution.
Solutions solve(GridView puzzle, std::uint64_t limit = 2, const RunOptions& options = {});
/// The same for many. `solutions` is as long as the batch's bytes, and `counts` has one for each puzzle.
Stats solve(const Batch& puzzles, std::span<std::uint8_t> solutions, std::span<std::uint64_t> counts,
            std::uint64_t limit = 2, const RunOptions& options = {});

/// Passes the puzzle's solutions to `consume`, up to `limit` of them, and returns how many. The memory is
/// bounded, and their order does not depend on the threads or the CPU. Batches are numbered by solution, from
/// 0.
std::uint64_t solve_all(GridView puzzle, const std::function<void(const Batch&)>& consume,
                        std::uint64_t limit = UINT64_MAX, const RunOptions& options = {});

/// Nothing unless the puzzle has exactly one solution.
std::optional<Grade> grade(GridView puzzle, const RunOptions& options = {});
Stats grade(const Batch& puzzles, std::span<std::optional<Grade>> grades, const RunOptions& options = {});

/// How much work a puzzle is for a person, among those of its size: ten points more are twice the work.
/// `extreme` puzzles get 100 or more, and no others do. Every release gives the same number, which
/// docs/rating.md defines. Nothing unless the puzzle has exactly one solution.
std::optional<unsigned> rate(GridView puzzle, const RunOptions& options = {});
Stats rate(const Batch& puzzles, std::span<std::optional<unsigned>> ratings, const RunOptions& options = {});

}  // namespace sudokugen
