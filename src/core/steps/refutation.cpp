#include "core/steps/refutation.hpp"

#include <algorithm>
#include <array>

#include "core/solver/board/deductions.hpp"

namespace sudokugen::detail {
namespace {

/// All that happens in a trial.
struct TrialLog {
    std::vector<Single> singles;
    Choice emptied{};

    void on_single(const Single& single) { singles.push_back(single); }
    void on_contradiction(const Board& board) {
        emptied =
            board.find_choice(Choice::cell, 0, 0, [](Choice /*choice*/) { return true; }).value_or(Choice{});
    }

    /// Going back from the contradiction: a single is needed if it is the first to rule out a candidate of a
    /// needed choice. `board` is as it was before the trial.
    std::vector<bool> find_needed(const Board& board, Candidate tried) const {
        std::vector<bool> is_needed(singles.size());
        const auto need_cause = [&](Candidate lost) {
            if (are_rivals(board, tried, lost)) return;
            const auto cause = std::ranges::find_if(
                singles, [&](const Single& single) { return are_rivals(board, single.candidate, lost); });
            is_needed.at(static_cast<std::size_t>(cause - singles.begin())) = true;
        };
        board.for_each_candidate(emptied, need_cause);
        for (std::size_t i = singles.size(); i-- > 0;) {
            if (!is_needed[i]) continue;
            board.for_each_candidate(singles[i].choice, [&](Candidate one) {
                if (one != singles[i].candidate) need_cause(one);
            });
        }
        return is_needed;
    }
};

}  // namespace

Candidate most_promising(const Board& board, std::span<const Candidate> failing) {
    // A choice that is left with one candidate is a single, and one with two may soon be.
    static constexpr std::array<unsigned, 5> kWorthByCount = {0, 0, 4, 1, 0};
    std::size_t best = 0;
    unsigned most = 0;
    for (std::size_t i = 0; i < failing.size(); ++i) {
        unsigned worth = 0;
        board.for_each_choice_with(failing[i], [&](Choice choice) {
            worth += kWorthByCount[std::min<std::size_t>(board.count(choice), kWorthByCount.size() - 1)];
        });
        best = worth > most ? i : best;
        most = std::max(most, worth);
    }
    return failing[best];
}

Refutation refute(Board& board, Candidate failing) {
    TrialLog log;
    fails_trial(board, failing, log);
    Refutation refutation{failing, {}, log.emptied};
    const std::vector<bool> is_needed = log.find_needed(board, failing);
    for (std::size_t i = 0; i < is_needed.size(); ++i) {
        if (is_needed[i]) refutation.singles.push_back(log.singles[i]);
    }
    return refutation;
}

}  // namespace sudokugen::detail
