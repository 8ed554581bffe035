#include "solver/board_search.hpp"

#include "solver/clause_learning.hpp"

namespace sudokugen::detail {

std::uint64_t count_on_board(Board& board, std::uint64_t limit, std::uint8_t* solution, const Watch& watch) {
    // In a row. So many take about as long as it takes to hand the board over.
    constexpr unsigned kMostDeadEnds = 1000;
    struct Guess {
        Board::Mark before;
        Candidate candidate;
    };

    watch.check();
    board.place_singles();
    const Board::Mark start = board.mark();
    std::vector<Guess> guesses;
    std::uint64_t solutions = 0;
    for (unsigned dead_ends = 0; dead_ends < kMostDeadEnds; board.place_singles()) {
        if (!board.is_broken() && !board.is_solved()) {
            watch.check();
            guesses.push_back({board.mark(), board.first_candidate(board.narrowest_choice())});
            board.place(guesses.back().candidate);
            continue;
        }
        dead_ends = board.is_solved() ? 0 : dead_ends + 1;
        if (board.is_solved() && solutions++ == 0 && solution != nullptr) board.write(solution);
        if (solutions == limit || guesses.empty()) return solutions;
        board.undo(guesses.back().before);
        board.erase(guesses.back().candidate);
        guesses.pop_back();
    }
    board.undo(start);
    return count_by_clause_learning(board, limit, solutions == 0 ? solution : nullptr, watch);
}

}  // namespace sudokugen::detail
