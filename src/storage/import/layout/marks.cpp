#include "storage/import/layout/marks.hpp"

#include <algorithm>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"

namespace sudokugen::detail {
namespace {

std::size_t count_empty_places(std::string_view cells, char delimiter) {
    std::size_t count = cells.ends_with(delimiter) ? 1 : 0;
    char last = delimiter;
    for (const char c : cells) {
        count += c == delimiter && last == delimiter ? 1 : 0;
        last = c;
    }
    return count;
}

/// The texts that spell the column's first grid.
std::vector<std::string_view> first_grid_of(const SplitSample& sample, const Column& column) {
    const PlaceReader reader(column.place);
    std::vector<std::string_view> texts;
    Buffer cells;
    for (const TextRecord& record : std::span(sample.records).subspan(column.first_record)) {
        if (texts.size() == (column.place.is_whole ? 1 : column.side())) break;
        if (!record.may_hold_grid()) continue;
        if (const Fit fit = reader.read(record, cells); fit.fits()) texts.push_back(fit.text);
    }
    return texts;
}

}  // namespace

bool has_marked_blanks(const SplitSample& sample, const Column& puzzles) {
    const Notation& notation = puzzles.place.notation;
    if (notation.spacing != Notation::Spacing::delimited || puzzles.records == 0) return false;
    const PlaceReader reader(puzzles.place);
    std::size_t empty = 0;
    for (const TextRecord& record : std::span(sample.records).subspan(puzzles.first_record))
        empty += count_empty_places(reader.text_in(record), notation.delimiter);
    return empty < puzzles.counts[0] - least_of(puzzles.counts[0]);
}

std::optional<std::uint64_t> find_puzzle_from_zero(const SplitSample& sample, const Place& puzzles,
                                                   const std::optional<Place>& solutions) {
    Place from_zero = puzzles;
    Notation& notation = from_zero.notation;
    if (sample.text.find('0') == kNone || notation.zero_is_a_digit() || notation.side < kLeastSide)
        return std::nullopt;
    if (notation.symbols.empty()) {
        notation.from_zero = true;
    } else if (notation.symbols.starts_with('1')) {
        notation.symbols = '0' + notation.symbols.substr(0, notation.side - 1);
    } else {
        return std::nullopt;
    }
    const PlaceReader as_read(puzzles);
    const std::optional<PlaceReader> solution(solutions);
    const PlaceReader as_other(from_zero);
    // The records in a row that fit the other numbering.
    struct Run {
        std::uint64_t line = 0;
        std::size_t cells = 0;
        std::size_t zeros = 0;
    } run;
    for (const TextRecord& record : sample.records) {
        Buffer cells;
        if (!record.may_hold_grid() || !as_read.read(record, cells).fits()) continue;
        if (solution && solution->read(record, cells).fits()) continue;
        cells.clear();
        std::vector<std::size_t> counts(notation.side + 1);
        if (!as_other.read(record, cells).fits() || count_digits(cells.bytes(), notation, counts) > 0) {
            run = {};
            continue;
        }
        run = {run.cells == 0 ? record.line : run.line, run.cells + from_zero.cells(), run.zeros + counts[1]};
        if (run.cells >= notation.grid_cells() && run.zeros > 0) return run.line;
    }
    return std::nullopt;
}

void refuse_marked_clues(const SplitSample& sample, const Column& puzzles) {
    if (puzzles.counts[0] > 0 || puzzles.damaged > 0 || puzzles.records == 0 || puzzles.place.halves > 1)
        return;
    const std::size_t side = puzzles.side();
    const CellParser parser(puzzles.place.notation);
    // For each mark and each gap between two columns: the rows that have the mark there.
    std::map<std::pair<char, std::size_t>, std::size_t> rows_with;
    for (std::string_view text : first_grid_of(sample, puzzles)) {
        const char* end = text.data();
        std::size_t cells = 0;
        for (std::string_view token; !(token = parser.next_token(text)).empty();
             end = token.data() + token.size()) {
            std::string gap(end, token.data());
            std::ranges::sort(gap);
            gap.erase(std::unique(gap.begin(), gap.end()), gap.end());
            for (const char mark : gap) {
                if (mark > ' ' && mark <= '~' && cells % side != 0) ++rows_with[{mark, cells % side}];
            }
            cells += parser.notation().has_character_cells() ? token.size() : 1;
        }
    }
    std::map<char, std::size_t> uneven;
    for (const auto& [gap, rows] : rows_with)
        uneven[gap.first] += std::min(rows, side - std::min(rows, side));
    for (const auto& [mark, count] : uneven) {
        if (count < std::max(kFewestMarks, side)) continue;
        fail_data(
            "line {}: no cell is blank, and '{}' stands beside some of them; if it marks the clues, write "
            "the other cells as blanks",
            sample.records[puzzles.first_record].line, mark);
    }
}

}  // namespace sudokugen::detail
