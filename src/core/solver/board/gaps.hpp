// Serves rows, columns and boxes only.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "core/model/houses.hpp"
#include "core/solver/board/bits.hpp"
#include "core/solver/board/board.hpp"

namespace sudokugen::detail {

/// What a partly filled grid still lacks. It stores no candidates, so filling or emptying a cell changes only
/// twelve sets. The candidates of any Choice are then the AND of three of them:
///
///     choice          its bits   first set           second set               third set
///     cell (r, c)     digits     row r lacks it      column c lacks it        the box lacks it
///     d in row r      columns    the cell is blank   the column lacks d       the box there lacks d
///     d in column c   rows       the cell is blank   the row lacks d          the box there lacks d
///     d in box b      its cells  the cell is blank   the cell's row lacks d   the cell's column lacks d
///
/// A bit that just two of the sets have is a placement with one digit in its way.
template <std::size_t kWords>
class Gaps {
public:
    using Set = Bits<kWords>;
    /// The numbers of three sets, for `operator[]`.
    using Conditions = std::array<std::size_t, 3>;

    /// An empty grid.
    explicit Gaps(Shape shape)
        : side_(shape.side()),
          bands_(shape.box_cols()),
          stacks_(shape.box_rows()),
          sets_per_digit_(2 * (1 + bands_ + stacks_)),
          sets_(side_ * (6 + sets_per_digit_)),
          rows_of_band_(bands_),
          columns_of_stack_(stacks_),
          row_of_box_(shape.box_rows()),
          column_of_box_(shape.box_cols()) {
        Set all;
        for (unsigned i = 0; i < side_; ++i) {
            all.toggle(i);
            rows_of_band_[i / shape.box_rows()].toggle(i);
            columns_of_stack_[i / shape.box_cols()].toggle(i);
            row_of_box_[i / shape.box_cols()].toggle(i);
            column_of_box_[i % shape.box_cols()].toggle(i);
        }
        std::fill(sets_.begin(), sets_.end(), all);
    }

    /// Fills a cell, or empties it again. Digits count from 0, and none may come twice in a house.
    [[gnu::always_inline]] void toggle(CellPlace at, unsigned digit) {
        Set* const sets = sets_.data();
        const auto toggle_house = [&](std::size_t house, unsigned position) __attribute__((always_inline)) {
            sets[digits_lacking_in(house)].toggle(digit);
            sets[blanks_in(house)].toggle(position);
        };
        toggle_house(at.row, at.column);
        toggle_house(side_ + at.column, at.row);
        toggle_house(2 * side_ + at.box, at.in_box);
        sets[columns_lacking(digit)].toggle(at.column);
        sets[rows_lacking(digit)].toggle(at.row);
        const auto toggle_all = [&](std::size_t set, const Set& bits) { sets[set] = sets[set] ^ bits; };
        toggle_all(boxes_lacking_in_band(digit, at.band), columns_of_stack_[at.stack]);
        toggle_all(rows_lacking_in_band(digit, at.band), row_of_box_[at.row_in_box]);
        toggle_all(boxes_lacking_in_stack(digit, at.stack), rows_of_band_[at.band]);
        toggle_all(columns_lacking_in_stack(digit, at.stack), column_of_box_[at.column_in_box]);
    }

    /// For the choice of that kind which has `digit` at `at` among its candidates.
    [[gnu::always_inline]] Conditions conditions_of(Choice::Kind kind, CellPlace at, unsigned digit) const {
        if (kind == Choice::cell)
            return {digits_lacking_in(at.row), digits_lacking_in(side_ + at.column),
                    digits_lacking_in(2 * side_ + at.box)};
        if (kind == Choice::row)
            return {blanks_in(at.row), columns_lacking(digit), boxes_lacking_in_band(digit, at.band)};
        if (kind == Choice::column)
            return {blanks_in(side_ + at.column), rows_lacking(digit),
                    boxes_lacking_in_stack(digit, at.stack)};
        return {blanks_in(2 * side_ + at.box), rows_lacking_in_band(digit, at.band),
                columns_lacking_in_stack(digit, at.stack)};
    }

    const Set& operator[](std::size_t number) const { return sets_[number]; }

    /// The candidates of that choice, if it is still open.
    [[gnu::always_inline]] Set candidates_of(Choice::Kind kind, CellPlace at, unsigned digit) const {
        const auto [first, second, third] = conditions_of(kind, at, digit);
        return sets_[first] & sets_[second] & sets_[third];
    }

    /// Of the row, the column or the box of that cell.
    [[gnu::always_inline]] Set blanks_of(Choice::Kind kind, CellPlace at) const {
        return sets_[conditions_of(kind, at, 0)[0]];
    }

private:
    // Houses are numbered: the rows, then the columns, then the boxes.
    static std::size_t digits_lacking_in(std::size_t house) { return 2 * house; }
    static std::size_t blanks_in(std::size_t house) { return 2 * house + 1; }
    std::size_t columns_lacking(std::size_t digit) const { return 6 * side_ + digit * sets_per_digit_; }
    std::size_t rows_lacking(std::size_t digit) const { return columns_lacking(digit) + 1; }
    /// As the columns of those boxes.
    std::size_t boxes_lacking_in_band(std::size_t digit, std::size_t band) const {
        return columns_lacking(digit) + 2 + 2 * band;
    }
    /// As cells of a box.
    std::size_t rows_lacking_in_band(std::size_t digit, std::size_t band) const {
        return boxes_lacking_in_band(digit, band) + 1;
    }
    /// As the rows of those boxes.
    std::size_t boxes_lacking_in_stack(std::size_t digit, std::size_t stack) const {
        return boxes_lacking_in_band(digit, bands_ + stack);
    }
    /// As cells of a box.
    std::size_t columns_lacking_in_stack(std::size_t digit, std::size_t stack) const {
        return boxes_lacking_in_stack(digit, stack) + 1;
    }

    std::size_t side_;
    std::size_t bands_;
    std::size_t stacks_;
    std::size_t sets_per_digit_;
    std::vector<Set> sets_;
    std::vector<Set> rows_of_band_;
    std::vector<Set> columns_of_stack_;
    std::vector<Set> row_of_box_;
    std::vector<Set> column_of_box_;
};

}  // namespace sudokugen::detail
