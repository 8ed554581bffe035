#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <vector>

#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// Singles alone, on a puzzle whose solution is known, for sides up to 64 · kWords. It is quicker
/// than a Board because it stores no candidates. They follow from the houses, as in ClueMasks, and each of
/// Board's choices only counts its wrong ones. At 0 it names a cell that can be filled.
template <std::size_t kWords>
class SinglesBoard {
public:
    using Mark = std::size_t;

    SinglesBoard(Shape shape, bool takes_naked)
        : side_(shape.side()),
          cells_(side_ * side_),
          takes_naked_(takes_naked),
          places_(cells_),
          cell_in_box_(cells_),
          cell_of_(4 * shape.cells()),
          digits_(cells_),
          is_blank_(cells_),
          wrong_(4 * shape.cells()),
          singles_(4 * shape.cells() + 1),
          bands_(shape.box_cols()),
          stacks_(shape.box_rows()),
          lines_in_box_{std::vector<Set>(shape.box_rows()), std::vector<Set>(shape.box_cols())} {
        const unsigned rows = shape.box_rows();
        const unsigned cols = shape.box_cols();
        const auto byte = [](unsigned value) { return static_cast<std::uint8_t>(value); };
        for (unsigned cell = 0; cell < cells_; ++cell) {
            const unsigned r = cell / side_;
            const unsigned c = cell % side_;
            const Place place = places_[cell] = {byte(r),
                                                 byte(c),
                                                 byte(r - r % rows + c / cols),
                                                 byte(r % rows * cols + c % cols),
                                                 byte(r / rows),
                                                 byte(c / cols),
                                                 byte(r % rows),
                                                 byte(c % cols)};
            cell_in_box_[place.box * side_ + place.in_box] = static_cast<std::uint16_t>(cell);
            if (r == 0) stacks_[place.stack].toggle(c);
            if (c == 0) bands_[place.band].toggle(r);
            if (place.box != 0) continue;
            lines_in_box_[0][r].toggle(place.in_box);
            lines_in_box_[1][c].toggle(place.in_box);
        }
    }

    void set_solution(GridView solution) {
        for (unsigned cell = 0; cell < cells_; ++cell) {
            digits_[cell] = static_cast<std::uint16_t>(solution(places_[cell].row, places_[cell].column) - 1);
            for (const unsigned choice : choices_of(cell, digits_[cell]))
                cell_of_[choice] = static_cast<std::uint16_t>(cell);
        }
    }

    void load(GridView puzzle) {
        houses_.assign(std::size_t{3} * side_, {});
        lacks_.assign(std::size_t{side_} * pairs_per_digit(), {});
        std::fill(wrong_.begin(), wrong_.end(), 0);
        std::fill(is_blank_.begin(), is_blank_.end(), 0);
        filled_.clear();
        std::vector<unsigned> blanks;
        for (unsigned cell = 0; cell < cells_; ++cell) {
            if (puzzle(places_[cell].row, places_[cell].column) == 0) blanks.push_back(cell);
        }
        for (const unsigned cell : blanks) toggle(cell);
        for (const unsigned cell : blanks) {
            wrong_digits(cell).for_each([&](unsigned digit) {
                for (const unsigned choice : choices_of(cell, digit)) ++wrong_[choice];
            });
        }
        next_single_ = end_of_singles_ = singles_.data();
        for (const unsigned cell : blanks) {
            for (const unsigned choice : choices_of(cell, digits_[cell])) {
                if (wrong_[choice] == 0) *end_of_singles_++ = choice;
            }
        }
    }

    bool is_filled(unsigned cell) const { return is_blank_[cell] == 0; }

    /// Fills one single. False if there is none.
    bool deduce() {
        while (next_single_ != end_of_singles_) {
            const unsigned choice = *next_single_++;
            if (is_filled(cell_of_[choice]) || (!takes_naked_ && choice < cells_)) continue;
            fill(cell_of_[choice]);
            return true;
        }
        return false;
    }

    void fill(unsigned cell) {
        const Place at = places_[cell];
        const unsigned digit = digits_[cell];
        const unsigned side = side_;
        const Set other_digits = wrong_digits(cell);
        const Pair* const lacks = &lacks_[std::size_t{digit} * pairs_per_digit()];
        const Pair& band = lacks[1 + at.band];
        const Pair& stack = lacks[1 + bands_.size() + at.stack];
        Set in_row = houses_[at.row].second & lacks->first & band.first;
        Set in_column = houses_[side + at.column].second & lacks->second & stack.first;
        const Set in_box = houses_[2 * side + at.box].second &
                           (band.second ^ lines_in_box_[0][at.row_in_box]) &
                           (stack.second ^ lines_in_box_[1][at.column_in_box]);
        in_row.toggle(at.column);
        in_column.toggle(at.row);
        toggle(cell);
        filled_.push_back(cell);

        // The counts are bytes, which may alias anything, so all that the loops need is held in locals.
        std::uint8_t* const wrong = wrong_.data();
        const Place* const places = places_.data();
        const std::uint16_t* const box_cells = &cell_in_box_[std::size_t{at.box} * side];
        unsigned* end = end_of_singles_;
        const unsigned rows = cells_ + digit;
        const unsigned columns = rows + cells_;
        const unsigned boxes = columns + cells_;
        const auto lose = [&](unsigned a, unsigned b, unsigned c) {
            for (const unsigned choice : {a, b, c}) {
                *end = choice;
                end += --wrong[choice] == 0 ? 1 : 0;
            }
        };
        const std::array<unsigned, 4> own = choices_of(cell, 0);
        other_digits.for_each([&](unsigned other) { lose(own[1] + other, own[2] + other, own[3] + other); });
        in_row.for_each([&](unsigned column) {
            const unsigned rival = at.row * side + column;
            lose(rival, columns + column * side, boxes + places[rival].box * side);
        });
        in_column.for_each([&](unsigned row) {
            const unsigned rival = row * side + at.column;
            lose(rival, rows + row * side, boxes + places[rival].box * side);
        });
        in_box.for_each([&](unsigned position) {
            const unsigned rival = box_cells[position];
            lose(rival, rows + places[rival].row * side, columns + places[rival].column * side);
        });
        end_of_singles_ = end;
    }

    /// There must be no single left. Each mark is undone once, the last one first.
    Mark mark() {
        saved_.insert(saved_.end(), wrong_.begin(), wrong_.end());
        return filled_.size();
    }

    void undo(Mark mark) {
        for (; filled_.size() > mark; filled_.pop_back()) toggle(filled_.back());
        std::memcpy(wrong_.data(), &saved_[saved_.size() - wrong_.size()], wrong_.size());
        saved_.resize(saved_.size() - wrong_.size());
        next_single_ = end_of_singles_ = singles_.data();
    }

private:
    struct Set {
        std::array<std::uint64_t, kWords> words{};

        void toggle(unsigned bit) {
            for (unsigned i = 0; i < kWords; ++i)
                words[i] ^= std::uint64_t{kWords == 1 || bit / 64 == i} << bit % 64;
        }
        friend Set operator&(Set a, const Set& b) {
            for (unsigned i = 0; i < kWords; ++i) a.words[i] &= b.words[i];
            return a;
        }
        friend Set operator^(Set a, const Set& b) {
            for (unsigned i = 0; i < kWords; ++i) a.words[i] ^= b.words[i];
            return a;
        }
        template <class Visit>
        [[gnu::always_inline]] void for_each(Visit visit) const {
            for (unsigned i = 0; i < kWords; ++i) {
                for (std::uint64_t rest = words[i]; rest != 0; rest &= rest - 1)
                    visit(i * 64 + static_cast<unsigned>(std::countr_zero(rest)));
            }
        }
    };

    struct Pair {
        Set first;
        Set second;
    };

    struct Place {
        std::uint8_t row, column, box, in_box, band, stack, row_in_box, column_in_box;
    };

    std::size_t pairs_per_digit() const { return 1 + bands_.size() + stacks_.size(); }

    std::array<unsigned, 4> choices_of(unsigned cell, unsigned digit) const {
        const Place at = places_[cell];
        return {cell, cells_ + at.row * side_ + digit, 2 * cells_ + at.column * side_ + digit,
                3 * cells_ + at.box * side_ + digit};
    }

    Set wrong_digits(unsigned cell) const {
        const Place at = places_[cell];
        Set digits =
            houses_[at.row].first & houses_[side_ + at.column].first & houses_[2 * side_ + at.box].first;
        digits.toggle(digits_[cell]);
        return digits;
    }

    /// Empties a cell, or fills it again.
    void toggle(unsigned cell) {
        const Place at = places_[cell];
        const unsigned digit = digits_[cell];
        is_blank_[cell] ^= 1;
        const auto toggle_house = [&](unsigned house, unsigned position) {
            houses_[house].first.toggle(digit);
            houses_[house].second.toggle(position);
        };
        toggle_house(at.row, at.column);
        toggle_house(side_ + at.column, at.row);
        toggle_house(2 * side_ + at.box, at.in_box);
        Pair* const lacks = &lacks_[std::size_t{digit} * pairs_per_digit()];
        lacks->first.toggle(at.column);
        lacks->second.toggle(at.row);
        Pair& band = lacks[1 + at.band];
        Pair& stack = lacks[1 + bands_.size() + at.stack];
        band = {band.first ^ stacks_[at.stack], band.second ^ lines_in_box_[0][at.row_in_box]};
        stack = {stack.first ^ bands_[at.band], stack.second ^ lines_in_box_[1][at.column_in_box]};
    }

    unsigned side_;
    unsigned cells_;
    bool takes_naked_;
    std::vector<Place> places_;
    std::vector<std::uint16_t> cell_in_box_;
    std::vector<std::uint16_t> cell_of_;  ///< For each choice, the cell of its right candidate.
    std::vector<std::uint16_t> digits_;
    std::vector<std::uint16_t> is_blank_;
    std::vector<std::uint8_t> wrong_;
    std::vector<unsigned> singles_;
    std::vector<Set> bands_;   ///< The rows of each.
    std::vector<Set> stacks_;  ///< The columns of each.
    std::array<std::vector<Set>, 2> lines_in_box_;
    /// For each row, column and box: the digits that it lacks, and its blanks.
    std::vector<Pair> houses_;
    /// For each digit: the columns and rows that lack it; then for each band and stack, the boxes that lack
    /// it as cells of a line, and the lines that lack it as cells of a box.
    std::vector<Pair> lacks_;
    unsigned* next_single_ = nullptr;
    unsigned* end_of_singles_ = nullptr;
    std::vector<unsigned> filled_;
    std::vector<std::uint8_t> saved_;
};

}  // namespace sudokugen::detail
