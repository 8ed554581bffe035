// Serves rows, columns and boxes only.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <vector>

#include "core/solver/board/gaps.hpp"

namespace sudokugen::detail {

/// Singles alone, on a puzzle whose solution is known, for sides up to 64 · kWords. It is quicker
/// than a Board because it stores no candidates. They follow from the houses, as in Gaps, and each of
/// Board's choices only counts its wrong ones. At 0 it names a cell that can be filled.
///
/// It keeps those sets itself, since going through Gaps made digging at side 100 a seventh slower.
template <std::size_t kWords>
class SinglesBoard {
public:
    using Mark = std::size_t;

    SinglesBoard(Shape shape, bool takes_naked)
        : side_(shape.side()),
          cells_(side_ * side_),
          takes_naked_(takes_naked),
          places_(Houses(shape).list_places()),
          cell_in_box_(cells_),
          cell_of_(4 * shape.cells()),
          digits_(cells_),
          is_blank_(cells_),
          wrong_(4 * shape.cells()),
          singles_(4 * shape.cells() + 1),
          bands_(shape.box_cols()),
          stacks_(shape.box_rows()),
          rows_of_box_(shape.box_rows()),
          columns_of_box_(shape.box_cols()) {
        for (unsigned cell = 0; cell < cells_; ++cell) {
            const CellPlace at = places_[cell];
            cell_in_box_[at.box * side_ + at.in_box] = static_cast<std::uint16_t>(cell);
            if (at.row == 0) stacks_[at.stack].toggle(at.column);
            if (at.column == 0) bands_[at.band].toggle(at.row);
            if (at.box != 0) continue;
            rows_of_box_[at.row].toggle(at.in_box);
            columns_of_box_[at.column].toggle(at.in_box);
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
        lacks_.assign(std::size_t{side_} * lacks_per_digit(), {});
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
        const CellPlace at = places_[cell];
        const unsigned digit = digits_[cell];
        const unsigned side = side_;
        const Set other_digits = wrong_digits(cell);
        const Lack* const lacks = &lacks_[std::size_t{digit} * lacks_per_digit()];
        const Lack& band = lacks[1 + at.band];
        const Lack& stack = lacks[1 + bands_.size() + at.stack];
        const Set in_row = (houses_[at.row].blanks & columns_in(*lacks) & band.boxes) ^ kAlone[at.column];
        const Set in_column =
            (houses_[side + at.column].blanks & rows_in(*lacks) & stack.boxes) ^ kAlone[at.row];
        const Set in_box = houses_[2 * side + at.box].blanks & (band.lines ^ rows_of_box_[at.row_in_box]) &
                           (stack.lines ^ columns_of_box_[at.column_in_box]);
        toggle(cell);
        filled_.push_back(cell);

        // The counts are bytes, which may alias anything, so all that the loops need is held in locals.
        std::uint8_t* const wrong = wrong_.data();
        const CellPlace* const places = places_.data();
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
    using Set = Bits<kWords>;

    /// Each number as a set. Looking one up is quicker than shifting a bit into one of several words.
    static constexpr auto kAlone = [] {
        std::array<Set, Set::kSize> sets{};
        for (unsigned i = 0; i < sets.size(); ++i) sets[i].words[i / 64] = std::uint64_t{1} << i % 64;
        return sets;
    }();

    struct House {
        Set lacking;  ///< Digits.
        Set blanks;   ///< Places in the house.
    };

    /// Where one digit is still lacking, in a band or a stack.
    struct Lack {
        Set boxes;  ///< As the cells of a line that crosses them.
        Set lines;  ///< As the cells of a box that they cross.
    };

    /// The same for the whole grid. It is stored as a Lack, ahead of the digit's bands and stacks.
    static auto& columns_in(auto& whole) { return whole.boxes; }
    static auto& rows_in(auto& whole) { return whole.lines; }

    std::size_t lacks_per_digit() const { return 1 + bands_.size() + stacks_.size(); }

    std::array<unsigned, 4> choices_of(unsigned cell, unsigned digit) const {
        const CellPlace at = places_[cell];
        return {cell, cells_ + at.row * side_ + digit, 2 * cells_ + at.column * side_ + digit,
                3 * cells_ + at.box * side_ + digit};
    }

    Set wrong_digits(unsigned cell) const {
        const CellPlace at = places_[cell];
        return (houses_[at.row].lacking & houses_[side_ + at.column].lacking &
                houses_[2 * side_ + at.box].lacking) ^
               kAlone[digits_[cell]];
    }

    /// Empties a cell, or fills it again.
    void toggle(unsigned cell) {
        const CellPlace at = places_[cell];
        const unsigned digit = digits_[cell];
        is_blank_[cell] ^= 1;
        const Set its_digit = kAlone[digit];
        const auto toggle_house = [&](unsigned number, unsigned position) {
            House& house = houses_[number];
            house = {house.lacking ^ its_digit, house.blanks ^ kAlone[position]};
        };
        toggle_house(at.row, at.column);
        toggle_house(side_ + at.column, at.row);
        toggle_house(2 * side_ + at.box, at.in_box);
        Lack* const lacks = &lacks_[std::size_t{digit} * lacks_per_digit()];
        *lacks = {columns_in(*lacks) ^ kAlone[at.column], rows_in(*lacks) ^ kAlone[at.row]};
        Lack& band = lacks[1 + at.band];
        Lack& stack = lacks[1 + bands_.size() + at.stack];
        band = {band.boxes ^ stacks_[at.stack], band.lines ^ rows_of_box_[at.row_in_box]};
        stack = {stack.boxes ^ bands_[at.band], stack.lines ^ columns_of_box_[at.column_in_box]};
    }

    unsigned side_;
    unsigned cells_;
    bool takes_naked_;
    std::vector<CellPlace> places_;
    std::vector<std::uint16_t> cell_in_box_;
    std::vector<std::uint16_t> cell_of_;  ///< For each choice, the cell of its right candidate.
    std::vector<std::uint16_t> digits_;
    std::vector<std::uint16_t> is_blank_;
    std::vector<std::uint8_t> wrong_;  ///< For each choice, how many wrong candidates it still has.
    std::vector<unsigned> singles_;    ///< A queue of the choices that have none.
    std::vector<Set> bands_;           ///< The rows of each.
    std::vector<Set> stacks_;          ///< The columns of each.
    std::vector<Set> rows_of_box_;     ///< The cells of each, as places in a box.
    std::vector<Set> columns_of_box_;
    /// The rows, then the columns, then the boxes.
    std::vector<House> houses_;
    /// For each digit: the whole grid, then each band, then each stack.
    std::vector<Lack> lacks_;
    unsigned* next_single_ = nullptr;
    unsigned* end_of_singles_ = nullptr;
    std::vector<unsigned> filled_;     ///< The cells that were filled since `load`, in order.
    std::vector<std::uint8_t> saved_;  ///< A copy of `wrong_` for each mark.
};

}  // namespace sudokugen::detail
