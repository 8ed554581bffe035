#include <fmt/format.h>

#include <string>
#include <string_view>

#include "api/pictures/pictures.hpp"
#include "core/model/houses.hpp"

namespace sudokugen::detail {
namespace {

std::string text_of(unsigned digit, std::string_view symbols) {
    if (symbols.empty()) return fmt::to_string(digit);
    const char symbol = symbols.at(digit - 1);
    if (symbol == '<') return "&lt;";
    return symbol == '&' ? "&amp;" : std::string(1, symbol);
}

}  // namespace

std::string draw_svg(GridView grid, std::string_view symbols) {
    constexpr unsigned kCell = 40;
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

    const Houses houses(shape);
    const auto add_lines = [&](bool are_edges_of_boxes, std::string_view style) {
        svg += fmt::format(R"(<path fill="none" stroke-linecap="square" {} d=")", style);
        for (unsigned row = 0; row <= side; ++row) {
            if (!are_edges_of_boxes || houses.has_edge_above(row))
                svg += fmt::format("M0 {}h{}", row * kCell, length);
        }
        for (unsigned column = 0; column <= side; ++column) {
            if (!are_edges_of_boxes || houses.has_edge_left_of(column))
                svg += fmt::format("M{} 0v{}", column * kCell, length);
        }
        svg += "\"/>\n";
    };
    add_lines(false, R"(stroke="#aaa")");
    add_lines(true, R"(stroke="black" stroke-width="3")");

    const unsigned font = side < 10 || !symbols.empty() ? 26 : side < 100 ? 21 : 16;
    svg += fmt::format(R"(<g font-family="sans-serif" font-size="{}" text-anchor="middle">)"
                       "\n",
                       font);
    for (unsigned row = 0; row < side; ++row) {
        for (unsigned column = 0; column < side; ++column) {
            if (grid(row, column) == 0) continue;
            svg += fmt::format(R"(<text x="{}" y="{}">{}</text>)", column * kCell + kCell / 2,
                               row * kCell + kCell / 2 + font * 3 / 8, text_of(grid(row, column), symbols));
        }
        svg += '\n';
    }
    return svg + "</g>\n</svg>\n";
}

}  // namespace sudokugen::detail
