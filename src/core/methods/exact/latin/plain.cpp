#include "core/methods/exact/latin/plain.hpp"

#include <cstdint>
#include <optional>

namespace sudokugen::detail::latin {

namespace {

bool fits(const Square& square, unsigned side, unsigned row, unsigned column, unsigned digit) {
    for (unsigned above = 0; above < row; ++above) {
        if (square[above][column] == digit) return false;
    }
    for (unsigned right = column + 1; right < side; ++right) {
        if (square[row][right] == digit) return false;
    }
    return true;
}

/// Goes through the ways to fill the row from `column` leftwards, passes over `skipped` of them, and stays at
/// the next. False if there is no next one.
bool take_way(Square& square, unsigned side, unsigned row, unsigned column, unsigned& skipped) {
    if (column == 0) return skipped-- == 0;
    for (unsigned step = 1; step < side; ++step) {
        const unsigned digit = (row + step) % side;
        if (!fits(square, side, row, column, digit)) continue;
        square[row][column] = static_cast<std::uint8_t>(digit);
        if (take_way(square, side, row, column - 1, skipped)) return true;
    }
    return false;
}

}  // namespace

std::optional<Square> try_plainly(unsigned side, const TryNumbers& numbers) {
    Square square = {kFirstRow, numbers.beginning->second.digits};
    for (unsigned row = 2; row < side; ++row) {
        square[row][0] = static_cast<std::uint8_t>(row);
        unsigned skipped = row + 1 < side ? numbers.ways[row] : 0;
        if (!take_way(square, side, row, side - 1, skipped)) return std::nullopt;
    }
    return square;
}

}  // namespace sudokugen::detail::latin
