// The two observers of an Explainer. Each hears of a step while the board is as it was before it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>

#include "base/support/invariant.hpp"
#include "core/solver/board/deductions.hpp"
#include "core/steps/fill.hpp"
#include "core/steps/patterns.hpp"
#include "core/steps/single_houses.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen::detail {

inline SolvingStep::Rule rule_of(const Single& single) {
    return single.choice.kind == Choice::cell ? SolvingStep::Rule::naked_single
                                              : SolvingStep::Rule::hidden_single;
}

SolvingStep::Rule rule_of(const Reservation& reservation);

/// Keeps every step, with all that it takes to check it.
class StepRecorder {
public:
    /// It needs `single_houses` only for an opening.
    StepRecorder(Explanation& explanation, std::optional<SingleHouses>& single_houses);

    void on_opening(std::span<const Fill<std::uint8_t>> opening);
    static void on_clue(Candidate /*clue*/) {}
    void on_last_blank(Candidate candidate, HouseName house);
    void on_single(const Board& board, Candidate candidate, SolvingStep::Rule rule);
    void on_reservation(const Board& board, const Reservation& reservation);
    /// Unless the trial has a name, this runs it again, to learn how it fails.
    void on_trial(Board& board, Candidate failing, const std::optional<NamedTrial>& named);
    void on_guess(Candidate guessed);

private:
    void add(SolvingStep&& step);

    Explanation& explanation_;
    std::optional<SingleHouses>& single_houses_;
};

/// Writes a Fill for each cell as it is filled.
template <class Number>
class OrderRecorder {
public:
    explicit OrderRecorder(std::uint8_t* order) : next_(order) {}

    void on_opening(std::span<const Fill<std::uint8_t>> opening) {
        SUDOKUGEN_INVARIANT(sizeof(Number) == 1);
        std::memcpy(next_, opening.data(), opening.size_bytes());
        next_ += opening.size_bytes();
    }
    void on_clue(Candidate clue) { add(clue.row, clue.column, clue.digit + 1U); }
    void on_last_blank(Candidate candidate, HouseName /*house*/) {
        fill(candidate, SolvingStep::Rule::hidden_single);
    }
    void on_single(const Board& /*board*/, Candidate candidate, SolvingStep::Rule rule) {
        fill(candidate, rule);
    }
    void on_reservation(const Board& /*board*/, const Reservation& reservation) { use(rule_of(reservation)); }
    void on_trial(const Board& /*board*/, Candidate /*failing*/, const std::optional<NamedTrial>& /*named*/) {
        use(SolvingStep::Rule::trial);
    }
    void on_guess(Candidate guessed) { fill(guessed, SolvingStep::Rule::guess); }

private:
    void use(SolvingStep::Rule rule) { hardest_ = std::max(hardest_, static_cast<Number>(rule)); }

    void add(unsigned row, unsigned column, unsigned digit) {
        const Fill<Number> fill = {static_cast<Number>(row), static_cast<Number>(column),
                                   static_cast<Number>(digit), hardest_};
        std::memcpy(next_, &fill, sizeof(fill));
        next_ += sizeof(fill);
        hardest_ = 0;
    }

    void fill(Candidate candidate, SolvingStep::Rule rule) {
        use(rule);
        add(candidate.row, candidate.column, candidate.digit + 1U);
    }

    std::uint8_t* next_;
    Number hardest_ = 0;  ///< Since the last cell.
};

}  // namespace sudokugen::detail
