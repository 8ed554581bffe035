#include "core/steps/reservations.hpp"

#include "core/steps/recorders.hpp"

namespace sudokugen::detail {

Reservations::Reservations(const Board& board) : board_(board) {
    if (board.shape().side() <= kLargestLaneSide && !board.houses().has_others())
        screen_.emplace(Screen{LaneBoard(board.shape()), SlowRules(board.houses())});
}

std::optional<Reservation> Reservations::find_simplest() {
    bool may_have_locked = true;
    if (screen_) {
        Lanes* lanes = screen_->lanes.cells.data();
        board_.for_each_choice_among(board_.distinct_kinds().first(1), [&](Choice cell) {
            (*lanes++)[0] = static_cast<Candidates>(board_.bits_of(cell)[0]);
        });
        Sweep found{};
        sweep_locked(screen_->lanes, only(0), found);
        may_have_locked = (found.changed & only(0)) != 0;
        if (!may_have_locked && !screen_->subsets.apply({screen_->lanes.cells.data(), 0}))
            return std::nullopt;
    }
    std::optional<Reservation> simplest;
    const auto keep = [&](const Reservation& found) {
        if (!simplest || rule_of(found) < rule_of(*simplest)) simplest = found;
        // Each finder has nothing simpler to offer than locked candidates, or than a naked pair.
        return rule_of(*simplest) > SolvingStep::Rule::naked_pair;
    };
    if (may_have_locked) find_locked(board_, keep);
    if (!simplest) find_subsets(board_, keep);
    return simplest;
}

}  // namespace sudokugen::detail
