#include "core/solver/lanes/deduction.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/solver/lanes/slow_rules.hpp"

namespace sudokugen::detail {
namespace {

/// The rule of `expert`, on one puzzle: each lane tries another of its candidates.
class Trials {
public:
    explicit Trials(Shape shape) : board_(shape) {}

    /// Returns once some candidate has gone, or none can.
    bool apply(LaneCells cells, const std::uint8_t* solution) {
        if (board_.regions) board_.regions->set(~LaneSet{0}, solution + board_.cells.size());
        // The solution's own digits never fail, and one of two sets off the most.
        trials_.clear();
        for (const bool pairs : {true, false}) {
            for (std::size_t cell = 0; cell < board_.cells.size(); ++cell) {
                unsigned wrong = cells[cell] & ~candidate_of(solution[cell]);
                if (has_several(wrong) == pairs) continue;
                for (; wrong != 0; wrong &= wrong - 1)
                    trials_.push_back(
                        {static_cast<std::uint16_t>(cell), static_cast<Candidates>(wrong & -wrong)});
            }
        }
        for (std::size_t first = 0; first < trials_.size(); first += kLanes) {
            const std::span<const Trial> trials =
                std::span(trials_).subspan(first, std::min<std::size_t>(kLanes, trials_.size() - first));
            const LaneSet failed = run(cells, trials);
            for_each_lane(failed, [&](unsigned lane) { cells[trials[lane].cell] ^= trials[lane].candidate; });
            if (failed != 0) return true;
        }
        return false;
    }

private:
    struct Trial {
        std::uint16_t cell;
        Candidates candidate;
    };

    /// The lanes that reach a contradiction, or the first several of them.
    LaneSet run(LaneCells cells, std::span<const Trial> trials) {
        for (std::size_t cell = 0; cell < board_.cells.size(); ++cell) board_.cells[cell].fill(cells[cell]);
        for (std::size_t lane = 0; lane < trials.size(); ++lane)
            board_.cells[trials[lane].cell][lane] = trials[lane].candidate;
        constexpr int kEnoughFailures = 4;
        LaneSet failed = 0;
        for (LaneSet busy = ~LaneSet{0} >> (kLanes - trials.size());
             busy != 0 && std::popcount(failed) < kEnoughFailures;) {
            sweep_trials(board_, busy, found_);
            failed |= busy & found_.dead;
            busy &= found_.changed & ~failed;
        }
        return failed;
    }

    Sweep found_{};
    LaneBoard board_;
    std::vector<Trial> trials_;
};

class LaneDeduction {
public:
    LaneDeduction(Shape shape, Grade rules, Asker& asker)
        : puzzles_(shape), board_(puzzles_), rules_(rules), asker_(asker) {
        if (rules >= Grade::hard && !shape.has_regions()) slow_rules_.emplace(Houses(shape));
        if (rules >= Grade::expert) trials_.emplace(shape);
    }

    void run(const Watch& watch) {
        for (unsigned lane = 0; lane < kLanes; ++lane) ask(lane);
        for (unsigned sweeps = 1; busy_ != 0; ++sweeps) {
            if (sweeps % 64 == 0) watch.check();
            const LaneSet fresh = std::exchange(fresh_, 0);
            if (fresh != 0) copy_lanes(puzzles_, fresh, board_);
            if (rules_ >= Grade::hard) {
                sweep_locked(board_, busy_, found_);
            } else {
                sweep_singles(board_, busy_, rules_ == Grade::medium, fresh, found_);
            }
            const LaneSet solved = busy_ & (~found_.open | decided());
            const LaneSet stuck = busy_ & ~solved & ~found_.changed;
            for_each_lane(solved, [&](unsigned lane) { conclude(lane, grades_[lane]); });
            for_each_lane(stuck, [&](unsigned lane) {
                if (!apply_slow_rules(lane)) conclude(lane, std::nullopt);
            });
        }
    }

private:
    void ask(unsigned lane) {
        busy_ &= ~only(lane);
        deciding_ &= ~only(lane);
        questions_[lane] = {};
        if (!asker_.ask(lane, puzzles_, questions_[lane])) return;
        grades_[lane] = std::min(rules_, Grade::hard);
        busy_ |= only(lane);
        fresh_ |= only(lane);
        if (questions_[lane].emptied_cell != Question::kNoCell) deciding_ |= only(lane);
    }

    void conclude(unsigned lane, std::optional<Grade> grade) {
        asker_.answer(lane, {.grade = grade});
        ask(lane);
    }

    /// Under the rules of `easy`, a cell with one candidate is not yet filled.
    LaneSet decided() const {
        LaneSet lanes = 0;
        for_each_lane(rules_ == Grade::easy ? 0 : deciding_, [&](unsigned lane) {
            lanes |= has_several(board_.cells[questions_[lane].emptied_cell][lane]) ? 0 : only(lane);
        });
        return lanes;
    }

    /// Once a trial has been needed, the order of the two no longer matters, and trials find more.
    bool apply_slow_rules(unsigned lane) {
        if (rules_ < Grade::hard) return false;
        const std::uint8_t* const solution = questions_[lane].known;
        const SlowRules& rules =
            board_.regions ? slow_rules_.emplace(Houses(board_.shape, solution + board_.cells.size()))
                           : slow_rules_.value();
        const LaneCells cells{board_.cells.data(), lane};
        const bool is_expert = grades_[lane] == Grade::expert;
        if (is_expert || !rules.apply(cells)) {
            if (!trials_ || !(trials_->apply(cells, solution) || (is_expert && rules.apply(cells))))
                return false;
            grades_[lane] = Grade::expert;
        }
        return true;
    }

    Sweep found_{};
    LaneBoard puzzles_;
    LaneBoard board_;
    Grade rules_;
    Asker& asker_;
    std::optional<SlowRules> slow_rules_;
    std::optional<Trials> trials_;
    std::array<Question, kLanes> questions_;
    std::array<Grade, kLanes> grades_{};
    LaneSet busy_ = 0;
    LaneSet fresh_ = 0;
    LaneSet deciding_ = 0;
};

}  // namespace

void deduce_lanes(Shape shape, Grade rules, Asker& asker, const Watch& watch) {
    LaneDeduction(shape, rules, asker).run(watch);
}

}  // namespace sudokugen::detail
