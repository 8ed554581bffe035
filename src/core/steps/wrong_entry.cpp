#include "core/steps/wrong_entry.hpp"

#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "core/solver/board/count.hpp"

namespace sudokugen::detail {
namespace {

/// Ends the searches after a fixed amount of work, so that the outcome is the same on every machine.
class WorkLimit : public Watch {
public:
    explicit WorkLimit(const Watch& run) : run_(run) {}

    bool is_spent() const { return checks_ > kMostChecks; }
    void check() const override {
        run_.check();
        ++checks_;
        if (is_spent()) throw Stopped(ErrorKind::budget, "the search for a wrong entry takes too long", {});
    }

private:
    /// The solver checks at each guess, or after some steps of its stronger engines. So many take seconds.
    static constexpr std::uint64_t kMostChecks = 20'000;

    const Watch& run_;
    mutable std::uint64_t checks_ = 0;
};

/// A large puzzle has too many clues to solve it without each. But if singles still run into a contradiction
/// without a whole group of them, none of those is to blame.
class Suspects {
public:
    using Clue = SolvingStep::Candidate;

    Suspects(GridView puzzle, Board& board, const Watch& watch)
        : puzzle_(puzzle), board_(board), watch_(watch) {}

    /// Stops at the second.
    void find_among(std::span<const Clue> group) {
        if (group.empty() || found.size() > 1) return;
        watch_.check();
        load_without(group);
        board_.place_singles();
        if (board_.is_broken()) return;
        if (group.size() > 1) {
            find_among(group.first(group.size() / 2));
            find_among(group.subspan(group.size() / 2));
        } else if (count_on_board(board_, 1, nullptr, watch_) > 0) {
            found.push_back(group.front());
        }
    }

    std::vector<Clue> found;

private:
    void load_without(std::span<const Clue> group) {
        const Shape shape = puzzle_.shape();
        Grid fewer(puzzle_);
        for (const Clue clue : group) {
            const std::size_t cell = std::size_t{clue.row} * shape.side() + clue.column;
            std::memset(&fewer.bytes()[cell * shape.cell_bytes()], 0, shape.cell_bytes());
        }
        board_.load(fewer.bytes().data());
    }

    GridView puzzle_;
    Board& board_;
    const Watch& watch_;
};

}  // namespace

std::optional<SolvingStep::Candidate> find_wrong_entry(GridView puzzle, Board& board, const Watch& watch) {
    std::vector<Suspects::Clue> clues;
    for (unsigned row = 0; row < puzzle.shape().side(); ++row) {
        for (unsigned column = 0; column < puzzle.shape().side(); ++column) {
            if (puzzle(row, column) != 0) clues.push_back({row, column, puzzle(row, column)});
        }
    }
    const WorkLimit limit(watch);
    Suspects suspects(puzzle, board, limit);
    try {
        suspects.find_among(clues);
    } catch (const Stopped&) {
        if (!limit.is_spent()) throw;
        return std::nullopt;
    }
    return suspects.found.size() == 1 ? std::optional(suspects.found.front()) : std::nullopt;
}

}  // namespace sudokugen::detail
