#include "core/model/faults.hpp"

#include <fmt/format.h>

#include <vector>

namespace sudokugen::detail {
namespace {

/// From 1, as people count.
struct Position {
    unsigned row = 0;
    unsigned column = 0;
};

std::string describe_repeat(House kind, unsigned house, unsigned digit, Position a, Position b) {
    if (kind == House::row)
        return fmt::format("row {} repeats {} (columns {} and {})", house, digit, a.column, b.column);
    if (kind == House::column)
        return fmt::format("column {} repeats {} (rows {} and {})", house, digit, a.row, b.row);
    return fmt::format("{} {} repeats {} (row {}, column {} and row {}, column {})", name_of(kind), house,
                       digit, a.row, a.column, b.row, b.column);
}

}  // namespace

std::optional<std::string> describe_fault(GridView grid, House kind, unsigned house, bool allows_blanks) {
    const unsigned side = grid.shape().side();
    std::vector<Position> first_seen(side + 1);
    std::optional<std::string> fault;
    Houses(grid).for_each_cell(kind, house, [&](Coordinates cell) {
        const Position at{cell.row + 1, cell.column + 1};
        const unsigned digit = grid(cell.row, cell.column);
        if (fault || (digit == 0 && allows_blanks)) return;
        if (digit == 0) {
            fault = fmt::format("row {}, column {} is blank", at.row, at.column);
        } else if (digit > side) {
            fault =
                fmt::format("row {}, column {} holds {}, outside 1 to {}", at.row, at.column, digit, side);
        } else if (first_seen[digit].row != 0) {
            fault = describe_repeat(kind, house + 1, digit, first_seen[digit], at);
        } else {
            first_seen[digit] = at;
        }
    });
    return fault;
}

std::optional<std::string> find_clash_in_other_houses(GridView grid) {
    const Houses houses(grid);
    if (!houses.has_others()) return std::nullopt;
    std::optional<std::string> fault = find_region_fault(grid);
    houses.for_each_house(houses.other_kinds(), [&](HouseName house) {
        if (fault) return;
        unsigned seen = 0;
        unsigned repeated = 0;
        houses.for_each_cell(house.kind, house.number, [&](Coordinates cell) {
            const unsigned digit = 1U << grid(cell.row, cell.column);
            repeated |= seen & digit;
            seen |= digit;
        });
        if (repeated > 1)
            fault = describe_fault(grid, house.kind, house.number, true);  // Bit 0 is the blank's.
    });
    return fault;
}

}  // namespace sudokugen::detail
