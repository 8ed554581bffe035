#include "core/rating/lane_rounds.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "core/rating/cost.hpp"
#include "core/rating/round_sweeps.hpp"
#include "core/solver/trials/all_trials.hpp"

namespace sudokugen::detail::rating {
namespace {

/// Each lane waits for its next rule, and a sweep serves all that wait for the same one. So a costly rule is
/// put off until it has more of them.
class LaneRounds {
public:
    LaneRounds(Shape shape, std::span<Task> tasks, const Watch& watch)
        : tasks_(tasks), watch_(watch), plan_(shape), board_(shape) {}

    void run() {
        constexpr unsigned kSweepsBetweenChecks = 64;
        for (unsigned lane = 0; lane < kLanes; ++lane) load_next(lane);
        for (unsigned sweeps = 0; const std::optional<Rule> rule = most_wanted_rule(); ++sweeps) {
            if (sweeps % kSweepsBetweenChecks == 0) watch_.check();
            const LaneSet lanes = std::exchange(waiting_[*rule], 0);
            *rule == singles ? place_singles(lanes) : erase(*rule, lanes);
        }
    }

private:
    enum Rule { singles, locked, pairs, triples, kRules };

    std::optional<Rule> most_wanted_rule() const {
        // What a lane that waits for it counts, in the order of the rules.
        constexpr std::array<int, kRules> kUrgency = {8, 8, 6, 3};
        std::optional<Rule> best;
        int most = 0;
        for (const Rule rule : {singles, locked, pairs, triples}) {
            const int wanted = kUrgency[rule] * static_cast<int>(count_ones(waiting_[rule]));
            if (wanted > most) best = rule;
            most = std::max(most, wanted);
        }
        return best;
    }

    void load_next(unsigned lane) {
        while (next_ < tasks_.size() && tasks_[next_].solutions != 1) tasks_[next_++].grade.reset();
        if (next_ == tasks_.size()) return;
        const Task& task = *(in_lane_[lane] = &tasks_[next_++]);
        load_puzzle(task.puzzle, lane, board_);
        costs_[lane] = 0;
        grades_[lane] = Grade::easy;
        fresh_ |= only(lane);
        waiting_[singles] |= only(lane);
    }

    void conclude(unsigned lane) {
        Task& task = *in_lane_[lane];
        task.grade = grades_[lane];
        if (task.grade != Grade::extreme) task.rating = of_cost(costs_[lane], board_.cells.size());
        load_next(lane);
    }

    /// For a round that each of the lanes has just made.
    void charge(LaneSet lanes, unsigned weight, Grade grade) {
        for_each_lane(lanes, [&](unsigned lane) {
            costs_[lane] += weight * blanks_[lane];
            grades_[lane] = std::max(grades_[lane], grade);
        });
        waiting_[singles] |= lanes;
    }

    void place_singles(LaneSet lanes) {
        const LaneSet fresh = std::exchange(fresh_, 0);
        PlacedSingles placed{};
        sweep_round_of_singles(plan_, board_, lanes, fresh, placed);
        charge(placed.in_blocks, kBlockSingleWeight, Grade::easy);
        charge(placed.in_other_houses, kOtherSingleWeight, Grade::easy);
        charge(placed.naked, kCandidateRuleWeight, Grade::medium);
        for_each_lane(lanes, [&](unsigned lane) { blanks_[lane] = placed.blanks_left[lane]; });
        charge(fresh, kWritingWeight, Grade::easy);
        waiting_[locked] |= lanes & ~waiting_[singles];
        waiting_[singles] &= ~(lanes & placed.solved);
        for_each_lane(lanes & placed.solved, [&](unsigned lane) { conclude(lane); });
    }

    void erase(Rule rule, LaneSet lanes) {
        // Locked candidates tie up one digit of a house, pairs two, and triples three.
        const LaneSet changed = sweep_round_of_erasing(plan_, board_, lanes, static_cast<unsigned>(rule));
        charge(changed, kCandidateRuleWeight, Grade::hard);
        if (rule < triples) {
            waiting_[rule + 1] |= lanes & ~changed;
        } else {
            for_each_lane(lanes & ~changed, [&](unsigned lane) { erase_soonest_trials(lane); });
        }
    }

    void erase_soonest_trials(unsigned lane) {
        const LaneCells cells{board_.cells.data(), lane};
        trials_.load(plan_.houses, cells, in_lane_[lane]->solution);
        const std::optional<unsigned> depth = trials_.find_soonest(watch_);
        if (!depth) {
            grades_[lane] = Grade::extreme;
            return conclude(lane);
        }
        for (const Candidate one : trials_.found())
            cells[one.row * plan_.houses.side + one.column] ^= candidate_of(one.digit + 1U);
        charge(only(lane), kTrialWeightPerWave * *depth, Grade::expert);
    }

    std::span<Task> tasks_;
    std::size_t next_ = 0;
    const Watch& watch_;
    SweepPlan plan_;
    LaneBoard board_;
    AllTrials trials_;
    std::array<LaneSet, kRules> waiting_{};
    LaneSet fresh_ = 0;  ///< Their clues have yet to rule out any candidates.
    // By lane.
    std::array<Task*, kLanes> in_lane_{};
    std::array<std::uint32_t, kLanes> costs_{};
    std::array<std::uint32_t, kLanes> blanks_{};
    std::array<Grade, kLanes> grades_{};
};

}  // namespace

bool fits_lane_rounds(Shape shape) {
    // At side 1 a lane cannot tell a blank from a clue.
    return shape.side() > 1 && shape.side() <= kLargestSweptSide && !shape.has_regions();
}

void rate_in_lanes(Shape shape, std::span<Task> tasks, const Watch& watch) {
    LaneRounds(shape, tasks, watch).run();
}

}  // namespace sudokugen::detail::rating
