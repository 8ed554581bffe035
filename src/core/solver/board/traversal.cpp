// Only plain search can go through solutions without remembering them. Where it gets lost in a branch, the
// stronger engines either lead it to a solution there, or show that there is none.
#include "core/solver/board/traversal.hpp"

#include <cstdint>

#include "core/solver/board/count.hpp"

namespace sudokugen::detail {

void traverse(PlainSearch& search, Board& board, const Watch& watch, const std::function<bool()>& goes_on) {
    // So many dead ends take about as long as the stronger engines need for an easy branch.
    constexpr std::uint64_t kDeadEndsBeforeAsking = 4000;
    for (;;) {
        const PlainSearch::Outcome outcome = search.find_next({kDeadEndsBeforeAsking});
        if (outcome == PlainSearch::Outcome::no_more) return;
        if (outcome == PlainSearch::Outcome::found) {
            if (goes_on()) continue;
            return;
        }
        search.return_to_open_branch();
        const Board::Mark start = board.mark();
        Grid solution(board.shape());
        const bool has_solution = count_on_board(board, 1, solution.bytes().data(), watch) > 0;
        board.undo(start);
        if (has_solution) {
            search.follow(solution);
        } else {
            search.drop_branch();
        }
    }
}

}  // namespace sudokugen::detail
