#include "core/methods/redraw/house_table.hpp"

namespace sudokugen::detail::redraw {

HouseTable::HouseTable(const Houses& houses) : side(houses.side()) {
    for (unsigned row = 0; row < side; ++row) of_cell[row].fill({kNone, kNone, kNone, kNone, kNone});
    for (const House kind : houses.kinds().subspan(1)) {
        if (kind == House::window) {
            add_windows(houses.band_height());
        } else {
            for (unsigned number = 0; number < houses.count(kind); ++number, ++count) {
                // At an odd side, the diagonals share a cell.
                const unsigned slot = most_of_cell + (kind == House::diagonal ? number : 0);
                houses.for_each_cell(kind, number, [&](Coordinates cell) { add(count, slot, cell); });
            }
        }
        has_diagonals = kind == House::diagonal;
        most_of_cell += has_diagonals ? kDiagonals : 1;
        if (kind != House::region && kind != House::diagonal) first_irregular = count;
    }
}

void HouseTable::add(unsigned house, unsigned slot, Coordinates cell) {
    of_cell[cell.row][cell.column][slot] = static_cast<std::uint8_t>(house);
    cells[house].toggle(cell);
    last_row_of[house] = cell.row;
}

/// The rows of some windows side by side have each digit `order` times, and all but once in those windows. So
/// their remaining cells have each digit once too. With the same for the columns, such implied houses and the
/// windows together cover the grid, and a search that knows them meets far fewer dead ends.
void HouseTable::add_windows(unsigned order) {
    const auto group_of = [&](unsigned line) {
        return line % (order + 1) == 0 ? order - 1 : line / (order + 1);
    };
    for (unsigned row = 0; row < side; ++row) {
        for (unsigned column = 0; column < side; ++column)
            add(count + group_of(row) * order + group_of(column), most_of_cell, {row, column});
    }
    count += side;
}

}  // namespace sudokugen::detail::redraw
