#include "core/steps/explainer.hpp"

#include <algorithm>
#include <array>
#include <cstring>

#include "base/support/invariant.hpp"
#include "core/steps/recorders.hpp"

namespace sudokugen::detail {
namespace {

bool is_in(GridView solution, Candidate candidate) {
    return solution(candidate.row, candidate.column) == candidate.digit + 1U;
}

/// The first of its four choices that has the fewest candidates.
Choice narrowest_choice_of(const Board& board, Candidate candidate) {
    return std::ranges::min(board.choices_of(candidate), {},
                            [&](Choice choice) { return board.count(choice); });
}

}  // namespace

Explainer::Explainer(const Batch& puzzles, const std::uint8_t* solutions, const Watch& watch)
    : puzzles_(puzzles), solutions_(solutions), board_(puzzles.shape), watch_(watch) {
    if (puzzles.shape.side() <= kLargestLaneSide && !board_.houses().has_others())
        openings_.emplace(puzzles.shape);
}

GridView Explainer::solution_of(std::size_t i) const {
    const std::size_t bytes = puzzles_.shape.grid_bytes();
    return {puzzles_.shape, {solutions_ + i * bytes, bytes}};
}

std::span<const Fill<std::uint8_t>> Explainer::opening_of(std::size_t i) {
    if (!openings_) return {};
    if (i < in_lanes_.first || i >= in_lanes_.first + in_lanes_.count) {
        watch_.check();
        in_lanes_ = {i, std::min<std::size_t>(kLanes, puzzles_.size() - i)};
        const std::size_t bytes = puzzles_.shape.grid_bytes();
        openings_->find({puzzles_.shape, 0, puzzles_.bytes.subspan(i * bytes, in_lanes_.count * bytes)});
    }
    return openings_->fills_of(static_cast<unsigned>(i - in_lanes_.first), puzzles_[i].bytes().data(),
                               solution_of(i).bytes().data());
}

template <class Recorder>
void Explainer::place_singles(Recorder& recorder) {
    const auto place = [&](const Single& single) {
        recorder.on_single(board_, single.candidate, rule_of(single));
        board_.place(single.candidate);
    };
    naked_singles_.clear();
    for (std::size_t next_naked = 0;;) {
        while (const std::optional<Single> single = board_.take_single())
            single->choice.kind == Choice::cell ? naked_singles_.push_back(*single) : place(*single);
        while (next_naked < naked_singles_.size() && board_.is_filled(naked_singles_[next_naked].candidate))
            ++next_naked;
        if (next_naked == naked_singles_.size()) return;
        place(naked_singles_[next_naked]);
    }
}

std::optional<Reservation> Explainer::find_simplest_reservation() {
    std::optional<Reservation> simplest;
    const auto keep = [&](const Reservation& found) {
        if (!simplest || rule_of(found) < rule_of(*simplest)) simplest = found;
        // Each finder has nothing simpler to offer than locked candidates, or than a naked pair.
        return rule_of(*simplest) > SolvingStep::Rule::naked_pair;
    };
    find_locked(board_, keep);
    if (!simplest) find_subsets(board_, keep);
    return simplest;
}

/// A person starts where there are few candidates. Where there are two, the trial also yields a single.
std::optional<Candidate> Explainer::find_failing_trial(GridView solution) {
    std::optional<Candidate> failing;
    const auto has_failing_trial = [&](Choice choice) {
        watch_.check();
        board_.for_each_candidate(choice, [&](Candidate one) {
            // The solution's own digits never fail, and no other need be tried twice.
            const bool is_worth_trying =
                !failing && !is_in(solution, one) && narrowest_choice_of(board_, one) == choice;
            if (is_worth_trying && fails_trial(board_, one)) failing = one;
        });
        return failing.has_value();
    };
    for (unsigned candidates = 2; candidates <= board_.shape().side() && !failing; ++candidates)
        board_.find_choice(Choice::cell, candidates, candidates, has_failing_trial);
    return failing;
}

Candidate Explainer::guess(GridView solution) const {
    std::optional<Choice> cell;
    for (unsigned candidates = 2; !cell; ++candidates)
        cell = board_.find_choice(Choice::cell, candidates, candidates,
                                  [](Choice choice) { return choice.kind == Choice::cell; });
    return candidate_in(solution, std::size_t{cell->house} * solution.shape().side() + cell->digit);
}

template <class Recorder>
void Explainer::solve_board(GridView solution, Recorder& recorder) {
    for (place_singles(recorder); !board_.is_solved(); place_singles(recorder)) {
        SUDOKUGEN_INVARIANT(!board_.is_broken());
        watch_.check();
        if (const std::optional<Reservation> reservation = find_simplest_reservation()) {
            recorder.on_reservation(board_, *reservation);
            reservation->for_each_excluded(board_, [&](Candidate one) { board_.erase(one); });
        } else if (const std::optional<Candidate> failing = find_failing_trial(solution)) {
            recorder.on_trial(board_, *failing);
            board_.erase(*failing);
        } else {
            const Candidate guessed = guess(solution);
            recorder.on_guess(guessed);
            board_.place(guessed);
        }
    }
}

void Explainer::explain(std::size_t i, Explanation& explanation) {
    StepRecorder recorder(explanation);
    board_.load(puzzles_[i].bytes().data());
    for (const Fill<std::uint8_t> fill : opening_of(i)) {
        if (fill.rule == 0) continue;
        const Candidate candidate{fill.row, fill.column, static_cast<std::uint16_t>(fill.digit - 1)};
        recorder.on_single(board_, candidate, static_cast<SolvingStep::Rule>(fill.rule));
        board_.place(candidate);
    }
    solve_board(solution_of(i), recorder);
}

template <class Number>
void Explainer::write_order_on_board(std::size_t i, std::uint8_t* order) {
    OrderRecorder<Number> recorder(order);
    recorder.add_clues(puzzles_[i]);
    board_.load(puzzles_[i].bytes().data());
    solve_board(solution_of(i), recorder);
}

void Explainer::write_order(std::size_t i, std::uint8_t* order) {
    const Shape shape = puzzles_.shape;
    if (shape.cell_bytes() == 2) return write_order_on_board<std::uint16_t>(i, order);
    if (!openings_) return write_order_on_board<std::uint8_t>(i, order);

    const std::span<const Fill<std::uint8_t>> opening = opening_of(i);
    std::memcpy(order, opening.data(), opening.size_bytes());
    if (opening.size() == shape.cells()) return;
    std::array<std::uint8_t, std::size_t{kLargestLaneSide} * kLargestLaneSide> cells{};
    for (const Fill<std::uint8_t> fill : opening) cells[fill.row * shape.side() + fill.column] = fill.digit;
    board_.load(cells.data());
    OrderRecorder<std::uint8_t> recorder(order + opening.size_bytes());
    solve_board(solution_of(i), recorder);
}

}  // namespace sudokugen::detail
