// Plain search goes first, and settles most puzzles. If it gets nowhere, the stronger engines take turns.
// Each counts different solutions by itself, so the highest of their counts is a lower bound. A count below
// the limit is given only when plain search or clause learning has shown that there are no more. Once a
// puzzle has shown many solutions, going through them all is quicker than either engine.
#include "core/solver/board/count.hpp"

#include <algorithm>

#include "core/solver/board/traversal.hpp"
#include "core/solver/board/turns.hpp"
#include "core/solver/unfinished.hpp"

namespace sudokugen::detail {
namespace {

class SolutionCounter : private Findings {
public:
    SolutionCounter(Board& board, std::uint64_t limit, std::uint8_t* solution, const Watch& watch)
        : board_(board), limit_(limit), solution_(solution), watch_(watch) {}

    std::uint64_t at_least() const { return at_least_; }

    void run() {
        watch_.check();
        board_.place_singles();
        const Board::Mark start = board_.mark();
        if (search_plainly()) return;
        board_.undo(start);
        if (!has_enough() && !take_turns(board_, at_least_ > 0, *this, watch_)) return;
        if (at_least_ == limit_) return;
        PlainSearch search(board_, watch_);
        std::uint64_t visited = 0;
        traverse(search, board_, watch_, [&] {
            at_least_ = std::max(at_least_, ++visited);
            return visited < limit_;
        });
    }

private:
    bool has_enough() const { return at_least_ >= std::min(limit_, kManySolutions); }

    /// True if the count is final.
    bool search_plainly() {
        PlainSearch search(board_, watch_);
        while (at_least_ < limit_) {
            const auto outcome = search.find_next(patience_before_turns(board_.shape(), at_least_ > 0));
            if (outcome != PlainSearch::Outcome::found) return outcome == PlainSearch::Outcome::no_more;
            if (at_least_++ == 0 && solution_ != nullptr) board_.write(solution_);
        }
        return true;
    }

    bool take(const Grid& solution, std::uint64_t count) override {
        if (at_least_ == 0 && solution_ != nullptr) std::ranges::copy(solution.bytes(), solution_);
        at_least_ = std::max(at_least_, count);
        return has_enough();
    }

    bool take(SwapFamily family) override {
        at_least_ = std::max(at_least_, std::min(family.size(), limit_));
        return has_enough();
    }

    Board& board_;
    std::uint64_t limit_;
    std::uint8_t* solution_;
    const Watch& watch_;
    std::uint64_t at_least_ = 0;
};

}  // namespace

std::uint64_t count_on_board(Board& board, std::uint64_t limit, std::uint8_t* solution, const Watch& watch) {
    SolutionCounter counter(board, limit, solution, watch);
    try {
        counter.run();
    } catch (const Stopped& stopped) {
        throw Unfinished(stopped, counter.at_least());
    }
    return counter.at_least();
}

}  // namespace sudokugen::detail
