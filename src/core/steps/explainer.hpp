#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/support/watch.hpp"
#include "core/solver/board/deductions.hpp"
#include "core/steps/openings.hpp"
#include "sudokugen/explain.hpp"

namespace sudokugen::detail {

/// What `write_order` writes for one puzzle.
inline std::size_t order_bytes(Shape shape) {
    return kNumbersOfAFill * shape.cells() * shape.cell_bytes();
}

/// Solves a batch's puzzles, always by the simplest rule that applies. Any that is asked for must have
/// exactly one solution, which is at its place in `solutions`. It is quickest to ask for them in order.
class Explainer {
public:
    Explainer(const Batch& puzzles, const std::uint8_t* solutions, const Watch& watch);

    void explain(std::size_t i, Explanation& explanation);
    /// The same steps, kept only as a Fill for each cell.
    void write_order(std::size_t i, std::uint8_t* order);

private:
    GridView solution_of(std::size_t i) const;
    /// Nothing if the side is too large for the lanes, or there are other houses than rows, columns and
    /// boxes.
    std::span<const Fill<std::uint8_t>> opening_of(std::size_t i);
    template <class Number>
    void write_order_on_board(std::size_t i, std::uint8_t* order);
    template <class Recorder>
    void solve_board(GridView solution, Recorder& recorder);
    template <class Recorder>
    void place_singles(Recorder& recorder);
    std::optional<Reservation> find_simplest_reservation();
    std::optional<Candidate> find_failing_trial(GridView solution);
    Candidate guess(GridView solution) const;

    Batch puzzles_;
    const std::uint8_t* solutions_;
    std::optional<Openings> openings_;
    Range in_lanes_{0, 0};
    Board board_;
    const Watch& watch_;
    std::vector<Single> naked_singles_;  ///< They wait while there is a hidden one.
};

}  // namespace sudokugen::detail
