#include "core/steps/reservations.hpp"

#include <cstdint>
#include <span>

#include "core/steps/recorders.hpp"

namespace sudokugen::detail {

Reservations::Reservations(const Board& board) : board_(board) {
    if (board.shape().side() <= kLargestLaneSide && !board.houses().has_others())
        screen_.emplace(Screen{LaneBoard(board.shape()), SlowRules(board.houses())});
}

std::optional<Reservation> Reservations::find_simplest() {
    std::optional<Reservation> simplest;
    const auto keep = [&](const Reservation& found) {
        if (!simplest || rule_of(found) < rule_of(*simplest)) simplest = found;
        // Each finder has nothing simpler to offer than locked candidates, or than a naked pair.
        return rule_of(*simplest) > SolvingStep::Rule::naked_pair;
    };
    find_locked(board_, keep);
    if (simplest) return simplest;
    const std::optional<HouseSets> promising =
        screen_ ? std::optional(screen_subsets(*screen_)) : std::nullopt;
    if (promising == HouseSets{}) return std::nullopt;
    find_subsets(board_, keep, [&](Choice::Kind kind, unsigned house) {
        return !promising || ((*promising)[kind] >> house & 1) != 0;
    });
    return simplest;
}

Reservations::HouseSets Reservations::screen_subsets(Screen& screen) const {
    const LaneCells cells{screen.lanes.cells.data(), 0};
    const std::span<const std::uint64_t> before = board_.bits_of_cells();
    for (std::size_t cell = 0; cell < before.size(); ++cell)
        cells[cell] = static_cast<Candidates>(before[cell]);
    HouseSets houses{};
    if (!screen.subsets.apply(cells)) return houses;
    for (std::size_t cell = 0; cell < before.size(); ++cell) {
        if (cells[cell] == before[cell]) continue;
        const CellPlace at = board_.places()[cell];
        houses[Choice::row] |= 1U << at.row;
        houses[Choice::column] |= 1U << at.column;
        houses[Choice::box] |= 1U << at.box;
    }
    return houses;
}

}  // namespace sudokugen::detail
