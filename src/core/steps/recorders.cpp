#include "core/steps/recorders.hpp"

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

SolvingStep::House house_of(HouseName house) {
    return {static_cast<SolvingStep::House::Kind>(house.kind), house.number};
}

SolvingStep step_of(const Board& board, const Single& single) {
    SolvingStep step{rule_of(single), with_digit_from_one(single.candidate)};
    if (single.choice.kind != Choice::cell) step.house = house_of(board.house_of(single.choice));
    return step;
}

/// Adds a cell, or a digit and its house.
void add_choice(const Board& board, Choice choice, SolvingStep& step) {
    if (choice.kind == Choice::cell) return step.cells.push_back({choice.house, choice.digit});
    step.house = house_of(board.house_of(choice));
    step.digits.push_back(choice.digit + 1U);
}

}  // namespace

SolvingStep::Rule rule_of(const Reservation& reservation) {
    using enum SolvingStep::Rule;
    if (reservation.takers.size == 1) return locked_candidates;
    const bool is_naked = reservation.takers.members[0].kind == Choice::cell;
    if (reservation.takers.size == 2) return is_naked ? naked_pair : hidden_pair;
    return is_naked ? naked_triple : hidden_triple;
}

StepRecorder::StepRecorder(Explanation& explanation, std::optional<SingleHouses>& single_houses)
    : explanation_(explanation), single_houses_(single_houses) {
    explanation.difficulty = Grade::easy;
    explanation.steps.clear();
    explanation.wrong_entry.reset();
}

void StepRecorder::add(SolvingStep&& step) {
    explanation_.difficulty = std::max(explanation_.difficulty, std::optional(grade_of(step.rule)));
    explanation_.steps.push_back(std::move(step));
}

void StepRecorder::on_opening(std::span<const Fill<std::uint8_t>> opening) {
    SingleHouses& houses = single_houses_.value();
    houses.start();
    for (const Fill<std::uint8_t> fill : opening) {
        if (fill.rule != 0) {
            SolvingStep& step = explanation_.steps.emplace_back();
            step.rule = static_cast<SolvingStep::Rule>(fill.rule);
            step.place = {fill.row, fill.column, fill.digit};
            if (step.rule == SolvingStep::Rule::hidden_single) {
                step.house = house_of(houses.house_of(fill));
            } else {
                explanation_.difficulty = grade_of(step.rule);
            }
        }
        houses.fill(fill);
    }
}

void StepRecorder::on_last_blank(Candidate candidate, HouseName house) {
    add({.rule = SolvingStep::Rule::hidden_single,
         .place = with_digit_from_one(candidate),
         .house = house_of(house)});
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

void StepRecorder::on_trial(Board& board, Candidate failing, const std::optional<NamedTrial>& named) {
    const Refutation refutation = named ? named->refutation : refute(board, failing);
    SolvingStep step{.rule = SolvingStep::Rule::trial, .remove = {with_digit_from_one(failing)}};
    add_choice(board, refutation.emptied, step);
    step.singles.reserve(refutation.singles.size());
    for (const Single& single : refutation.singles) step.singles.push_back(step_of(board, single));
    if (named) step.pattern = named->pattern;
    add(std::move(step));
}

void StepRecorder::on_guess(Candidate guessed) {
    add({SolvingStep::Rule::guess, with_digit_from_one(guessed)});
}

}  // namespace sudokugen::detail
