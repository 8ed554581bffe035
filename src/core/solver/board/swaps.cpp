// Two rows of one band fall into cycles of columns, in each of which both rows have the same digits:
//
//     row a    1  4  2  3  5        the first three columns are a cycle, and so are the last two
//     row b    4  2  1  5  3
//
// Swapping the rows within a cycle changes no house's digits. So it gives another solution, if the board
// allows each digit in its new cell. Cycles that share no cell can be swapped in any combination, and k of
// them give 2^k different solutions.
//
// Serves rows, columns and boxes only.
#include "core/solver/board/swaps.hpp"

#include <vector>

namespace sudokugen::detail {
namespace {

class CycleFinder {
public:
    CycleFinder(const Board& board, GridView solution)
        : board_(board),
          solution_(solution),
          side_(board.shape().side()),
          is_taken_(board.shape().cells()),
          place_of_(side_) {}

    /// Takes the cycles of two rows, or two columns, that can be swapped and have no cell of an earlier one.
    unsigned take_cycles(bool are_rows, unsigned a, unsigned b) {
        const auto cell_at = [&](unsigned line, unsigned place) {
            return are_rows ? line * side_ + place : place * side_ + line;
        };
        for (unsigned place = 0; place < side_; ++place) place_of_[digit_in(cell_at(a, place))] = place;
        unsigned taken = 0;
        std::vector<bool> is_seen(side_);
        for (unsigned first = 0; first < side_; ++first) {
            cycle_.clear();
            bool can_swap = true;
            for (unsigned place = first; !is_seen[place]; place = place_of_[digit_in(cell_at(b, place))]) {
                is_seen[place] = true;
                cycle_.insert(cycle_.end(), {cell_at(a, place), cell_at(b, place)});
                can_swap = can_swap && can_take(cell_at(a, place), cell_at(b, place)) &&
                           can_take(cell_at(b, place), cell_at(a, place));
            }
            if (cycle_.empty() || !can_swap) continue;
            for (const unsigned cell : cycle_) is_taken_[cell] = true;
            ++taken;
        }
        return taken;
    }

private:
    std::uint16_t digit_in(unsigned cell) const { return candidate_in(solution_, cell).digit; }

    bool can_take(unsigned cell, unsigned from) const {
        Candidate moved = candidate_in(solution_, cell);
        moved.digit = digit_in(from);
        return !is_taken_[cell] && board_.has(moved);
    }

    const Board& board_;
    GridView solution_;
    unsigned side_;
    std::vector<bool> is_taken_;
    std::vector<unsigned> place_of_;  ///< For each digit, where the first of the two lines has it.
    std::vector<unsigned> cycle_;     ///< Its cells.
};

}  // namespace

std::uint64_t count_by_swaps(const Board& board, GridView solution, std::uint64_t limit) {
    const Shape shape = board.shape();
    CycleFinder finder(board, solution);
    std::uint64_t solutions = 1;
    for (const bool are_rows : {true, false}) {
        const unsigned lines_in_box = are_rows ? board.houses().band_height() : board.houses().stack_width();
        for (unsigned a = 0; a < shape.side(); ++a) {
            for (unsigned b = a + 1; b % lines_in_box != 0 && solutions < limit; ++b) {
                for (unsigned cycles = finder.take_cycles(are_rows, a, b); cycles > 0; --cycles)
                    solutions = solutions > limit / 2 ? limit : 2 * solutions;
            }
        }
    }
    return solutions;
}

}  // namespace sudokugen::detail
