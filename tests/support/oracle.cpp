#include "oracle.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <random>
#include <set>
#include <string_view>
#include <utility>

namespace oracle {

using sudokugen::Shape;

Cells cells_of(sudokugen::GridView grid) {
    const auto bytes = grid.bytes();
    const bool wide = grid.shape().side() > 255;
    Cells cells(wide ? bytes.size() / 2 : bytes.size());
    for (std::size_t i = 0; i < cells.size(); ++i)
        cells[i] = wide ? bytes[2 * i] | bytes[2 * i + 1] << 8 : bytes[i];
    return cells;
}

sudokugen::Grid grid_of(Shape shape, const Cells& cells) {
    sudokugen::Grid grid(shape);
    for (unsigned i = 0; i < cells.size(); ++i) {
        if (i < shape.cells()) grid.set(i / shape.side(), i % shape.side(), cells[i]);
        if (i >= shape.cells()) grid.bytes()[i] = static_cast<std::uint8_t>(cells[i]);
    }
    return grid;
}

std::vector<Cells> grids_of(const sudokugen::Recipe& recipe, sudokugen::Range range, unsigned threads) {
    std::vector<Cells> grids;
    const auto collect = [&](const sudokugen::Batch& batch) {
        for (std::size_t i = 0; i < batch.size(); ++i) grids.push_back(cells_of(batch[i]));
    };
    sudokugen::Generator(recipe).stream(range, collect, {.threads = threads});
    return grids;
}

std::vector<Cells> houses_of(Shape shape, const Cells& grid, std::string_view kinds) {
    const unsigned side = shape.side();
    const unsigned high = shape.box_rows();
    const auto is = [&](std::string_view word) {
        return to_string(shape.variant()).find(word) != std::string_view::npos;
    };
    std::map<std::pair<char, unsigned>, Cells> by_name;
    for (unsigned cell = 0; cell < side * side; ++cell) {
        const unsigned row = cell / side;
        const unsigned column = cell % side;
        by_name[{'r', row}].push_back(cell);
        by_name[{'c', column}].push_back(cell);
        if (high > 1) by_name[{'b', row - row % high + column / shape.box_cols()}].push_back(cell);
        if (is("jigsaw")) by_name[{'j', grid.at(side * side + cell)}].push_back(cell);
        if (is("diagonal") && row == column) by_name[{'d', 0}].push_back(cell);
        if (is("diagonal") && row + column == side - 1) by_name[{'d', 1}].push_back(cell);
        if (is("windows") && row % (high + 1) != 0 && column % (high + 1) != 0)
            by_name[{'w', row / (high + 1) * side + column / (high + 1)}].push_back(cell);
    }
    std::vector<Cells> houses;
    houses.reserve(by_name.size());
    for (auto& [name, house] : by_name) {
        if (kinds.find(name.first) != std::string_view::npos) houses.push_back(std::move(house));
    }
    return houses;
}

bool is_sudoku(Shape shape, const Cells& cells) {
    const std::size_t side = shape.side();
    if (shape.variant() > sudokugen::Variant::latin) {
        return std::ranges::all_of(houses_of(shape, cells), [&](const Cells& house) {
            std::set<unsigned> digits;
            for (const unsigned cell : house) digits.insert(cells[cell]);
            return house.size() == side && digits.size() == side && *digits.begin() == 1 &&
                   *digits.rbegin() == side;
        });
    }
    if (cells.size() != side * side) return false;
    std::vector<char> seen(3 * side * side);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const std::size_t row = i / side;
        const std::size_t column = i % side;
        const std::size_t box = row - row % shape.box_rows() + column / shape.box_cols();
        if (cells[i] < 1 || cells[i] > side) return false;
        for (const std::size_t house : {row, side + column, 2 * side + box}) {
            if (seen[house * side + cells[i] - 1]++ != 0) return false;
        }
    }
    return true;
}

void for_each_grid(Shape shape, Cells prefix, const std::function<void(const Cells&)>& visit) {
    const std::size_t side = shape.side();
    const std::size_t next = prefix.size();
    if (next == side * side) return visit(prefix);
    std::vector<bool> used(side + 1);
    for (std::size_t i = 0; i < next; ++i) {
        const bool same_box = i / side / shape.box_rows() == next / side / shape.box_rows() &&
                              i % side / shape.box_cols() == next % side / shape.box_cols();
        if (same_box || i / side == next / side || i % side == next % side) used[prefix[i]] = true;
    }
    prefix.push_back(0);
    for (unsigned digit = 1; digit <= side; ++digit) {
        prefix.back() = digit;
        if (!used[digit]) for_each_grid(shape, prefix, visit);
    }
}

Cells patterned_grid(Shape shape) {
    Cells cells;
    for (unsigned row = 0; row < shape.side(); ++row) {
        const unsigned shift = row % shape.box_rows() * shape.box_cols() + row / shape.box_rows();
        for (unsigned column = 0; column < shape.side(); ++column)
            cells.push_back((shift + column) % shape.side() + 1);
    }
    return cells;
}

double near_subsquares(Shape shape, const Cells& cells) {
    const std::size_t side = shape.side();
    std::vector<std::size_t> where(side + 1);
    double corners = 0;
    for (const bool by_rows : {true, false}) {
        const std::size_t group = by_rows ? shape.box_rows() : shape.box_cols();
        const auto at = [&](std::size_t line, std::size_t i) {
            return cells[by_rows ? line * side + i : i * side + line];
        };
        for (std::size_t a = 0; a < side; ++a) {
            for (std::size_t i = 0; i < side; ++i) where[at(a, i)] = i;
            for (std::size_t b = a + 1; b % group != 0; ++b) {
                for (std::size_t i = 0; i < side; ++i) corners += at(b, where[at(b, i)]) == at(a, i) ? 1 : 0;
            }
        }
    }
    return corners / 2;
}

double count_subsquares(const Cells& square) {
    const auto side = static_cast<std::size_t>(std::lround(std::sqrt(square.size())));
    double count = 0;
    for (std::size_t top = 0; top < square.size(); top += side) {
        for (std::size_t low = 0; low < top; low += side) {
            for (std::size_t a = 0; a < side; ++a) {
                for (std::size_t b = 0; b < a; ++b)
                    count += square[top + a] == square[low + b] && square[top + b] == square[low + a] ? 1 : 0;
            }
        }
    }
    return count;
}

double count_last_cycles(const Cells& square) {
    const auto side = static_cast<std::size_t>(std::lround(std::sqrt(square.size())));
    Cells under(side + 1);
    for (std::size_t cell = square.size() - side; cell < square.size(); ++cell)
        under[square[cell - side]] = square[cell];
    double cycles = 0;
    for (unsigned first = 1; first <= side; ++first) {
        cycles += under[first] != 0 ? 1 : 0;
        for (unsigned digit = first; under[digit] != 0;) digit = std::exchange(under[digit], 0);
    }
    return cycles;
}

Cells square_without_restarts(unsigned side, std::mt19937_64& random) {
    Cells square;
    Cells row(side);
    std::iota(row.begin(), row.end(), 1);
    while (square.size() < std::size_t{side} * side) {
        for (unsigned left = side; left > 1; --left) std::swap(row[left - 1], row[random() % left]);
        bool fits = true;
        for (std::size_t cell = 0; fits && cell < square.size(); ++cell)
            fits = square[cell] != row[cell % side];
        if (fits) square.insert(square.end(), row.begin(), row.end());
    }
    return square;
}

std::uint64_t fingerprint(const std::vector<Cells>& grids) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const Cells& cells : grids) {
        for (const unsigned digit : cells) hash = (hash ^ digit) * 0x100000001B3;
    }
    return hash;
}

}  // namespace oracle
