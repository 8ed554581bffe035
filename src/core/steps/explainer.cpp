#include "core/steps/explainer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/support/invariant.hpp"
#include "core/steps/recorders.hpp"
#include "core/steps/wrong_entry.hpp"

namespace sudokugen::detail {

Explainer::Explainer(const Batch& puzzles, const std::uint8_t* solutions, const Watch& watch)
    : puzzles_(puzzles), solutions_(solutions), board_(puzzles.shape), watch_(watch) {
    if (Openings::serves(puzzles.shape)) openings_.emplace(puzzles.shape);
}

GridView Explainer::solution_of(std::size_t i) const {
    const std::size_t bytes = puzzles_.shape.grid_bytes();
    return {puzzles_.shape, {solutions_ + i * bytes, bytes}};
}

std::span<const Fill<std::uint8_t>> Explainer::opening_of(std::size_t i) {
    if (i < in_lanes_.first || i >= in_lanes_.first + in_lanes_.count) {
        watch_.check();
        in_lanes_ = {i, std::min<std::size_t>(kLanes, puzzles_.size() - i)};
        const std::size_t bytes = puzzles_.shape.grid_bytes();
        openings_->find({puzzles_.shape, 0, puzzles_.bytes.subspan(i * bytes, in_lanes_.count * bytes)});
    }
    return openings_->fills_of(static_cast<unsigned>(i - in_lanes_.first), puzzles_[i].bytes().data(),
                               solution_of(i).bytes().data());
}

void Explainer::place(Candidate candidate) {
    board_.place(candidate);
    last_blanks_->fill(candidate.row * houses_->side + candidate.column);
}

/// They are the first thing that a person sees, so they come before any other single.
template <class Recorder>
void Explainer::fill_last_blanks(GridView solution, Recorder& recorder) {
    while (last_blanks_->has_any()) {
        const LastBlanks::Found last = last_blanks_->first();
        const CellPlace at = board_.places()[last.cell];
        const Candidate candidate{at.row, at.column,
                                  static_cast<std::uint16_t>(solution(at.row, at.column) - 1)};
        recorder.on_last_blank(candidate, houses_->names[last.house]);
        place(candidate);
    }
}

template <class Recorder>
void Explainer::place_singles(GridView solution, Recorder& recorder) {
    naked_singles_.clear();
    for (std::size_t next_naked = 0;;) {
        fill_last_blanks(solution, recorder);
        // The queue would still have many singles, all of them filled by now.
        if (board_.is_solved()) return;
        std::optional<Single> single;
        while ((single = board_.take_single()) && single->choice.kind == Choice::cell)
            naked_singles_.push_back(*single);
        for (; !single && next_naked < naked_singles_.size(); ++next_naked) {
            if (!board_.is_filled(naked_singles_[next_naked].candidate)) single = naked_singles_[next_naked];
        }
        if (!single) return;
        recorder.on_single(board_, single->candidate, rule_of(*single));
        place(single->candidate);
    }
}

/// Takes one of the trials that break soonest: one with a name if there is any, and else the most promising.
template <class Recorder>
bool Explainer::erase_by_trial(GridView solution, Recorder& recorder) {
    if (!std::exchange(has_tried_, true) || !trials_.follow(board_)) trials_.load(*houses_, board_, solution);
    const std::optional<unsigned> depth = trials_.find_soonest(watch_);
    if (!depth) return false;
    const std::optional<NamedTrial> named =
        depth == kDepthOfPatterns ? patterns_.find_simplest(trials_.found()) : std::nullopt;
    const Candidate failing = named ? named->refutation.tried : most_promising(board_, trials_.found());
    recorder.on_trial(board_, failing, named);
    board_.erase(failing);
    return true;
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
    for (place_singles(solution, recorder); !board_.is_solved(); place_singles(solution, recorder)) {
        SUDOKUGEN_INVARIANT(!board_.is_broken());
        watch_.check();
        if (const std::optional<Reservation> reservation = reservations_.find_simplest()) {
            recorder.on_reservation(board_, *reservation);
            reservation->for_each_excluded(board_, [&](Candidate one) { board_.erase(one); });
        } else if (!erase_by_trial(solution, recorder)) {
            const Candidate guessed = guess(solution);
            recorder.on_guess(guessed);
            place(guessed);
        }
    }
}

/// Returns whether any blank is left. The board is then at the end of the opening.
template <class Recorder>
bool Explainer::play_opening(std::size_t i, Recorder& recorder) {
    const std::span<const Fill<std::uint8_t>> opening = opening_of(i);
    recorder.on_opening(opening);
    if (opening.size() == puzzles_.shape.cells()) return false;
    std::array<std::uint8_t, std::size_t{kLargestLaneSide} * kLargestLaneSide> cells{};
    for (const Fill<std::uint8_t> fill : opening) cells[fill.row * houses_->side + fill.column] = fill.digit;
    load({puzzles_.shape, std::span(cells).first(puzzles_.shape.cells())});
    return true;
}

void Explainer::load(GridView position) {
    board_.load(position.bytes().data());
    has_tried_ = false;
    last_blanks_->start();
    for (const CellPlace at : board_.clues()) last_blanks_->fill(at.row * houses_->side + at.column);
}

template <class Recorder>
void Explainer::solve(std::size_t i, Recorder recorder) {
    const GridView puzzle = puzzles_[i];
    if (!houses_ || puzzle.shape().has_regions()) last_blanks_.emplace(houses_.emplace(Houses(puzzle)));
    if (openings_) {
        if (!play_opening(i, recorder)) return;
    } else {
        load(puzzle);
        for (const CellPlace at : board_.clues())
            recorder.on_clue({at.row, at.column, static_cast<std::uint16_t>(puzzle(at.row, at.column) - 1)});
    }
    solve_board(solution_of(i), recorder);
}

void Explainer::explain(std::size_t i, Explanation& explanation) {
    if (openings_ && !single_houses_) single_houses_.emplace(puzzles_.shape);
    solve(i, StepRecorder(explanation, single_houses_));
}

void Explainer::write_order(std::size_t i, std::uint8_t* order) {
    if (puzzles_.shape.cell_bytes() == 2) return solve(i, OrderRecorder<std::uint16_t>(order));
    solve(i, OrderRecorder<std::uint8_t>(order));
}

Explanation Explainer::explain_failure(std::size_t i) {
    return {.wrong_entry = find_wrong_entry(puzzles_[i], board_, watch_)};
}

}  // namespace sudokugen::detail
