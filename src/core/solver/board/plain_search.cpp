#include "core/solver/board/plain_search.hpp"

#include "base/support/invariant.hpp"

namespace sudokugen::detail {

PlainSearch::PlainSearch(Board& board, const Watch& watch) : board_(board), watch_(watch) {
    board_.place_singles();
    open_mark_ = board_.mark();
}

PlainSearch::Outcome PlainSearch::find_next(Patience patience) {
    for (;;) {
        if (is_at_end_of_branch_ && !take_back_guess()) return Outcome::no_more;
        if (board_.is_broken()) {
            is_at_end_of_branch_ = true;
            patience.dead_ends -= patience.dead_ends > 0 ? 1 : 0;
        } else if (board_.is_solved()) {
            is_at_end_of_branch_ = true;
            guide_.reset();
            open_depth_ = guesses_.size();
            return Outcome::found;
        } else if (patience.dead_ends == 0 || patience.guesses-- == 0) {
            return Outcome::paused;
        } else {
            guess();
        }
    }
}

void PlainSearch::guess() {
    // A guess on a small board takes little longer than a look at the clock.
    constexpr unsigned kLargestSmallSide = 36;
    constexpr std::uint64_t kSmallGuessesPerCheck = 64;
    if (board_.shape().side() > kLargestSmallSide || all_guesses_++ % kSmallGuessesPerCheck == 0)
        watch_.check();

    const Choice choice = board_.narrowest_choice();
    Candidate chosen = board_.first_candidate(choice);
    if (guide_) {
        board_.for_each_candidate(choice, [&](Candidate one) {
            if ((*guide_)(one.row, one.column) == one.digit + 1U) chosen = one;
        });
    }
    guesses_.push_back({board_.mark(), chosen});
    board_.place(chosen);
    board_.place_singles();
}

/// Goes on with all that the last guess ruled out. False if there is no guess.
bool PlainSearch::take_back_guess() {
    if (guesses_.empty()) return false;
    board_.undo(guesses_.back().before);
    board_.erase(guesses_.back().candidate);
    board_.place_singles();
    guesses_.pop_back();
    is_at_end_of_branch_ = false;
    if (guesses_.size() <= open_depth_) {
        open_depth_ = guesses_.size();
        open_mark_ = board_.mark();
    }
    return true;
}

void PlainSearch::return_to_open_branch() {
    SUDOKUGEN_INVARIANT(!is_at_end_of_branch_ && open_depth_ <= guesses_.size() &&
                        open_mark_ <= board_.mark());
    guesses_.resize(open_depth_);
    board_.undo(open_mark_);
}

}  // namespace sudokugen::detail
