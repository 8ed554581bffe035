// A lane keeps no copies of its board, only the Path of its guesses. To go back, it starts again from its
// puzzle with the guesses that still stand. That costs a few sweeps, but only one masked copy for all lanes
// together. For the same reason a branch is easy to hand over: when the questions run out, idle lanes help
// busy ones.
//
// The invariant, for each open question: every solution that has not been counted lies in exactly one branch,
// and that is the branch in hand, or the alternative of an open guess, of one of the question's workers. So
// no solution is missed or counted twice, and the count is complete when the last worker has no branch left.
//
// While a lane works alone and rests on no open guess, it saves its board as its puzzle, so that a restart
// need not find the same things again.
#include "core/solver/lanes/search.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "core/solver/lanes/handover.hpp"
#include "core/solver/lanes/path.hpp"
#include "core/solver/unfinished.hpp"

namespace sudokugen::detail {
namespace {

/// A search this young is likely to end before a helper could catch up with it.
constexpr std::uint64_t kGuessesBeforeSharing = 6;
/// Without a solution. So many take about as long as a call of CaDiCaL.
constexpr std::uint64_t kGuessesBeforeLearning = 4000;
/// Between two looks at the clock and at the long searches.
constexpr unsigned kSweepsPerReview = 256;

/// The work on one question. It belongs to the lane that it was asked in, its owner.
///
///     alone ──► shared ────────────────────────────► answered, also straight from `alone`
///       └─────► shared_early ──► replaying ────────►
struct Inquiry {
    enum class State : std::uint8_t {
        alone,
        /// Helpers have some of its branches.
        shared,
        /// They joined before any solution was found, so the one that was written may not be the first in
        /// order.
        shared_early,
        /// It has been counted, and the owner searches again, alone, for that first solution.
        replaying,
    };

    Question question;
    State state = State::alone;
    bool is_known_solvable = false;  ///< From clause learning.
    LaneSet workers = 0;
    std::uint64_t solutions = 0;
    std::uint64_t guesses = 0;
    std::uint64_t guesses_to_last_solution = 0;
    /// The first guess since the lane's puzzle was last saved. A replay starts with it, and so takes the same
    /// course.
    std::uint16_t first_cell = 0;
    Candidates first_kept = 0;

    /// Helpers need the puzzle as their paths knew it, and an asker who empties cells needs it back as it
    /// was.
    bool may_save() const {
        return (state == State::alone || state == State::replaying) &&
               question.emptied_cell == Question::kNoCell;
    }
    bool awaits_first_solution() const { return question.solution != nullptr && solutions == 0; }
    bool awaits_first_in_order() const { return awaits_first_solution() && !question.takes_any_solution; }
    /// A search that stops at the solution that it gives could not tell whether another comes earlier.
    bool may_share() const {
        return state != State::replaying && guesses >= kGuessesBeforeSharing &&
               !(awaits_first_in_order() && question.limit == 1);
    }
};

class LaneSearch {
public:
    LaneSearch(Shape shape, Asker& asker, const Watch& watch)
        : puzzles_(shape),
          board_(puzzles_),
          asker_(asker),
          watch_(watch),
          is_ordered_(shape.side() <= kLargestOrderedSide) {}

    void run() {
        for (unsigned lane = 0; lane < kLanes; ++lane) ask(lane);
        for (unsigned sweeps = 1; busy_ != 0; ++sweeps) {
            if (sweeps % kSweepsPerReview == 0) review();
            if (busy_ != ~LaneSet{0}) share();
            restart();
            sweep_locked(board_, busy_, found_);
            const LaneSet still = busy_ & ~found_.dead & ~found_.moving;
            const LaneSet solved = still & ~found_.open;
            const LaneSet stuck = still & found_.open;
            if (stuck != 0) choose_guesses(board_, stuck, guessing_, found_);
            const LaneSet saving = stuck & certain_;
            if (saving != 0) copy_lanes(board_, saving, puzzles_);
            for_each_lane(stuck, [&](unsigned lane) { guess(lane); });
            certain_ &= ~saving;
            for_each_lane((busy_ & found_.dead) | solved, [&](unsigned lane) {
                // Another lane may have answered the question meanwhile.
                if ((busy_ & ~restarting_ & only(lane)) != 0) end_branch(lane, (solved & only(lane)) != 0);
            });
        }
    }

    /// Of the question that has taken the most guesses.
    std::uint64_t solutions_so_far() const {
        const Inquiry* longest = nullptr;
        for_each_lane(~retired_, [&](unsigned owner) {
            if (longest == nullptr || inquiries_[owner].guesses > longest->guesses)
                longest = &inquiries_[owner];
        });
        return longest == nullptr ? 0 : longest->solutions;
    }

private:
    using State = Inquiry::State;

    void ask(unsigned lane) {
        Inquiry& inquiry = inquiries_[lane] = {};
        if (!asker_.ask(lane, puzzles_, inquiry.question)) {
            retired_ |= only(lane);
            return;
        }
        const Question& question = inquiry.question;
        // Near a known solution, small boards need so few guesses that choosing them with care does not pay.
        if (question.known != nullptr && is_ordered_) guessing_ = Guessing::quickly;
        paths_[lane].clear();
        join(lane, lane);
        if (question.emptied_cell == Question::kNoCell) {
            certain_ |= only(lane);
        } else {
            paths_[lane].add(question.emptied_cell,
                             static_cast<Candidates>(~candidate_of(question.known[question.emptied_cell])),
                             false);
        }
    }

    void join(unsigned lane, unsigned owner) {
        owners_[lane] = static_cast<std::uint8_t>(owner);
        inquiries_[owner].workers |= only(lane);
        busy_ |= only(lane);
        restarting_ |= only(lane);
        certain_ &= ~only(lane);
    }

    void restart() {
        if (restarting_ == 0) return;
        copy_lanes(puzzles_, restarting_, board_);
        for_each_lane(restarting_, [&](unsigned lane) { paths_[lane].apply(lane, board_); });
        restarting_ = 0;
    }

    /// For a board on which the sweep offered no cell. That has none with two candidates, so three will do.
    std::uint16_t cell_with_fewest(unsigned lane) const {
        std::size_t best = 0;
        int fewest = kLargestLaneSide + 1;
        for (std::size_t cell = 0; cell < board_.cells.size() && fewest > 3; ++cell) {
            const Candidates candidates = board_.cells[cell][lane];
            if (!has_several(candidates) || std::popcount(candidates) >= fewest) continue;
            fewest = std::popcount(candidates);
            best = cell;
        }
        return static_cast<std::uint16_t>(best);
    }

    void guess(unsigned lane) {
        Inquiry& inquiry = inquiries_[owners_[lane]];
        ++inquiry.guesses;
        const std::uint16_t cell =
            found_.guess_cell[lane] != Sweep::kNoCell ? found_.guess_cell[lane] : cell_with_fewest(lane);
        Candidates& candidates = board_.cells[cell][lane];
        const std::uint8_t* const known = inquiry.question.known;
        const unsigned as_known = known != nullptr ? candidates & candidate_of(known[cell]) : 0;
        const unsigned from = as_known != 0 ? as_known : candidates;
        const Candidates kept = candidates = static_cast<Candidates>(from & -from);
        if ((certain_ & only(lane)) != 0) {
            inquiry.first_cell = cell;
            inquiry.first_kept = kept;
            paths_[lane].clear();
        }
        paths_[lane].add(cell, kept, true);
    }

    void end_branch(unsigned lane, bool is_solved) {
        const unsigned owner = owners_[lane];
        Inquiry& inquiry = inquiries_[owner];
        if (is_solved) {
            const bool is_replay = inquiry.state == State::replaying;
            if (is_replay || inquiry.awaits_first_solution()) write_solution(lane, inquiry.question.solution);
            inquiry.guesses_to_last_solution = inquiry.guesses;
            if (is_replay || ++inquiry.solutions == inquiry.question.limit) return close(owner);
        }
        if (paths_[lane].backtrack()) {
            restarting_ |= only(lane);
            // Where clause learning may take over, it counts from the lane's puzzle, which must keep every
            // solution.
            if (paths_[lane].size() == 1 && inquiry.may_save() && (inquiry.solutions == 0 || is_ordered_))
                certain_ |= only(lane);
            return;
        }
        busy_ &= ~only(lane);
        inquiry.workers &= ~only(lane);
        if (inquiry.workers == 0) close(owner);
    }

    void write_solution(unsigned lane, std::uint8_t* digits) const {
#pragma GCC unroll 4
        for (const Lanes& cell : board_.cells)
            *digits++ = static_cast<std::uint8_t>(__builtin_ctz(cell[lane]) + 1);
    }

    void close(unsigned owner) {
        Inquiry& inquiry = inquiries_[owner];
        busy_ &= ~std::exchange(inquiry.workers, 0);
        restarting_ &= busy_;
        if (inquiry.state == State::shared_early && inquiry.solutions > 1) return replay(owner);
        asker_.answer(owner, {.solutions = inquiry.solutions});
        ask(owner);
    }

    void replay(unsigned owner) {
        Inquiry& inquiry = inquiries_[owner];
        inquiry.state = State::replaying;
        paths_[owner].clear();
        paths_[owner].add(inquiry.first_cell, inquiry.first_kept, true);
        join(owner, owner);
    }

    /// Each long search gives its largest branch to an idle lane.
    void share() {
        for_each_lane(busy_, [&](unsigned lane) {
            const unsigned owner = owners_[lane];
            Inquiry& inquiry = inquiries_[owner];
            const LaneSet idle = (retired_ | only(owner)) & ~busy_;
            if (idle == 0 || !inquiry.may_share()) return;
            const auto helper = static_cast<unsigned>(std::countr_zero(idle));
            if (!paths_[lane].share_with(paths_[helper])) return;
            if (inquiry.state == State::alone)
                inquiry.state =
                    is_ordered_ && inquiry.awaits_first_in_order() ? State::shared_early : State::shared;
            for (Lanes& cell : puzzles_.cells) cell[helper] = cell[owner];
            if (puzzles_.regions) puzzles_.regions->copy(owner, helper);
            join(helper, owner);
        });
    }

    /// Hands the searches that get nowhere to clause learning. Where the solution must be the first in order,
    /// that may only say whether there is any.
    void review() {
        watch_.check();
        for_each_lane(~retired_, [&](unsigned owner) {
            Inquiry& inquiry = inquiries_[owner];
            if (inquiry.guesses - inquiry.guesses_to_last_solution < kGuessesBeforeLearning) return;
            // Its saved puzzle may have lost the solutions that were counted.
            if (is_ordered_ && inquiry.solutions > 0) return;
            if (is_ordered_ && inquiry.question.solution != nullptr) {
                if (inquiry.is_known_solvable) return;
                inquiry.is_known_solvable =
                    count_by_clause_learning(puzzles_, owner, {.limit = 1}, watch_) > 0;
                if (!inquiry.is_known_solvable) close(owner);
                return;
            }
            inquiry.solutions = count_by_clause_learning(puzzles_, owner, inquiry.question, watch_);
            close(owner);
        });
    }

    Sweep found_{};
    LaneBoard puzzles_;
    LaneBoard board_;
    Asker& asker_;
    const Watch& watch_;
    bool is_ordered_;
    Guessing guessing_ = Guessing::carefully;
    std::array<Inquiry, kLanes> inquiries_;
    std::array<Path, kLanes> paths_;
    std::array<std::uint8_t, kLanes> owners_{};
    LaneSet busy_ = 0;
    LaneSet restarting_ = 0;  ///< Their boards must be set up afresh from their puzzles and paths.
    LaneSet certain_ = 0;     ///< Their boards rest on no open guess, and are saved when they get stuck.
    LaneSet retired_ = 0;     ///< The asker has nothing more for them.
};

}  // namespace

void search_lanes(Shape shape, Asker& asker, const Watch& watch) {
    LaneSearch search(shape, asker, watch);
    try {
        search.run();
    } catch (const Stopped& stopped) {
        throw Unfinished(stopped, search.solutions_so_far());
    }
}

}  // namespace sudokugen::detail
