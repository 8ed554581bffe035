#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/support/watch.hpp"
#include "core/model/cell_houses.hpp"
#include "core/solver/board/board.hpp"
#include "core/solver/lanes/lanes.hpp"
#include "core/solver/trials/trial_sweeps.hpp"

namespace sudokugen::detail {

/// The trials of many candidates of one position, run side by side, for any houses.
///
/// A trial goes in waves. The first places the candidate, and each later one places all the singles that
/// the last has left. Its depth is the wave after which it has a contradiction.
class AllTrials {
public:
    // Each takes a position that has no single and no contradiction. The candidates of `solution` are not
    // tried, since they cannot fail.
    void load(const CellHouses& houses, const Board& board, std::optional<GridView> solution);
    /// Here a filled cell must have no candidates.
    void load(const CellHouses& houses, LaneCells cells, const std::uint8_t* solution);

    /// Catches up with the board that was loaded, if that has only lost candidates since. It is far quicker
    /// than loading, but those that are gone still cost the sweeps their time. If they are too many,
    /// it returns false, and the board should be loaded again.
    bool follow(const Board& board);

    /// Finds the trials of the least depth, and returns that. Nothing if none fails.
    std::optional<unsigned> find_soonest(const Watch& watch);
    /// Finds all that fail.
    void find_all(const Watch& watch);
    /// Their candidates, cell by cell.
    std::span<const Candidate> found() const { return found_; }

private:
    static constexpr std::uint32_t kCountLimit = 8;
    static constexpr std::uint32_t kUnmet = UINT32_MAX;

    /// A blank cell, and some of its candidates: those from the digit `first` on that a word has room for.
    struct Blank {
        std::uint64_t digits;
        std::uint16_t row, column, first;
        std::uint16_t right;  ///< Its digit in the solution, from 1, or 0.
    };

    void list_candidates(const CellHouses& houses, std::span<const Blank> blanks);
    /// `kHouses` is how many each cell has, or 0 if that varies.
    template <unsigned kHouses>
    void build_network(const CellHouses& houses, std::span<const Blank> blanks);
    std::optional<unsigned> run(bool wants_only_soonest, const Watch& watch);

    std::vector<Blank> blanks_;
    /// By choice: first the cells, then each digit of each house. Each is kUnmet, or else
    /// (the choice's number in the network) × kCountLimit + (how many nodes it lists).
    std::vector<std::uint32_t> tallies_;
    std::vector<Candidate> candidates_;
    std::vector<std::uint16_t> is_left_;  ///< By candidate, as in Network.
    std::vector<trials::Member> members_;
    std::vector<trials::FourNodes> choices_;
    std::vector<trials::FourNodes> folds_;
    trials::Network network_{};
    std::vector<std::uint32_t> tried_;
    std::uint32_t trials_ = 0;
    trials::Room room_;
    std::vector<Candidate> found_;
};

}  // namespace sudokugen::detail
