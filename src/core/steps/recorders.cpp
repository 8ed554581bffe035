#include "core/steps/recorders.hpp"

#include <functional>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "base/support/invariant.hpp"

namespace sudokugen::detail {
namespace {

Grade grade_of(SolvingStep::Rule rule) {
    using enum SolvingStep::Rule;
    if (rule == hidden_single) return Grade::easy;
    if (rule == naked_single) return Grade::medium;
    if (rule == trial) return Grade::expert;
    return rule == guess ? Grade::extreme : Grade::hard;
}

SolvingStep::Candidate with_digit_from_one(Candidate candidate) {
    return {candidate.row, candidate.column, candidate.digit + 1U};
}

/// The choice must not be a cell.
SolvingStep::House house_of(const Board& board, Choice choice) {
    const HouseName house = board.house_of(choice);
    return {static_cast<SolvingStep::House::Kind>(house.kind), house.number};
}

SolvingStep step_of(const Board& board, const Single& single) {
    SolvingStep step{rule_of(single), with_digit_from_one(single.candidate)};
    if (single.choice.kind != Choice::cell) step.house = house_of(board, single.choice);
    return step;
}

/// Adds a cell, or a digit and its house.
void add_choice(const Board& board, Choice choice, SolvingStep& step) {
    if (choice.kind == Choice::cell) return step.cells.push_back({choice.house, choice.digit});
    step.house = house_of(board, choice);
    step.digits.push_back(choice.digit + 1U);
}

bool are_rivals(const Board& board, Candidate one, Candidate other) {
    if (one == other) return false;
    bool share_a_choice =
        !std::ranges::equal(board.choices_of(one), board.choices_of(other), std::not_equal_to());
    if (one.digit == other.digit && board.count_houses(Choice::other) > 0)
        board.for_each_choice_with(one, [&](Choice choice) { share_a_choice |= board.is_in(choice, other); });
    return share_a_choice;
}

/// How a trial has failed.
struct Refutation {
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

SolvingStep::Rule rule_of(const Reservation& reservation) {
    using enum SolvingStep::Rule;
    if (reservation.takers.size == 1) return locked_candidates;
    const bool is_naked = reservation.takers.members[0].kind == Choice::cell;
    if (reservation.takers.size == 2) return is_naked ? naked_pair : hidden_pair;
    return is_naked ? naked_triple : hidden_triple;
}

StepRecorder::StepRecorder(Explanation& explanation) : explanation_(explanation) {
    explanation.difficulty = Grade::easy;
    explanation.steps.clear();
}

void StepRecorder::add(SolvingStep&& step) {
    explanation_.difficulty = std::max(explanation_.difficulty, std::optional(grade_of(step.rule)));
    explanation_.steps.push_back(std::move(step));
}

void StepRecorder::on_single(const Board& board, Candidate candidate, SolvingStep::Rule rule) {
    const auto [cell, row, column, box] = board.choices_of(candidate);
    // People see a hidden single in a box more easily than one in a line.
    Choice house = board.count(box) == 1 ? box : board.count(row) == 1 ? row : column;
    if (rule != SolvingStep::Rule::naked_single && board.count(house) != 1)
        board.for_each_choice_with(candidate, [&](Choice its) {
            house = its.kind == Choice::other && board.count(its) == 1 ? its : house;
        });
    const Choice choice = rule == SolvingStep::Rule::naked_single ? cell : house;
    SUDOKUGEN_INVARIANT(board.count(choice) == 1 && board.has(candidate));
    add(step_of(board, {choice, candidate}));
}

void StepRecorder::on_reservation(const Board& board, const Reservation& reservation) {
    SolvingStep step{rule_of(reservation)};
    for (const Choice choice : reservation.takers) add_choice(board, choice, step);
    if (step.rule == SolvingStep::Rule::locked_candidates) {
        board.for_each_candidate(reservation.takers.members[0], [&](Candidate one) {
            step.cells.push_back({one.row, one.column});
        });
    } else {
        for (const Choice choice : reservation.taken) add_choice(board, choice, step);
    }
    reservation.for_each_excluded(board,
                                  [&](Candidate one) { step.remove.push_back(with_digit_from_one(one)); });
    std::ranges::sort(step.digits);
    std::ranges::sort(step.cells, {}, [](const auto& cell) { return std::pair(cell.row, cell.column); });
    std::ranges::sort(step.remove, {},
                      [](const auto& one) { return std::tuple(one.row, one.column, one.digit); });
    add(std::move(step));
}

void StepRecorder::on_trial(Board& board, Candidate failing) {
    Refutation refutation;
    fails_trial(board, failing, refutation);
    SolvingStep step{.rule = SolvingStep::Rule::trial, .remove = {with_digit_from_one(failing)}};
    add_choice(board, refutation.emptied, step);
    const std::vector<bool> is_needed = refutation.find_needed(board, failing);
    for (std::size_t i = 0; i < is_needed.size(); ++i) {
        if (is_needed[i]) step.singles.push_back(step_of(board, refutation.singles[i]));
    }
    add(std::move(step));
}

void StepRecorder::on_guess(Candidate guessed) {
    add({SolvingStep::Rule::guess, with_digit_from_one(guessed)});
}

}  // namespace sudokugen::detail
