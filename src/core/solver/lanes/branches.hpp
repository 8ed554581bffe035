#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/solver/lanes/lanes.hpp"

namespace sudokugen::detail {

struct Guess {
    std::uint16_t cell;
    Candidates digit;
};

/// The branches that a lane has still to search. They are a stack, from whose bottom other lanes may take the
/// largest.
///
///     oldest                                        newest
///     │ guess │ guess │ guess ║  board  │  board  │  board  │
///     └───── the opening ─────┘
///
/// The opening lasts until the first branch ends. Easy puzzles seldom come back to it, so it is kept as mere
/// guesses, from which the puzzle's board is worked out again. A later branch is kept as a whole board.
class Branches {
public:
    bool is_empty() const { return !has_opening() && !has_boards(); }
    /// Whether the oldest branch is one of the opening.
    bool has_opening() const { return first_guess_ < opening_.size(); }
    /// Whether the newest is a board.
    bool has_boards() const { return oldest_ < end_; }

    void clear(bool has_opening) {
        opening_.clear();
        first_guess_ = oldest_ = end_ = 0;
        is_opening_ = has_opening;
    }

    /// Adds the branch in which the lane's next guess is wrong.
    void add(const LaneBoard& board, unsigned lane, Guess guess) {
        if (is_opening_) return opening_.push_back(guess);
        const std::size_t first = std::exchange(end_, end_ + board.cells.size());
        if (end_ > saved_.size()) saved_.resize(2 * end_);
        Candidates* saved = &saved_[first];
#pragma GCC unroll 9
        for (const Lanes& cell : board.cells) *saved++ = cell[lane];
        saved_[first + guess.cell] ^= guess.digit;
    }

    void take_newest_board(unsigned lane, LaneBoard& board) {
        load(end_ -= board.cells.size(), lane, board);
    }

    void take_oldest_board(unsigned lane, LaneBoard& board) {
        load(oldest_, lane, board);
        oldest_ += board.cells.size();
    }

    // For these two, the lane must hold the puzzle.

    void take_newest_guess(unsigned lane, LaneBoard& board) {
        follow(opening_, lane, board);
        opening_.pop_back();
        is_opening_ = false;
    }

    void take_oldest_guess(unsigned lane, LaneBoard& board) {
        follow(std::span(opening_).first(++first_guess_), lane, board);
    }

private:
    void load(std::size_t first, unsigned lane, LaneBoard& board) const {
        const Candidates* saved = &saved_[first];
#pragma GCC unroll 9
        for (Lanes& cell : board.cells) cell[lane] = *saved++;
    }

    /// Makes all the guesses but the last, and rules that one out.
    static void follow(std::span<const Guess> guesses, unsigned lane, LaneBoard& board) {
        for (const Guess guess : guesses.first(guesses.size() - 1))
            board.cells[guess.cell][lane] = guess.digit;
        board.cells[guesses.back().cell][lane] &= static_cast<Candidates>(~guesses.back().digit);
    }

    std::vector<Guess> opening_;
    std::size_t first_guess_ = 0;  ///< Other lanes have taken the branches of those before it.
    bool is_opening_ = false;
    std::vector<Candidates> saved_;
    std::size_t oldest_ = 0;
    std::size_t end_ = 0;
};

}  // namespace sudokugen::detail
