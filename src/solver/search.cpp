// A lane keeps no copies of its board, only its guesses. To go back, it starts again from its puzzle with all
// the guesses that still stand, which costs a few sweeps but one masked copy for all lanes together. For the
// same reason a branch is easy to hand over: when the questions run out, idle lanes take some from busy ones.
// Until then, what is certain is kept in the puzzle, so that a restart does not have to find it again.
#include "solver/search.hpp"

#include <algorithm>

#include "solver/clause_learning.hpp"

namespace sudokugen::detail {
namespace {

/// A search this young is likely to end before a helper could catch up with it.
constexpr std::uint64_t kGuessesBeforeSharing = 6;
/// Without a solution. So many take about as long as a call of CaDiCaL.
constexpr std::uint64_t kGuessesBeforeLearning = 4000;

class LaneSearch {
public:
    LaneSearch(Shape shape, Asker& asker, const Watch& watch)
        : puzzles_(shape), board_(shape), asker_(asker), watch_(watch) {}

    void run() {
        for (unsigned lane = 0; lane < kLanes; ++lane) ask(lane);
        for (unsigned sweeps = 1; busy_ != 0; ++sweeps) {
            if (sweeps % 256 == 0) review();
            if (busy_ != ~LaneSet{0}) share();
            restart();
            sweep_locked(board_, busy_, guessing_, found_);
            const LaneSet still = busy_ & ~found_.dead & ~found_.moving;
            const LaneSet solved = still & ~found_.open;
            const LaneSet ended = (busy_ & found_.dead) | solved;
            const LaneSet stuck = still & found_.open;
            const LaneSet settling = stuck & certain_;
            if (settling != 0) copy_lanes(board_, settling, puzzles_);
            for_each_lane(stuck, [&](unsigned lane) { guess(lane); });
            certain_ &= ~settling;
            for_each_lane(ended, [&](unsigned lane) {
                // Another lane may have answered the question meanwhile.
                if ((busy_ & ~restarting_ & only(lane)) != 0) end_branch(lane, (solved & only(lane)) != 0);
            });
        }
    }

private:
    struct alignas(8) Step {
        /// Made in place: a copy would have to wait for the three narrow stores.
        Step(std::uint16_t its_cell, Candidates its_kept, bool is_open)
            : cell(its_cell), kept(its_kept), has_alternative(is_open) {}

        std::uint16_t cell;
        Candidates kept;
        bool has_alternative;
    };

    /// Belongs to the lane that it was asked in.
    struct Inquiry {
        Question question;
        std::uint64_t solutions = 0;
        std::uint64_t guesses = 0;
        std::uint64_t guesses_to_last_solution = 0;
        bool is_known_solvable = false;
        LaneSet workers = 0;
        /// Whether a helper joined before any solution, so that the one found first may not be the first in
        /// order.
        bool is_out_of_order = false;
        /// Set while it is searched again for that one.
        std::uint64_t counted = 0;
        /// Whether the lane's puzzle may give way to what follows from it.
        bool may_settle = false;
        /// Made since it last did. A second search starts with it, and so takes the same course.
        std::optional<Step> first_guess{};
    };

    bool is_patient() const { return board_.shape.side() <= kLargestPatientSide; }

    void ask(unsigned lane) {
        Inquiry& inquiry = inquiries_[lane] = {};
        if (!asker_.ask(lane, puzzles_, inquiry.question)) {
            retired_ |= only(lane);
            return;
        }
        // With a hint, small boards need so few guesses that choosing them with care does not pay.
        if (inquiry.question.hint != nullptr && is_patient()) guessing_ = Guessing::quickly;
        inquiry.may_settle = inquiry.question.differing_cell == Question::kNoCell;
        start(lane);
    }

    void start(unsigned lane) {
        const Inquiry& inquiry = inquiries_[lane];
        paths_[lane].clear();
        if (const std::uint16_t cell = inquiry.question.differing_cell; cell != Question::kNoCell)
            paths_[lane].emplace_back(
                cell, static_cast<Candidates>(~candidate_of(inquiry.question.hint[cell])), false);
        if (inquiry.first_guess) paths_[lane].push_back(*inquiry.first_guess);
        join(lane, lane);
        if (inquiry.may_settle && !inquiry.first_guess) certain_ |= only(lane);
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
        for_each_lane(restarting_, [&](unsigned lane) {
            for (const Step& step : paths_[lane]) board_.cells[step.cell][lane] &= step.kept;
        });
        restarting_ = 0;
    }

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
            found_.pair_cell[lane] != Sweep::kNoCell ? found_.pair_cell[lane] : cell_with_fewest(lane);
        Candidates& candidates = board_.cells[cell][lane];
        const unsigned hinted =
            inquiry.question.hint != nullptr ? candidates & candidate_of(inquiry.question.hint[cell]) : 0;
        const unsigned from = hinted != 0 ? hinted : candidates;
        const Candidates kept = candidates = static_cast<Candidates>(from & -from);
        if ((certain_ & only(lane)) != 0) {
            inquiry.first_guess.emplace(cell, kept, true);
            paths_[lane].clear();
        }
        paths_[lane].emplace_back(cell, kept, true);
    }

    static void take_alternative(Step& step) {
        step = {step.cell, static_cast<Candidates>(~step.kept), false};
    }

    void end_branch(unsigned lane, bool is_solved) {
        const unsigned owner = owners_[lane];
        Inquiry& inquiry = inquiries_[owner];
        if (is_solved) {
            inquiry.guesses_to_last_solution = inquiry.guesses;
            if (inquiry.solutions++ == 0 && inquiry.question.solution != nullptr)
                write_solution(lane, inquiry.question.solution);
            if (inquiry.solutions == inquiry.question.limit) return close(owner);
        }
        std::vector<Step>& path = paths_[lane];
        while (!path.empty() && !path.back().has_alternative) path.pop_back();
        if (!path.empty()) {
            take_alternative(path.back());
            restarting_ |= only(lane);
            // Clause learning counts from the lane's puzzle, which must then keep every solution.
            if (path.size() == 1 && inquiry.may_settle && (inquiry.solutions == 0 || is_patient()))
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
        busy_ &= ~inquiries_[owner].workers;
        restarting_ &= busy_;
        Inquiry& inquiry = inquiries_[owner];
        if (inquiry.is_out_of_order && inquiry.solutions > 1) {
            inquiry = {.question = inquiry.question,
                       .counted = inquiry.solutions,
                       .may_settle = inquiry.first_guess.has_value(),
                       .first_guess = inquiry.first_guess};
            inquiry.question.limit = 1;
            return start(owner);
        }
        asker_.answer(owner, std::max(inquiry.solutions, inquiry.counted));
        ask(owner);
    }

    void review() {
        watch_.check();
        for_each_lane(~retired_, [&](unsigned owner) {
            Inquiry& inquiry = inquiries_[owner];
            if (inquiry.guesses - inquiry.guesses_to_last_solution < kGuessesBeforeLearning) return;
            if (is_patient() && (inquiry.solutions > 0 || inquiry.is_known_solvable)) return;
            const Question& question = inquiry.question;
            const std::uint64_t solutions =
                is_patient() ? learn(owner, 1, nullptr) : learn(owner, question.limit, question.solution);
            inquiry.is_known_solvable = solutions > 0;
            if (is_patient() && solutions > 0) return;
            inquiry.solutions = solutions;
            close(owner);
        });
    }

    std::uint64_t learn(unsigned owner, std::uint64_t limit, std::uint8_t* solution) const {
        std::vector<std::uint8_t> puzzle;
        for (const Lanes& cell : puzzles_.cells)
            puzzle.push_back(
                static_cast<std::uint8_t>(has_several(cell[owner]) ? 0 : std::bit_width(cell[owner])));
        Board board(board_.shape);
        board.load(puzzle.data());
        const Question& question = inquiries_[owner].question;
        if (question.differing_cell != Question::kNoCell)
            board.erase(
                candidate_in({board_.shape, {question.hint, puzzle.size()}}, question.differing_cell));
        return count_by_clause_learning(board, limit, solution, watch_);
    }

    /// Each long search gives its highest open branch to an idle lane. One that stops at its first solution,
    /// and is to give it, could not tell whether another comes earlier.
    void share() {
        for_each_lane(busy_, [&](unsigned lane) {
            const unsigned owner = owners_[lane];
            Inquiry& inquiry = inquiries_[owner];
            const bool awaits_first = inquiry.question.solution != nullptr && inquiry.solutions == 0;
            const LaneSet idle = (retired_ | only(owner)) & ~busy_;
            if (idle == 0 || inquiry.guesses < kGuessesBeforeSharing ||
                (awaits_first && inquiry.question.limit == 1))
                return;
            std::vector<Step>& path = paths_[lane];
            const auto branch =
                std::find_if(path.begin(), path.end(), [](const Step& step) { return step.has_alternative; });
            if (branch == path.end()) return;
            branch->has_alternative = false;
            inquiry.is_out_of_order |= awaits_first && is_patient();
            inquiry.may_settle = false;
            const auto helper = static_cast<unsigned>(std::countr_zero(idle));
            paths_[helper].assign(path.begin(), branch + 1);
            take_alternative(paths_[helper].back());
            for (Lanes& cell : puzzles_.cells) cell[helper] = cell[owner];
            join(helper, owner);
        });
    }

    Sweep found_{};
    LaneBoard puzzles_;
    LaneBoard board_;
    Asker& asker_;
    const Watch& watch_;
    std::array<Inquiry, kLanes> inquiries_;
    std::array<std::vector<Step>, kLanes> paths_;
    std::array<std::uint8_t, kLanes> owners_{};
    Guessing guessing_ = Guessing::carefully;
    LaneSet busy_ = 0;
    LaneSet restarting_ = 0;
    LaneSet certain_ = 0;  ///< Their boards rest on no open guess, and may be kept.
    LaneSet retired_ = 0;  ///< The asker has nothing more for them.
};

}  // namespace

void search_lanes(Shape shape, Asker& asker, const Watch& watch) {
    LaneSearch(shape, asker, watch).run();
}

}  // namespace sudokugen::detail
