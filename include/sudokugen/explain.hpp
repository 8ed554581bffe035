// The steps that solve a puzzle, each with its rule. docs/steps.md explains the rules.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "sudokugen/puzzle.hpp"
#include "sudokugen/rewriting.hpp"

namespace sudokugen {

/// One use of a rule. Rows, columns and boxes count from 0, and digits from 1.
struct SolvingStep {
    /// From the simplest. In arrays, 0 marks a clue.
    enum class Rule : std::uint8_t {
        hidden_single = 1,
        naked_single,
        locked_candidates,
        naked_pair,
        hidden_pair,
        naked_triple,
        hidden_triple,
        trial,
        guess
    };

    struct Cell {
        unsigned row;
        unsigned column;
    };

    /// A digit in a cell.
    struct Candidate {
        unsigned row;
        unsigned column;
        unsigned digit;
    };

    /// Boxes and windows are numbered row by row, and regions as in the grid, less one. Diagonal 0 starts at
    /// the top left.
    struct House {
        enum class Kind : std::uint8_t { row, column, box, region, diagonal, window };

        Kind kind;
        unsigned number;
    };

    /// A short trial that people know by a name. docs/steps.md draws each.
    struct Pattern {
        enum class Name : std::uint8_t { x_wing, skyscraper, kite, xy_wing, xyz_wing };

        Name name;
        /// A chain: each shares a house with the next, and both ends share one with the tried cell.
        std::vector<Cell> cells;
    };

    Rule rule;
    /// A single or a guess places a digit. Any other step removes at least one candidate.
    std::optional<Candidate> place{};
    std::vector<Candidate> remove{};

    /// Where the rule applies: the house of a hidden single, or these cells and digits of a house. A trial
    /// has here what it leaves with no candidate: one cell, or one digit in a house.
    std::optional<House> house{};
    std::vector<Cell> cells{};
    std::vector<unsigned> digits{};
    /// Those that lead from a trial's candidate to its contradiction, in order.
    std::vector<SolvingStep> singles{};
    std::optional<Pattern> pattern{};
};

/// As in `jsonl`: "hidden-single", "row", "x-wing" and so on.
std::string_view to_string(SolvingStep::Rule rule);
std::string_view to_string(SolvingStep::House::Kind kind);
std::string_view to_string(SolvingStep::Pattern::Name name);

/// Each step uses the simplest rule that applies. The steps do not depend on the threads or the CPU, but a
/// later release may choose others.
struct Explanation {
    /// That of the hardest rule. Unless the puzzle has exactly one solution there is none, and no step.
    std::optional<Grade> difficulty{};
    std::vector<SolvingStep> steps{};
    /// For a puzzle with no solution: the clue without which it would have one, if just one clue is such.
    std::optional<SolvingStep::Candidate> wrong_entry{};
};

/// For sides up to 256.
Explanation explain(GridView puzzle, const RunOptions& options = {});
std::vector<Explanation> explain(const Batch& puzzles, const RunOptions& options = {});

/// Only the order in which the cells are filled, which is far quicker. `order` has room for four
/// times the puzzles' cells, and gets a row, a column, a digit and a rule for each cell, each as wide as a
/// cell. The clues come first. Any other cell has the hardest rule since the cell before. A puzzle that does
/// not have exactly one solution gets zeros.
Stats explain(const Batch& puzzles, std::span<std::uint8_t> order, const RunOptions& options = {});

struct ExplainOptions {
    ReadOptions read{};
    /// Gets each puzzle that has no solution or several, or cannot be read, in order, one call at a time.
    std::function<void(const Problem&)> on_problem{};
};

/// Writes the steps for each of a file's puzzles, in order and in bounded memory. The output's format is
/// `jsonl`, `npy` for the order of the cells, or `line` for a sentence a line.
SolveReport explain_file(const std::filesystem::path& path, const Output& output,
                         const ExplainOptions& what = {}, const RunOptions& options = {});

}  // namespace sudokugen
