#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// Up to this side a cell's candidates fit one lane.
inline constexpr unsigned kLargestLaneSide = 16;
inline constexpr unsigned kLanes = 32;

/// A bit for each digit, digit 1 lowest.
using Candidates = std::uint16_t;
/// A bit for each lane.
using LaneSet = std::uint32_t;

struct alignas(64) Lanes : std::array<std::uint16_t, kLanes> {};

/// The cells of one lane, in place.
struct LaneCells {
    Lanes* cells;
    unsigned lane;

    Candidates& operator[](std::size_t cell) const { return cells[cell][lane]; }
};

/// The regions of the jigsaws in the lanes, which may differ from lane to lane.
class LaneRegions {
public:
    explicit LaneRegions(Shape shape) : by_cell_(shape.cells()) {}

    void set(LaneSet lanes, const std::uint8_t* regions);
    void copy(unsigned from, unsigned to);
    void write(unsigned lane, std::uint8_t* regions) const;

    /// Laid out as a board's cells. Regions count from 1.
    const std::uint16_t* by_cell() const { return by_cell_[0].data(); }
    /// The cells that any lane has in that region. Where the lanes agree, those are no more than its own.
    std::span<const std::uint16_t> cells_of(unsigned region);

private:
    std::vector<Lanes> by_cell_;
    std::array<std::vector<std::uint16_t>, Regions::max_side + 1> cells_;
    bool are_listed_ = false;
};

/// 32 puzzles, each in its own 16-bit lane, with a vector for each cell:
///
///               lane 0       lane 1           lane 31
///              ┌───────────┬───────────┬─────┬───────────┐
///     cell 0   │ 000010000 │ 111111111 │  …  │ 001000110 │    bit d: digit d + 1 may stand here
///     cell 1   │ 101100001 │ 000000100 │  …  │ 001000010 │
///       ⋮      │           │           │     │           │
///     cell 80  │ 000000010 │ 110011000 │  …  │ 100000000 │
///              └───────────┴───────────┴─────┴───────────┘
///
/// Every rule is then AND and OR between the vectors of a house, for all digits and all puzzles at once.
/// Nothing moves between lanes or between bits, so any box shape and any vector width take the same code.
struct LaneBoard {
    /// A copy shares its regions with the original.
    explicit LaneBoard(Shape its_shape);

    Candidates all_digits() const { return static_cast<Candidates>((1U << shape.side()) - 1); }

    Shape shape;
    std::vector<Lanes> cells;
    /// Empty unless there are diagonals, windows or regions. Then it has the cells of each house but the
    /// regions, in the order of `Houses::kinds`.
    std::vector<std::uint16_t> houses;
    std::shared_ptr<LaneRegions> regions;
};

/// What a sweep found. It says nothing of the lanes that were not asked for.
struct Sweep {
    static constexpr std::uint16_t kNoCell = 0xFFFF;

    /// Where to guess, or kNoCell if there is no good place. Set by `choose_guesses`.
    Lanes guess_cell;
    LaneSet dead;     ///< A cell has no candidate, or a digit no place.
    LaneSet changed;  ///< Another sweep may find more.
    LaneSet moving;   ///< Changed in the sweep's second half, so that a guess would be premature.
    LaneSet open;     ///< Some cell has several candidates, or had until the last changes.

    Sweep& cleared() {
        dead = changed = moving = open = 0;
        return *this;
    }
};

/// Applies singles and locked candidates once along the bands, then once along the stacks; or once to all
/// regions and lines. Diagonals and windows get only singles.
void sweep_locked(LaneBoard& board, LaneSet busy, Sweep& found);

enum class Guessing { quickly, carefully };

/// Picks a cell with two candidates for each of the lanes.
void choose_guesses(const LaneBoard& board, LaneSet lanes, Guessing guessing, Sweep& found);

/// Applies hidden singles once, and perhaps naked ones, to puzzles that have a solution. The `fresh` lanes
/// have had no sweep yet. Finds `changed` and `open`.
void sweep_singles(LaneBoard& board, LaneSet busy, bool takes_naked, LaneSet fresh, Sweep& found);

/// What an observer learns of the sweeps of hidden singles.
struct SinglesLog {
    Lanes naked_single;                  ///< The first blank that has one candidate now, or kNoCell.
    std::vector<Lanes> sweeps_as_blank;  ///< By cell: how many sweeps have left it blank.
};

/// The same for rows, columns and boxes only, without naked singles, and with a log. A sweep fills just the
/// cells that are hidden singles when it starts, so they could be filled in any order.
void sweep_hidden_singles(LaneBoard& board, LaneSet busy, LaneSet fresh, Sweep& found, SinglesLog& log);

/// Applies both kinds of single once. Finds `changed` and `dead`.
void sweep_trials(LaneBoard& board, LaneSet busy, Sweep& found);

void copy_lanes(const LaneBoard& from, LaneSet lanes, LaneBoard& to);

constexpr LaneSet only(unsigned lane) {
    return LaneSet{1} << lane;
}

template <class Visit>
void for_each_lane(LaneSet lanes, Visit visit) {
    for (; lanes != 0; lanes &= lanes - 1) visit(static_cast<unsigned>(std::countr_zero(lanes)));
}

constexpr Candidates candidate_of(unsigned digit) {
    return static_cast<Candidates>(1U << (digit - 1));
}

template <class Set>
constexpr bool has_several(Set set) {
    return (set & (set - 1)) != 0;
}

/// Puts a puzzle's clues and any regions into a lane. One that is no digit leaves its cell without
/// candidates.
void load_puzzle(const std::uint8_t* puzzle, unsigned lane, LaneBoard& board);

}  // namespace sudokugen::detail
