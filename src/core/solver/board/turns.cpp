// The turns grow longer and longer. They are measured in work and never in time, so the outcome is the same
// on every machine.
#include "core/solver/board/turns.hpp"

#include <algorithm>
#include <memory>
#include <optional>
#include <unordered_set>

#include "base/random/stream.hpp"
#include "core/solver/board/clause_learning.hpp"
#include "core/solver/board/ejection.hpp"

namespace sudokugen::detail {
namespace {

/// Ejection search checks for a timeout after so many steps, a few milliseconds.
constexpr std::uint64_t kStepsPerCheck = 1 << 16;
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

class Turns {
public:
    Turns(const Board& board, Findings& findings, const Watch& watch)
        : board_(board), findings_(findings), watch_(watch), found_(board.shape()) {}

    bool run(bool has_solution) {
        has_solution_ = has_solution;
        const std::uint64_t clauses = count_clauses(board_);
        const std::unique_ptr<Ejection> ejection = has_usual_houses() ? start_ejection(board_) : nullptr;
        std::optional<ClauseLearning> learning;
        for (std::uint64_t turn = first_turn(clauses);; turn += turn / 2) {
            if (ejection && eject(*ejection, has_solution_ ? turn / kCutAfterSolution : turn)) return true;
            if (!learning) learning.emplace(board_, watch_);
            const ClauseLearning::Outcome outcome = learn(*learning, 1 + turn / steps_per_conflict(clauses));
            if (outcome != ClauseLearning::Outcome::undecided)
                return outcome == ClauseLearning::Outcome::found;
        }
    }

private:
    /// Ejection search and swaps know no others.
    bool has_usual_houses() const { return !board_.houses().has_others(); }

    /// True if the findings are enough.
    bool eject(Ejection& ejection, std::uint64_t steps) {
        while (steps > 0) {
            watch_.check();
            std::uint64_t some = std::min(steps, kStepsPerCheck);
            steps -= some;
            if (!ejection.run(some)) continue;
            ejection.write(found_);
            // Handling a solution takes about a step for each cell.
            steps += some - std::min<std::uint64_t>(steps + some, found_.shape().cells());
            // Of two solutions with one hash the second is passed over, which leaves the count true.
            std::uint64_t hash = 0;
            for (const std::uint8_t byte : found_.bytes()) hash = mix(hash + byte + 1);
            if (remembered_.insert(hash).second && tell(remembered_.size())) return true;
        }
        return false;
    }

    /// It is `found` only if the findings are enough.
    ClauseLearning::Outcome learn(ClauseLearning& learning, std::uint64_t conflicts) {
        for (;;) {
            watch_.check();
            const ClauseLearning::Outcome outcome = learning.find_next(found_, conflicts);
            if (outcome != ClauseLearning::Outcome::found || tell(++learned_)) return outcome;
        }
    }

    bool tell(std::uint64_t count) {
        has_solution_ = true;
        return findings_.take(found_, count) ||
               (count == 1 && has_usual_houses() && findings_.take(SwapFamily(board_, found_)));
    }

    const Board& board_;
    Findings& findings_;
    const Watch& watch_;
    Grid found_;
    bool has_solution_ = false;
    std::unordered_set<std::uint64_t> remembered_;  ///< Hashes of the solutions of ejection search.
    std::uint64_t learned_ = 0;                     ///< The solutions of clause learning.
};

}  // namespace

PlainSearch::Patience patience_before_turns(Shape shape, bool has_solution) {
    // In a row. So many take about as long as it takes to hand a small board over.
    constexpr unsigned kMostDeadEnds = 1000;
    // Each guess looks at the whole board, and a large open one needs many before it can even fail. So until
    // there is a solution, plain search gets fewer guesses the larger the board is: 2,748 at side 25, and 64
    // at side 64.
    constexpr std::uint64_t kGuessesTimesCellsSquared = 1 << 30;
    constexpr std::uint64_t kFewestGuesses = 32;
    if (has_solution) return {kMostDeadEnds};
    const std::uint64_t cells = shape.cells();
    return {kMostDeadEnds, std::max(kGuessesTimesCellsSquared / (cells * cells), kFewestGuesses)};
}

bool take_turns(const Board& board, bool has_solution, Findings& findings, const Watch& watch) {
    return Turns(board, findings, watch).run(has_solution);
}

}  // namespace sudokugen::detail
