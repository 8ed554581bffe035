#include "api/pictures/book.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "api/pictures/pictures.hpp"
#include "base/support/integers.hpp"
#include "core/model/houses.hpp"

namespace sudokugen::detail {
namespace {

/// In millimetres. With its margins, a page fits both A4, which is narrower, and Letter, which is shorter.
constexpr unsigned kPageMargin = 14;
constexpr unsigned kPageWidth = 180;
constexpr unsigned kHeightForGrids = 234;
constexpr unsigned kCaptionHeight = 6;
constexpr unsigned kGapOnPage = 7;

/// How many grids a page has.
struct PageGrid {
    unsigned across;
    unsigned down;

    unsigned grid_size() const {
        return std::min((kPageWidth + kGapOnPage) / across,
                        (kHeightForGrids + kGapOnPage) / down - kCaptionHeight) -
               kGapOnPage;
    }
};

struct PagesUpTo {
    unsigned side;
    PageGrid puzzles;
    PageGrid answers;
};

constexpr PagesUpTo kPagesBySide[] = {{6, {2, 3}, {4, 5}},
                                      {10, {2, 2}, {3, 4}},
                                      {16, {1, 2}, {2, 3}},
                                      {25, {1, 1}, {1, 2}},
                                      {kLargestPrintedSide, {1, 1}, {1, 1}}};

std::string head_of(const PagesUpTo& pages) {
    std::string head = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>Puzzles</title>
<style>
@page {{ margin: {0}mm }}
body {{ margin: 0; font: 10pt sans-serif; color: black; background: white }}
section {{ display: grid; gap: {1}mm; justify-content: center; width: {2}mm; margin: auto; break-inside: avoid }}
section + section {{ break-before: page }}
@media screen {{ section {{ padding: {0}mm 0; border-bottom: 1px solid #ccc }} }}
header {{ grid-column: 1 / -1; text-align: center }}
figure {{ margin: 0 }}
figcaption {{ display: flex; justify-content: space-between; height: {3}mm; padding: 0 1mm }}
svg {{ display: block; width: 100%; height: auto }}
)",
                                   kPageMargin, kGapOnPage, kPageWidth, kCaptionHeight);
    for (const auto& [name, grid] : {std::pair("puzzles", pages.puzzles), {"answers", pages.answers}})
        head += fmt::format(".{} {{ grid-template-columns: repeat({}, {}mm) }}\n", name, grid.across,
                            grid.grid_size());
    return head + "</style>\n</head>\n<body>\n";
}

/// Such as "Put each of 1 to 9 once in every row, column and box."
std::string rules_of(Shape shape, std::string_view symbols) {
    std::string text = "Put each of ";
    if (symbols.empty()) text += fmt::format("1 to {} ", shape.side());
    for (unsigned digit = 1; digit <= symbols.size(); ++digit) text += markup_of(digit, symbols) + ' ';
    text += "once in every ";
    const std::span<const House> kinds = Houses(shape).kinds();
    for (std::size_t i = 0; i < kinds.size(); ++i) {
        text += i == 0 ? "" : i + 1 < kinds.size() ? ", " : " and ";
        text += kinds[i] == House::window ? "shaded " : kinds[i] == House::diagonal ? "marked " : "";
        text += name_of(kinds[i]);
    }
    return text + '.';
}

std::string figure_of(const BookEntry& entry, bool is_answer, std::string_view symbols) {
    std::string grade(is_answer ? "" : to_string(entry.facts.grade.value()));
    if (!is_answer && entry.facts.rating) grade += fmt::format(", rated {}", *entry.facts.rating);
    return fmt::format(
        "<figure><figcaption><b>{}</b><span>{}</span></figcaption>\n{}</figure>\n", Uint128{entry.index} + 1,
        grade, is_answer ? draw_svg(entry.solution, symbols, entry.puzzle) : draw_svg(entry.puzzle, symbols));
}

}  // namespace

void write_book(std::span<const BookEntry> entries, std::string_view symbols, Sink& sink,
                const Watch& watch) {
    const Shape shape = entries.front().puzzle.shape();
    const PagesUpTo& pages =
        *std::ranges::find_if(kPagesBySide, [&](const PagesUpTo& row) { return shape.side() <= row.side; });
    sink.write(as_bytes(head_of(pages)));
    for (const bool are_answers : {false, true}) {
        const PageGrid grid = are_answers ? pages.answers : pages.puzzles;
        const std::size_t on_page = std::size_t{grid.across} * grid.down;
        for (std::size_t first = 0; first < entries.size(); first += on_page) {
            watch.check();
            std::string page = fmt::format("<section class=\"{}\">\n<header>{}</header>\n",
                                           are_answers ? "answers" : "puzzles",
                                           are_answers ? "Answers" : rules_of(shape, symbols));
            for (const BookEntry& entry : entries.subspan(first, std::min(on_page, entries.size() - first)))
                page += figure_of(entry, are_answers, symbols);
            sink.write(as_bytes(page + "</section>\n"));
        }
    }
    sink.write(as_bytes("</body>\n</html>\n"));
}

}  // namespace sudokugen::detail
