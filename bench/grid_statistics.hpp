// The statistics by which the mixing of `coloring` and `redraw` is judged: five for each kind of line.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <string>
#include <vector>

#include "core/model/houses.hpp"

namespace sudokugen::bench {

using Statistics = std::vector<double>;

/// None of these changes when digits are relabelled or rows and columns shuffled, except that `last`
/// looks only at the pair that the colouring settles last, where its bias is worst.
constexpr std::array kNames = {"cycles", "2-cycles", "far", "overlap", "last"};

/// `lines` are the rows, or the columns, of a grid whose boxes span `height` of them.
inline void measure_lines(const std::vector<std::uint16_t>& lines, std::size_t side, std::size_t height,
                          double* out) {
    std::vector<std::uint16_t> where(side + 1);
    std::vector<std::uint16_t> box_of(side + 1);
    std::vector<std::uint8_t> seen(side);
    std::vector<unsigned> shared(height);
    const std::size_t width = side / height;
    for (std::size_t a = 0; a < side; ++a) {
        for (std::size_t i = 0; i < side; ++i) {
            where[lines[a * side + i]] = static_cast<std::uint16_t>(i);
            box_of[lines[a * side + i]] =
                static_cast<std::uint16_t>(static_cast<unsigned>(i) / static_cast<unsigned>(width));
        }
        const auto two_cycles = [&](const std::uint16_t* other) {
            unsigned count = 0;
            for (std::size_t i = 0; i < side; ++i) count += where[other[where[other[i]]]] == i ? 1 : 0;
            return count;
        };
        out[2] += two_cycles(&lines[(a + height) % side * side]);
        for (std::size_t b = a + 1; b % height != 0; ++b) {
            const std::uint16_t* const other = &lines[b * side];
            std::fill(seen.begin(), seen.end(), 0);
            unsigned cycles = 0;
            for (std::size_t i = 0; i < side; ++i) {
                cycles += 1U - seen[i];
                for (std::size_t at = i; seen[at] == 0; at = where[other[at]]) seen[at] = 1;
            }
            out[0] += cycles;
            out[1] += two_cycles(other);
            out[4] += a % height == height - 2 ? cycles : 0;
            for (std::size_t box = 0; box < height; ++box) {
                std::fill(shared.begin(), shared.end(), 0);
                unsigned pairs = 0;
                for (std::size_t i = 0; i < width; ++i) pairs += shared[box_of[other[box * width + i]]]++;
                out[3] += pairs;
            }
        }
    }
}

inline Statistics measure_sudoku(GridView grid) {
    const unsigned side = grid.shape().side();
    Statistics values(2 * kNames.size());
    std::vector<std::uint16_t> lines(grid.shape().cells());
    for (const bool columns : {false, true}) {
        for (unsigned i = 0; i < side; ++i) {
            for (unsigned j = 0; j < side; ++j)
                lines[i * side + j] = static_cast<std::uint16_t>(columns ? grid(j, i) : grid(i, j));
        }
        measure_lines(lines, side, columns ? grid.shape().box_cols() : grid.shape().box_rows(),
                      &values[columns ? kNames.size() : 0]);
    }
    return values;
}

/// `last` is as above. `parity` is how far the number of odd lines lies from half, and `order` whether high
/// values stand in late places or late lines, as ties in the colouring could make them.
constexpr std::array kLatinNames = {"cycles", "2-cycles", "last", "parity", "order"};

/// The cycles between two lines, and those of length two.
inline std::array<unsigned, 2> count_cycles(const std::vector<std::uint16_t>& where,
                                            const std::uint16_t* other) {
    std::vector<std::uint8_t> seen(where.size());
    std::array<unsigned, 2> cycles{};
    for (std::size_t i = 0; i < where.size(); ++i) {
        unsigned length = 0;
        for (std::size_t at = i; seen[at] == 0; at = where[other[at]], ++length) seen[at] = 1;
        cycles[0] += length > 0 ? 1 : 0;
        cycles[1] += length == 2 ? 1 : 0;
    }
    return cycles;
}

/// The lines are permutations of the numbers below the side.
inline void measure_latin_lines(const std::vector<std::uint16_t>& lines, std::size_t side, double* out) {
    // All pairs of a large square would take long, and any bias is between neighbours.
    const std::size_t reach = side <= 16 ? side : 3;
    std::vector<std::uint16_t> where(side);
    std::vector<std::uint16_t> in_order(side);
    for (std::size_t i = 0; i < side; ++i) in_order[i] = static_cast<std::uint16_t>(i);
    double odd = 0;
    for (std::size_t a = 0; a < side; ++a) {
        for (std::size_t i = 0; i < side; ++i) {
            where[lines[a * side + i]] = static_cast<std::uint16_t>(i);
            out[4] +=
                static_cast<double>(a * i * lines[a * side + i]) / static_cast<double>(side * side * side);
        }
        odd += static_cast<double>((side - count_cycles(where, in_order.data())[0]) % 2);
        for (std::size_t b = a + 1; b < std::min(side, a + reach); ++b) {
            const auto [cycles, short_cycles] = count_cycles(where, &lines[b * side]);
            out[0] += cycles;
            out[1] += short_cycles;
            out[2] += a + 2 == side ? cycles : 0;
        }
    }
    const double lean = odd - static_cast<double>(side) / 2;
    out[3] = lean * lean;
}

inline Statistics measure_latin(GridView square) {
    const unsigned side = square.shape().side();
    Statistics values(3 * kLatinNames.size());
    std::vector<std::uint16_t> lines(square.shape().cells());
    for (std::size_t kind = 0; kind < 3; ++kind) {
        for (unsigned row = 0; row < side; ++row) {
            for (unsigned column = 0; column < side; ++column) {
                const std::array cell = {row, column, square(row, column) - 1};
                lines[cell[kind] * side + cell[(kind + 1) % 3]] =
                    static_cast<std::uint16_t>(cell[(kind + 2) % 3]);
            }
        }
        measure_latin_lines(lines, side, &values[kind * kLatinNames.size()]);
    }
    return values;
}

/// Over all pairs of digits, the smallest sets of cells on which the two can trade places.
inline double count_trades(GridView grid) {
    const unsigned side = grid.shape().side();
    const detail::Houses houses(grid);
    // By house, then by digit.
    std::vector<std::array<std::uint8_t, detail::kLargestVariantSide + 1>> rows;
    houses.for_each_house(houses.kinds().subspan(1), [&](detail::HouseName house) {
        rows.emplace_back();
        houses.for_each_cell(house.kind, house.number, [&](detail::Coordinates cell) {
            rows.back()[grid(cell.row, cell.column)] = static_cast<std::uint8_t>(cell.row);
        });
    });
    unsigned trades = 0;
    for (unsigned a = 1; a <= side; ++a) {
        for (unsigned b = 1; b < a; ++b) {
            std::array<std::uint8_t, detail::kLargestVariantSide> leaders{};
            std::iota(leaders.begin(), leaders.end(), 0);
            const auto leader_of = [&](std::uint8_t row) {
                while (leaders[row] != row) row = leaders[row];
                return row;
            };
            for (const auto& row_of : rows) leaders[leader_of(row_of[a])] = leader_of(row_of[b]);
            for (unsigned row = 0; row < side; ++row) trades += leaders[row] == row ? 1 : 0;
        }
    }
    return trades;
}

/// Any other variant is a Latin square too.
inline Statistics measure(GridView grid) {
    if (grid.shape().variant() == Variant::classic) return measure_sudoku(grid);
    Statistics values = measure_latin(grid);
    if (grid.shape().variant() != Variant::latin) values.push_back(count_trades(grid));
    return values;
}

inline std::vector<std::string> statistic_names(Shape shape) {
    const bool is_classic = shape.variant() == Variant::classic;
    std::vector<std::string> names;
    for (const std::string axis : {"row:", "col:", "dig:"}) {
        for (const char* name : is_classic ? kNames : kLatinNames) names.push_back(axis + name);
    }
    if (is_classic) names.resize(2 * kNames.size());
    if (!is_classic && shape.variant() != Variant::latin) names.emplace_back("trades");
    return names;
}

}  // namespace sudokugen::bench
