// A move turns a minimal puzzle into another of the same grid:
//
//  1. Take a random clue away. One that shares its box and a line with another is three times as likely.
//  2. Give each blank a random key, which is the larger the more clues share its box and its row or column.
//  3. Of the blanks whose keys are small enough, add the first that leaves one solution. If none does,
//     add the very first and look again, a few times.
//  4. Take away each clue that is no longer needed, in the order of their keys.
//
// A move asks only whether a puzzle has one solution. So neither the solver, nor what is remembered to spare
// it questions, has any say in the result.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <unordered_set>

#include "base/random/stream.hpp"
#include "base/support/watch.hpp"
#include "core/puzzles/extreme/cell_set.hpp"

namespace sudokugen::detail::extreme {

struct Move {
    CellSet from;  ///< From all the cells, a move only digs.
    Stream::Start draws;
    CellSet result = 0;  ///< Empty if the move has failed.
};

struct HashOfCells {
    std::size_t operator()(CellSet cells) const {
        return mix(static_cast<std::uint64_t>(cells) ^ mix(static_cast<std::uint64_t>(cells >> 64)));
    }
};

/// Minimal puzzles of the grid.
using PuzzleSet = std::unordered_set<CellSet, HashOfCells>;

/// Makes moves within one grid, one in each vector lane.
class MoveMaker {
public:
    virtual ~MoveMaker() = default;

    /// It is quickest if the moves from one puzzle come in a row.
    virtual void make(std::span<Move> moves, const Watch& watch) = 0;
};

/// `minimal` may grow between the rounds of moves.
std::unique_ptr<MoveMaker> start_moves(const std::uint8_t* solution, const PuzzleSet& minimal);

}  // namespace sudokugen::detail::extreme
