// Plain search goes first, and settles most puzzles. If it gets nowhere, ejection search and clause learning
// take turns of growing length. Each engine counts different solutions by itself, so the highest of their
// counts is a lower bound. A count below the limit is given only when plain search or clause learning has
// shown that there are no more. Turns are measured in work and never in time, so the outcome is the same on
// every machine. Once a puzzle has shown many solutions, listing them is quicker than either engine.
#include "core/solver/board/count.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <unordered_set>

#include "base/random/stream.hpp"
#include "core/solver/board/clause_learning.hpp"
#include "core/solver/board/ejection.hpp"
#include "core/solver/board/listing.hpp"
#include "core/solver/board/plain_search.hpp"
#include "core/solver/board/swaps.hpp"
#include "core/solver/unfinished.hpp"

namespace sudokugen::detail {
namespace {

/// In a row. So many take about as long as it takes to hand a small board over.
constexpr unsigned kMostDeadEnds = 1000;
/// Each guess looks at the whole board, and a large open one needs many before it can even fail. So until
/// there is a solution, plain search gets fewer guesses the larger the board is: 2,748 at side 25, and 64 at
/// side 64.
constexpr std::uint64_t kGuessesTimesCellsSquared = 1 << 30;
constexpr std::uint64_t kFewestGuesses = 32;

/// Ejection search checks for a timeout after so many steps, a few milliseconds.
constexpr std::uint64_t kStepsPerCheck = 1 << 16;
/// The engines remember each solution, to tell new ones from old. So past these many, listing takes over.
constexpr std::uint64_t kManySolutions = 64;
/// Once there is a solution, what is left is most often a proof. Its turns then shrink by this factor.
constexpr std::uint64_t kCutAfterSolution = 8;

/// In steps of ejection search. Clause learning is the better engine on a small formula. On a large one it
/// needs much memory and seldom wins, so it starts only after several times what ejection search usually
/// takes.
std::uint64_t first_turn(std::uint64_t clauses) {
    return 1000 + clauses * std::min<std::uint64_t>(clauses / 1000, 100);
}

/// About as long as one conflict of clause learning takes.
std::uint64_t steps_per_conflict(std::uint64_t clauses) {
    return 500 + clauses / 50;
}

class SolutionCounter {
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
        if (!has_many()) take_turns();
        if (at_least_ == limit_ || is_complete_) return;
        std::uint64_t listed = 0;
        at_least_ = list_on_board(board_, limit_, watch_, [&] { at_least_ = std::max(at_least_, ++listed); });
    }

private:
    /// Ejection search and swaps know no others.
    bool has_usual_houses() const { return !board_.houses().has_others(); }
    bool has_many() const { return at_least_ >= kManySolutions; }

    /// True if the count is final.
    bool search_plainly() {
        const std::uint64_t cells = board_.shape().cells();
        const std::uint64_t first_guesses =
            std::max(kGuessesTimesCellsSquared / (cells * cells), kFewestGuesses);
        PlainSearch search(board_, watch_);
        while (at_least_ < limit_) {
            const auto outcome =
                search.find_next({kMostDeadEnds, at_least_ == 0 ? first_guesses : UINT64_MAX});
            if (outcome != PlainSearch::Outcome::found) return outcome == PlainSearch::Outcome::no_more;
            if (at_least_++ == 0 && solution_ != nullptr) board_.write(solution_);
        }
        return true;
    }

    void take_turns() {
        const std::uint64_t clauses = count_clauses(board_);
        const std::unique_ptr<Ejection> ejection = has_usual_houses() ? start_ejection(board_) : nullptr;
        std::optional<ClauseLearning> learning;
        Grid found(board_.shape());
        for (std::uint64_t turn = first_turn(clauses);; turn += turn / 2) {
            if (ejection && eject(*ejection, at_least_ == 0 ? turn : turn / kCutAfterSolution, found)) return;
            if (!learning) learning.emplace(board_, watch_);
            if (learn(*learning, 1 + turn / steps_per_conflict(clauses), found)) return;
        }
    }

    /// True if the turns are over.
    bool eject(Ejection& ejection, std::uint64_t steps, Grid& found) {
        while (steps > 0) {
            watch_.check();
            std::uint64_t some = std::min(steps, kStepsPerCheck);
            steps -= some;
            if (!ejection.run(some)) continue;
            ejection.write(found);
            // Handling a solution takes about a step for each cell.
            steps += some - std::min<std::uint64_t>(steps + some, found.shape().cells());
            // Two solutions with one hash count as one, which leaves the bound true.
            std::uint64_t hash = 0;
            for (const std::uint8_t byte : found.bytes()) hash = mix(hash + byte + 1);
            if (remembered_.insert(hash).second && note(found, remembered_.size())) return true;
        }
        return false;
    }

    /// True if the turns are over.
    bool learn(ClauseLearning& learning, std::uint64_t conflicts, Grid& found) {
        for (;;) {
            watch_.check();
            const ClauseLearning::Outcome outcome = learning.find_next(found, conflicts);
            if (outcome != ClauseLearning::Outcome::found) {
                is_complete_ = outcome == ClauseLearning::Outcome::no_more;
                if (is_complete_) at_least_ = learned_;
                return is_complete_;
            }
            if (note(found, ++learned_)) return true;
        }
    }

    /// Takes in an engine's solution, with which that engine has found `count`. True if the turns are over.
    bool note(const Grid& found, std::uint64_t count) {
        if (at_least_ == 0 && solution_ != nullptr) std::ranges::copy(found.bytes(), solution_);
        if (count == 1 && has_usual_houses()) count = count_by_swaps(board_, found, limit_);
        at_least_ = std::max(at_least_, count);
        return at_least_ == limit_ || has_many();
    }

    Board& board_;
    std::uint64_t limit_;
    std::uint8_t* solution_;
    const Watch& watch_;
    std::uint64_t at_least_ = 0;
    bool is_complete_ = false;                      ///< Clause learning has shown that there are no more.
    std::unordered_set<std::uint64_t> remembered_;  ///< Hashes of the solutions of ejection search.
    std::uint64_t learned_ = 0;                     ///< The solutions of clause learning.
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
