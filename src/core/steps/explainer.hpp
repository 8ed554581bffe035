#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/support/watch.hpp"
#include "core/solver/trials/all_trials.hpp"
#include "core/steps/last_blanks.hpp"
#include "core/steps/openings.hpp"
#include "core/steps/patterns.hpp"
#include "core/steps/reservations.hpp"
#include "core/steps/single_houses.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen::detail {

/// What `write_order` writes for one puzzle.
inline std::size_t order_bytes(Shape shape) {
    return kNumbersOfAFill * shape.cells() * shape.cell_bytes();
}

/// Solves a batch's puzzles, always by the simplest rule that applies. It is quickest to ask for them in
/// order.
class Explainer {
public:
    Explainer(const Batch& puzzles, const std::uint8_t* solutions, const Watch& watch);
    Explainer(const Explainer&) = delete;
    Explainer& operator=(const Explainer&) = delete;

    /// The puzzle must have exactly one solution, which is at its place in `solutions`.
    void explain(std::size_t i, Explanation& explanation);
    /// The same steps, kept only as a Fill for each cell.
    void write_order(std::size_t i, std::uint8_t* order);
    /// For a puzzle that has no solution.
    Explanation explain_failure(std::size_t i);

private:
    GridView solution_of(std::size_t i) const;
    std::span<const Fill<std::uint8_t>> opening_of(std::size_t i);
    template <class Recorder>
    void solve(std::size_t i, Recorder recorder);
    template <class Recorder>
    bool play_opening(std::size_t i, Recorder& recorder);
    template <class Recorder>
    void solve_board(GridView solution, Recorder& recorder);
    template <class Recorder>
    void place_singles(GridView solution, Recorder& recorder);
    template <class Recorder>
    void fill_last_blanks(GridView solution, Recorder& recorder);
    void load(GridView position);
    void place(Candidate candidate);
    template <class Recorder>
    bool erase_by_trial(GridView solution, Recorder& recorder);
    Candidate guess(GridView solution) const;

    Batch puzzles_;
    const std::uint8_t* solutions_;
    std::optional<Openings> openings_;           ///< Nothing for a shape that the lanes do not serve.
    std::optional<SingleHouses> single_houses_;  ///< Made on first use, since an order names no houses.
    Range in_lanes_{0, 0};
    Board board_;
    const Watch& watch_;
    std::optional<CellHouses> houses_;
    std::optional<LastBlanks> last_blanks_;
    Reservations reservations_{board_};
    Patterns patterns_{board_};
    AllTrials trials_;
    bool has_tried_ = false;             ///< Whether `trials_` have been loaded for this puzzle.
    std::vector<Single> naked_singles_;  ///< They wait while there is a hidden one.
};

}  // namespace sudokugen::detail
