#include "oracle.hpp"

namespace oracle {

using sudokugen::Shape;

Cells cells_of(sudokugen::GridView grid) {
    const auto bytes = grid.bytes();
    const bool wide = grid.shape().side() > 255;
    Cells cells(grid.shape().cells());
    for (std::size_t i = 0; i < cells.size(); ++i)
        cells[i] = wide ? bytes[2 * i] | bytes[2 * i + 1] << 8 : bytes[i];
    return cells;
}

sudokugen::Grid grid_of(Shape shape, const Cells& cells) {
    sudokugen::Grid grid(shape);
    for (unsigned i = 0; i < cells.size(); ++i) grid.set(i / shape.side(), i % shape.side(), cells[i]);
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

bool is_sudoku(Shape shape, const Cells& cells) {
    const std::size_t side = shape.side();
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

std::uint64_t fingerprint(const std::vector<Cells>& grids) {
    std::uint64_t hash = 0xCBF29CE484222325;
    for (const Cells& cells : grids) {
        for (const unsigned digit : cells) hash = (hash ^ digit) * 0x100000001B3;
    }
    return hash;
}

}  // namespace oracle
