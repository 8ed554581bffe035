// Serves rows, columns and boxes only.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// Finds locked candidates where the lines of one kind cross the boxes. A segment is the cells that a line
/// and a box share. It takes a band of lines at a time, which has as many boxes as lines:
///
///                 box 0   box 1   box 2
///     line 0    │ S S S │ L L L │ L L L │    A digit of the segment S is locked if it is also in the rest of
///     line 1    │ B B B │       │       │    the line, L, or in the rest of the box, B, but not in both.
///     line 2    │ B B B │       │       │
///
/// `kOrder` is the side of a square box, or 0 for any box.
template <std::size_t kWords, unsigned kOrder, Choice::Kind kLine>
class SegmentFinder {
public:
    explicit SegmentFinder(const Board& board) : board_(board) {}

    /// False if `goes_on_after(taker, taken)` has had enough.
    template <class GoesOn>
    bool find(GoesOn goes_on_after) {
        for (unsigned first_line = 0; first_line < lines() * length(); first_line += lines()) {
            std::fill_n(in_line_.begin(), lines(), Tally());
            std::fill_n(in_box_.begin(), lines(), Tally());
            for_each_segment(first_line, [&](unsigned line, unsigned box, const Digits& digits) {
                in_line_[line].add(digits);
                in_box_[box].add(digits);
            });
            bool goes_on = true;
            for_each_segment(first_line, [&](unsigned line, unsigned box, const Digits& digits) {
                (digits & (in_line_[line].twice ^ in_box_[box].twice)).for_each([&](unsigned digit) {
                    if (!goes_on) return;
                    const auto choices =
                        board_.choices_of(candidate_at(first_line + line, box * length(), digit));
                    goes_on = in_line_[line].twice.has(digit)
                                  ? goes_on_after(choices[Choice::box], choices[kLine])
                                  : goes_on_after(choices[kLine], choices[Choice::box]);
                });
            });
            if (!goes_on) return false;
        }
        return true;
    }

private:
    using Digits = Bits<kWords>;

    /// The digits that are in at least one segment, and in at least two.
    struct Tally {
        Digits once, twice;

        void add(const Digits& digits) {
            twice = twice | (once & digits);
            once = once | digits;
        }
    };

    /// In a band.
    unsigned lines() const {
        return kOrder != 0            ? kOrder
               : kLine == Choice::row ? board_.shape().box_rows()
                                      : board_.shape().box_cols();
    }
    /// The cells in a segment.
    unsigned length() const {
        return kOrder != 0            ? kOrder
               : kLine == Choice::row ? board_.shape().box_cols()
                                      : board_.shape().box_rows();
    }

    static Candidate candidate_at(std::size_t line, std::size_t along, unsigned digit) {
        const auto narrow = [](std::size_t value) { return static_cast<std::uint16_t>(value); };
        if (kLine == Choice::column) std::swap(line, along);
        return {narrow(line), narrow(along), narrow(digit)};
    }

    [[gnu::always_inline]] Digits digits_at(std::size_t line, std::size_t along) const {
        if constexpr (kOrder != 0) {
            constexpr std::size_t kSide = std::size_t{kOrder} * kOrder;
            return {
                {board_.bits_of_cells()[kLine == Choice::row ? line * kSide + along : along * kSide + line]}};
        }
        const Candidate cell = candidate_at(line, along, 0);
        return board_.bits_of<kWords>({Choice::cell, cell.row, cell.column});
    }

    template <class Visit>
    [[gnu::always_inline]] void for_each_segment(unsigned first_line, Visit visit) const {
        for (unsigned line = 0; line < lines(); ++line) {
            for (unsigned box = 0; box < lines(); ++box) {
                Digits digits;
                for (unsigned i = 0; i < length(); ++i)
                    digits = digits | digits_at(first_line + line, box * length() + i);
                visit(line, box, digits);
            }
        }
    }

    const Board& board_;
    /// A segment has at least two cells, so a band has at most half the lines.
    std::array<Tally, kOrder != 0 ? kOrder : Digits::kSize / 2> in_line_, in_box_;
};

}  // namespace sudokugen::detail
