// Only plain search can list solutions without remembering them. Where it gets lost in a branch, the stronger
// engines either lead it to a solution there, or show that there is none.
#include "core/solver/board/listing.hpp"

#include "core/solver/board/count.hpp"
#include "core/solver/board/plain_search.hpp"

namespace sudokugen::detail {

std::uint64_t list_on_board(Board& board, std::uint64_t limit, const Watch& watch,
                            const std::function<void()>& take) {
    // So many dead ends take about as long as the stronger engines need for an easy branch.
    constexpr std::uint64_t kDeadEndsBeforeAsking = 4000;
    PlainSearch search(board, watch);
    std::uint64_t count = 0;
    while (count < limit) {
        const PlainSearch::Outcome outcome = search.find_next({kDeadEndsBeforeAsking});
        if (outcome == PlainSearch::Outcome::no_more) break;
        if (outcome == PlainSearch::Outcome::found) {
            ++count;
            take();
            continue;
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
    return count;
}

}  // namespace sudokugen::detail
