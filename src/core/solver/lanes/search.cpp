// Each lane searches depth first. At a guess it keeps the branch in which that guess is wrong, for
// later. When the questions run out, idle lanes take such branches from the busy ones.
//
// The invariant, for each open question: every solution that has not been counted lies in exactly one branch,
// and that is in hand or saved in one of the question's workers. So no solution is missed or counted twice,
// and the count is complete when the last worker has no branch left.
#include "core/solver/lanes/search.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "core/solver/lanes/branches.hpp"
#include "core/solver/lanes/handover.hpp"
#include "core/solver/unfinished.hpp"

namespace sudokugen::detail {
namespace {

/// A search this young is likely to end before its other branches are needed.
constexpr std::uint64_t kGuessesBeforeSharing = 3;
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
            start_fresh_lanes();
            if (busy_ != ~LaneSet{0}) share();
            sweep_locked(board_, busy_, found_);
            const LaneSet still = busy_ & ~found_.dead & ~found_.moving;
            const LaneSet solved = still & ~found_.open;
            const LaneSet stuck = still & found_.open;
            if (stuck != 0) choose_guesses(board_, stuck, guessing_, found_);
            for_each_lane(stuck, [&](unsigned lane) { guess(lane); });
            for_each_lane((busy_ & found_.dead) | solved, [&](unsigned lane) {
                // Another lane may have answered the question meanwhile.
                if ((busy_ & ~fresh_ & only(lane)) != 0) end_branch(lane, (solved & only(lane)) != 0);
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
        if (inquiry.question.is_likely_easy && is_ordered_) guessing_ = Guessing::quickly;
        start(lane);
    }

    void join(unsigned lane, unsigned owner) {
        owners_[lane] = static_cast<std::uint8_t>(owner);
        inquiries_[owner].workers |= only(lane);
        busy_ |= only(lane);
        branches_[lane].clear(/*has_opening=*/false);
    }

    void start(unsigned owner) {
        join(owner, owner);
        branches_[owner].clear(/*has_opening=*/true);
        fresh_ |= only(owner);
    }

    /// All together, since that takes one masked copy.
    void start_fresh_lanes() {
        if (fresh_ == 0) return;
        copy_lanes(puzzles_, fresh_, board_);
        for_each_lane(std::exchange(fresh_, 0), [&](unsigned lane) {
            rule_out_known_digit(lane);
            if (branches_[lane].has_opening()) branches_[lane].take_newest_guess(lane, board_);
        });
    }

    void rule_out_known_digit(unsigned lane) {
        const Question& question = inquiries_[owners_[lane]].question;
        if (const std::uint16_t cell = question.emptied_cell; cell != Question::kNoCell)
            board_.cells[cell][lane] &= static_cast<Candidates>(~candidate_of(question.known[cell]));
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
        const auto guessed = static_cast<Candidates>(from & -from);
        branches_[lane].add(board_, lane, {cell, guessed});
        candidates = guessed;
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
        if (branches_[lane].has_boards()) return branches_[lane].take_newest_board(lane, board_);
        if (branches_[lane].has_opening()) {
            fresh_ |= only(lane);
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
        fresh_ &= busy_;
        if (inquiry.state == State::shared_early && inquiry.solutions > 1) return replay(owner);
        asker_.answer(owner, {.solutions = inquiry.solutions});
        ask(owner);
    }

    void replay(unsigned owner) {
        inquiries_[owner].state = State::replaying;
        start(owner);
    }

    /// Each long search gives its largest branch to an idle lane.
    void share() {
        for_each_lane(busy_, [&](unsigned lane) {
            const unsigned owner = owners_[lane];
            Inquiry& inquiry = inquiries_[owner];
            const LaneSet idle = (retired_ | only(owner)) & ~busy_;
            if (idle == 0 || !inquiry.may_share() || branches_[lane].is_empty()) return;
            const auto helper = static_cast<unsigned>(std::countr_zero(idle));
            if (inquiry.state == State::alone)
                inquiry.state =
                    is_ordered_ && inquiry.awaits_first_in_order() ? State::shared_early : State::shared;
            if (puzzles_.regions) puzzles_.regions->copy(owner, helper);
            join(helper, owner);
            give_oldest(branches_[lane], helper);
        });
    }

    void give_oldest(Branches& branches, unsigned helper) {
        if (!branches.has_opening()) return branches.take_oldest_board(helper, board_);
        for (std::size_t cell = 0; cell < board_.cells.size(); ++cell)
            board_.cells[cell][helper] = puzzles_.cells[cell][owners_[helper]];
        rule_out_known_digit(helper);
        branches.take_oldest_guess(helper, board_);
    }

    /// Hands the searches that get nowhere to clause learning. Where the solution must be the first in order,
    /// that may only say whether there is any.
    void review() {
        watch_.check();
        for_each_lane(~retired_, [&](unsigned owner) {
            Inquiry& inquiry = inquiries_[owner];
            if (inquiry.guesses - inquiry.guesses_to_last_solution < kGuessesBeforeLearning) return;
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
    std::array<Branches, kLanes> branches_;
    std::array<std::uint8_t, kLanes> owners_{};
    LaneSet busy_ = 0;
    LaneSet fresh_ = 0;    ///< Their boards have yet to be copied from their puzzles.
    LaneSet retired_ = 0;  ///< The asker has nothing more for them.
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
