#include "core/steps/wrong_entry.hpp"

#include <cstring>
#include <span>
#include <vector>

#include "core/solver/board/count.hpp"

namespace sudokugen::detail {
namespace {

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
    Suspects suspects(puzzle, board, watch);
    suspects.find_among(clues);
    return suspects.found.size() == 1 ? std::optional(suspects.found.front()) : std::nullopt;
}

}  // namespace sudokugen::detail
