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

    /// Finds the trials of the least depth, and returns that. Nothing if none fails.
    std::optional<unsigned> find_soonest(const Watch& watch);
    /// Finds all that fail.
    void find_all(const Watch& watch);
    /// Their candidates, cell by cell.
    std::span<const Candidate> found() const { return found_; }

private:
    /// A blank cell, and some of its candidates: those from the digit `first` on that a word has room for.
    struct Blank {
        std::uint64_t digits;
        std::uint16_t row, column, first;
        std::uint16_t right;  ///< Its digit in the solution, from 1, or 0.
    };

    void list_candidates(const CellHouses& houses, std::span<const Blank> blanks);
    void number_choices(const CellHouses& houses);
    std::optional<unsigned> run(bool wants_only_soonest, const Watch& watch);

    std::vector<Blank> blanks_;
    bool has_four_choices_each_ = false;
    /// By choice: first the cells, then each digit of each house. Those that are open are numbered from 0.
    std::vector<std::uint32_t> numbers_;
    std::uint32_t choices_ = 0;
    std::vector<Candidate> candidates_;
    std::vector<trials::Member> members_;
    std::uint32_t size_ = 0;
    std::vector<std::uint32_t> tried_;
    std::uint32_t trials_ = 0;
    trials::Room room_;
    std::vector<Candidate> found_;
};

}  // namespace sudokugen::detail
