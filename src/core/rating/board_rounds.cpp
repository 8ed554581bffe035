#include "core/rating/board_rounds.hpp"

#include <algorithm>

#include "base/support/invariant.hpp"
#include "core/rating/cost.hpp"
#include "core/solver/board/deductions.hpp"
#include "core/solver/board/rules.hpp"

namespace sudokugen::detail::rating {

unsigned BoardRounds::rate(const Task& task) {
    const Shape shape = board_.shape();
    const bool is_extreme = task.grade == Grade::extreme;
    if (is_extreme && shape.side() > kLargestSideRatedPast100) return kExtreme;
    board_.load(task.puzzle);
    if (task.grade >= Grade::expert && (!houses_ || shape.has_regions())) houses_.emplace(board_.houses());
    const GridView solution(shape, {task.solution, shape.grid_bytes()});
    if (is_extreme) return kExtreme + count_survivors(solution);

    for (std::vector<Candidate>& waiting : singles_) waiting.clear();
    std::uint64_t cost = std::uint64_t{kWritingWeight} * board_.blanks();
    while (const std::uint64_t blanks = board_.blanks()) {
        unsigned weight = place_singles();
        if (weight == 0) {
            watch_.check();
            // The slow rules need not go on once the rating can rise no more.
            if (of_cost(cost, shape.cells()) == kExtreme - 1) break;
            weight = erase_reserved();
        }
        if (weight == 0) weight = erase_soonest_trials(solution);
        SUDOKUGEN_INVARIANT(weight != 0 && !board_.is_broken());
        cost += weight * blanks;
    }
    return of_cost(cost, shape.cells());
}

unsigned BoardRounds::place_singles() {
    constexpr std::array<unsigned, 3> kWeights = {kBlockSingleWeight, kOtherSingleWeight,
                                                  kCandidateRuleWeight};
    // A Latin square's boxes are its rows.
    const bool has_blocks = board_.houses().has_boxes() || board_.shape().has_regions();
    while (const std::optional<Single> single = board_.take_single()) {
        const Choice::Kind kind = single->choice.kind;
        singles_[kind == Choice::cell                ? 2
                 : kind == Choice::box && has_blocks ? 0
                                                     : 1]
            .push_back(single->candidate);
    }
    const unsigned blanks = board_.blanks();
    for (std::size_t rule = 0; rule < singles_.size(); ++rule) {
        for (const Candidate single : singles_[rule]) {
            if (!board_.is_filled(single)) board_.place(single);
        }
        singles_[rule].clear();
        if (board_.blanks() < blanks) return kWeights[rule];
    }
    return 0;
}

unsigned BoardRounds::erase_reserved() {
    excluded_.clear();
    unsigned fewest_takers = UINT32_MAX;
    // Pairs and triples are found together, but the triples must wait while there is a pair.
    const auto keep = [&](const Reservation& found) {
        if (found.takers.size > fewest_takers) return true;
        if (found.takers.size < fewest_takers) excluded_.clear();
        fewest_takers = found.takers.size;
        found.for_each_excluded(board_, [&](Candidate one) { excluded_.push_back(one); });
        return true;
    };
    find_locked(board_, keep);
    if (excluded_.empty()) find_subsets(board_, keep);
    erase_all(excluded_);
    return excluded_.empty() ? 0 : kCandidateRuleWeight;
}

unsigned BoardRounds::erase_soonest_trials(GridView solution) {
    trials_.load(houses_.value(), board_, solution);
    const unsigned depth = trials_.find_soonest(watch_).value();
    erase_all(trials_.found());
    return kTrialWeightPerWave * depth;
}

void BoardRounds::erase_all(std::span<const Candidate> candidates) {
    for (const Candidate one : candidates) {
        if (board_.has(one)) board_.erase(one);
    }
}

/// In whatever order the rules are used, they stall in the same position.
unsigned BoardRounds::count_survivors(GridView solution) {
    grade_on_board(board_, Grade::expert, watch_);
    std::vector<Candidate> wrong;
    board_.for_each_choice_among(board_.distinct_kinds().first(1), [&](Choice cell) {
        board_.for_each_candidate(cell, [&](Candidate one) {
            if (solution(one.row, one.column) != one.digit + 1U) wrong.push_back(one);
        });
    });
    return static_cast<unsigned>(std::ranges::count_if(wrong, [&](Candidate one) { return survives(one); }));
}

/// Its own trial has not failed, or it would be gone.
bool BoardRounds::survives(Candidate wrong) {
    watch_.check();
    const Board::Mark before = board_.mark();
    board_.place(wrong);
    board_.place_singles();
    SUDOKUGEN_INVARIANT(!board_.is_broken());
    trials_.load(houses_.value(), board_, std::nullopt);
    trials_.find_all(watch_);
    erase_all(trials_.found());
    board_.place_singles();
    const bool is_sound = !board_.is_broken();
    board_.undo(before);
    return is_sound;
}

}  // namespace sudokugen::detail::rating
