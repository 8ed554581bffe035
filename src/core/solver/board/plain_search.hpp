#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/support/watch.hpp"
#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// Goes through a board's solutions depth first, and can pause anywhere.
class PlainSearch {
public:
    enum class Outcome { found, no_more, paused };

    /// How much one call may try.
    struct Patience {
        std::uint64_t dead_ends;
        std::uint64_t guesses = UINT64_MAX;
    };

    /// Nothing else may change the board between the calls, unless it undoes that.
    PlainSearch(Board& board, const Watch& watch);

    /// A solution that is found is on the board until the next call.
    Outcome find_next(Patience patience);

    // For a search that has paused in a branch, and gets nowhere:

    /// Goes back to the start of the largest branch in hand that has given no solution.
    void return_to_open_branch();
    /// That branch has none.
    void drop_branch() { is_at_end_of_branch_ = true; }
    /// That branch has this solution, so guesses take its digits until it is found.
    void follow(const Grid& solution) { guide_ = solution; }

private:
    struct Guess {
        Board::Mark before;
        Candidate candidate;
    };

    void guess();
    bool take_back_guess();

    Board& board_;
    const Watch& watch_;
    std::vector<Guess> guesses_;
    std::uint64_t all_guesses_ = 0;
    bool is_at_end_of_branch_ = false;
    std::optional<Grid> guide_;
    // The largest branch in hand that has given no solution: the guesses before it, and its start.
    std::size_t open_depth_ = 0;
    Board::Mark open_mark_ = 0;
};

}  // namespace sudokugen::detail
