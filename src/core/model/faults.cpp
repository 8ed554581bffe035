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
    return fmt::format("box {} repeats {} (row {}, column {} and row {}, column {})", house, digit, a.row,
                       a.column, b.row, b.column);
}

}  // namespace

std::optional<std::string> describe_fault(GridView grid, House kind, unsigned house, bool allows_blanks) {
    const unsigned side = grid.shape().side();
    const Houses houses(grid.shape());
    std::vector<Position> first_seen(side + 1);
    for (unsigned position = 0; position < side; ++position) {
        const auto [row, column] = houses.cell_at(kind, {house, position});
        const Position at{row + 1, column + 1};
        const unsigned digit = grid(row, column);
        if (digit == 0 && allows_blanks) continue;
        if (digit == 0) return fmt::format("row {}, column {} is blank", at.row, at.column);
        if (digit > side)
            return fmt::format("row {}, column {} holds {}, outside 1 to {}", at.row, at.column, digit, side);
        if (first_seen[digit].row != 0) return describe_repeat(kind, house + 1, digit, first_seen[digit], at);
        first_seen[digit] = at;
    }
    return std::nullopt;
}

}  // namespace sudokugen::detail
