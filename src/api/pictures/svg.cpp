#include <fmt/format.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "api/pictures/pictures.hpp"
#include "core/model/houses.hpp"

namespace sudokugen::detail {
namespace {

constexpr unsigned kCell = 40;

/// Windows are shaded, and a pale line runs along each diagonal.
std::string draw_marks(const Houses& houses) {
    std::string marks;
    houses.for_each_house(houses.other_kinds(), [&](HouseName house) {
        if (house.kind == House::region) return;
        std::vector<Coordinates> cells;
        houses.for_each_cell(house.kind, house.number, [&](Coordinates cell) { cells.push_back(cell); });
        const auto [top, left] = cells.front();
        const unsigned size = (cells.back().row + 1 - top) * kCell;
        if (house.kind == House::window) {
            marks += fmt::format(R"(<rect x="{0}" y="{1}" width="{2}" height="{2}" fill="#dde6f3"/>)",
                                 left * kCell, top * kCell, size);
        } else {
            marks += fmt::format(R"(<path stroke="#e3b04b" stroke-width="2" d="M{} 0L{} {}"/>)",
                                 left == 0 ? 0 : size, left == 0 ? size : 0, size);
        }
        marks += '\n';
    });
    return marks;
}

/// Each straight stretch of the edges of boxes or regions is one stroke.
std::string trace_edges(const Houses& houses) {
    const unsigned side = houses.side();
    std::string path;
    for (const bool is_level : {true, false}) {
        for (unsigned line = 0; line <= side; ++line) {
            const auto has_edge = [&](unsigned i) {
                return i < side &&
                       (is_level ? houses.has_edge_above({line, i}) : houses.has_edge_left_of({i, line}));
            };
            for (unsigned begin = 0, end = 0; begin < side; begin = ++end) {
                while (has_edge(end)) ++end;
                if (end == begin) continue;
                path += fmt::format("M{} {}{}{}", (is_level ? begin : line) * kCell,
                                    (is_level ? line : begin) * kCell, is_level ? 'h' : 'v',
                                    (end - begin) * kCell);
            }
        }
    }
    return path;
}

}  // namespace

std::string markup_of(unsigned digit, std::string_view symbols) {
    if (symbols.empty()) return fmt::to_string(digit);
    const char symbol = symbols.at(digit - 1);
    if (symbol == '<') return "&lt;";
    return symbol == '&' ? "&amp;" : std::string(1, symbol);
}

std::string draw_svg(GridView grid, std::string_view symbols, std::optional<GridView> puzzle) {
    constexpr unsigned kMargin = 4;
    const Shape shape = grid.shape();
    const unsigned side = shape.side();
    const unsigned length = side * kCell;
    std::string svg = fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{0}" viewBox="-{1} -{1} {0} {0}">)"
        "\n"
        R"(<rect x="-{1}" y="-{1}" width="{0}" height="{0}" fill="white"/>)"
        "\n",
        length + 2 * kMargin, kMargin);

    const Houses houses(grid);
    svg += draw_marks(houses);
    const auto add_lines = [&](std::string_view style, std::string_view path) {
        svg += fmt::format(R"(<path fill="none" stroke-linecap="square" {} d="{}"/>)"
                           "\n",
                           style, path);
    };
    std::string all_lines;
    for (unsigned row = 0; row <= side; ++row) all_lines += fmt::format("M0 {}h{}", row * kCell, length);
    for (unsigned column = 0; column <= side; ++column)
        all_lines += fmt::format("M{} 0v{}", column * kCell, length);
    add_lines(R"(stroke="#aaa")", all_lines);
    add_lines(R"(stroke="black" stroke-width="3")", trace_edges(houses));

    const unsigned font = side < 10 || !symbols.empty() ? 26 : side < 100 ? 21 : 16;
    const auto add_digits = [&](std::string_view style, auto is_among) {
        svg += fmt::format(R"(<g font-family="sans-serif" font-size="{}" text-anchor="middle"{}>)"
                           "\n",
                           font, style);
        for (unsigned row = 0; row < side; ++row) {
            for (unsigned column = 0; column < side; ++column) {
                if (!is_among(row, column)) continue;
                svg += fmt::format(R"(<text x="{}" y="{}">{}</text>)", column * kCell + kCell / 2,
                                   row * kCell + kCell / 2 + font * 3 / 8,
                                   markup_of(grid(row, column), symbols));
            }
            svg += '\n';
        }
        svg += "</g>\n";
    };
    const GridView clues = puzzle.value_or(grid);
    add_digits(puzzle ? R"( font-weight="bold")" : "",
               [&](unsigned row, unsigned column) { return clues(row, column) != 0; });
    if (puzzle)
        add_digits(R"( fill="#666")", [&](unsigned row, unsigned column) { return clues(row, column) == 0; });
    return svg + "</svg>\n";
}

}  // namespace sudokugen::detail
