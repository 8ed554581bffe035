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

#include <algorithm>
#include <bit>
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
    void take_cycles(bool are_rows, unsigned a, unsigned b, std::vector<SwapFamily::Cycle>& taken) {
        const auto cell_at = [&](unsigned line, unsigned place) {
            return are_rows ? line * side_ + place : place * side_ + line;
        };
        for (unsigned place = 0; place < side_; ++place) place_of_[digit_in(cell_at(a, place))] = place;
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
            taken.push_back(cycle_);
        }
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
    SwapFamily::Cycle cycle_;
};

void swap_along(const SwapFamily::Cycle& cycle, Grid& grid) {
    const std::size_t size = grid.shape().cell_bytes();
    std::uint8_t* const cells = grid.bytes().data();
    for (std::size_t i = 0; i < cycle.size(); i += 2)
        std::swap_ranges(cells + cycle[i] * size, cells + (cycle[i] + 1) * size, cells + cycle[i + 1] * size);
}

}  // namespace

SwapFamily::SwapFamily(const Board& board, GridView solution) : first_(solution) {
    CycleFinder finder(board, solution);
    for (const bool are_rows : {true, false}) {
        const unsigned lines_in_box = are_rows ? board.houses().band_height() : board.houses().stack_width();
        for (unsigned a = 0; a < board.shape().side(); ++a) {
            for (unsigned b = a + 1; b % lines_in_box != 0 && cycles_.size() < kMostCycles; ++b)
                finder.take_cycles(are_rows, a, b, cycles_);
        }
    }
    cycles_.resize(std::min(cycles_.size(), kMostCycles));
}

bool SwapFamily::has(GridView grid) const {
    // One cell of each cycle says which member it would have to be.
    Grid member = first_;
    for (const Cycle& cycle : cycles_) {
        if (candidate_in(grid, cycle[0]) != candidate_in(first_, cycle[0])) swap_along(cycle, member);
    }
    return std::ranges::equal(member.bytes(), grid.bytes());
}

void SwapFamily::for_each_member(const std::function<bool(GridView)>& goes_on) const {
    // In the order of the Gray code, which takes one swap a step.
    Grid member = first_;
    for (std::uint64_t step = 1; goes_on(member) && step < size(); ++step)
        swap_along(cycles_[static_cast<unsigned>(std::countr_zero(step))], member);
}

}  // namespace sudokugen::detail
