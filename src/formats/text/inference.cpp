#include "formats/text/inference.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "formats/text/candidates.hpp"
#include "support/fail.hpp"

namespace sudokugen::detail {
namespace {

/// Rows of a record that are looked at: enough to tell layouts apart, and little of a huge grid.
constexpr std::size_t kScoredRows = 16;

struct Score {
    std::size_t in_permutations = 0;  ///< Cells in rows that hold every digit.
    std::size_t filled = 0;           ///< Cells that are not blank.
    std::size_t records = 0;

    bool operator<(const Score& other) const {
        return std::tie(in_permutations, filled, records) <
               std::tie(other.in_permutations, other.filled, other.records);
    }
};

/// The record's first cells, or none if it does not fit.
std::vector<std::uint16_t> first_cells(const Layout& layout, const Record& record) {
    const std::optional<TokenRange> range = layout.fit(record);
    if (!range) return {};
    std::vector<std::uint16_t> cells(std::min(layout.cells_per_record(), kScoredRows * layout.side));
    if (layout.decode(record, *range, cells.size(), cells.data())) return {};
    return cells;
}

void add_to_score(const Layout& layout, const Record& record, Score& score) {
    const std::vector<std::uint16_t> cells = first_cells(layout, record);
    if (cells.empty()) return;
    ++score.records;
    score.filled += cells.size() - static_cast<std::size_t>(std::count(cells.begin(), cells.end(), 0));
    std::vector<bool> seen;
    for (std::size_t row = 0; row < cells.size(); row += layout.side) {
        seen.assign(layout.side + 1, false);
        for (std::size_t i = 0; i < layout.side; ++i) seen[cells[row + i]] = true;
        if (std::find(seen.begin() + 1, seen.end(), false) == seen.end())
            score.in_permutations += layout.side;
    }
}

/// Whether the evidence is more than a word or a number in prose could give.
bool is_plausible(const Layout& layout, const Score& score, const std::deque<Record>& probe,
                  bool side_is_given) {
    if (layout.side == 1 && !side_is_given) {
        // Any "1" would fit, so nothing is allowed beside it but what our own formats add.
        const auto is_ours = [](const Record& record) {
            const std::string& text = record.characters;
            const bool is_csv_row =
                record.numbers.size() == 2 && record.delimiters == 1 && record.numbers[0] != Record::kWord;
            return text == "indexsolution" ||
                   (record.numbers.back() == 1 && (text == "1" || text == "indexgrid1" || is_csv_row));
        };
        return score.in_permutations > 0 && std::all_of(probe.begin(), probe.end(), is_ours);
    }
    if (layout.guessed_alphabet) return score.in_permutations >= 4 * std::size_t{layout.side};
    if (score.in_permutations > 0) return true;
    return score.records >= (layout.whole ? 1 : std::min(layout.side, 64U));
}

/// A few records of each of the lengths that make up most of the text.
std::vector<const Record*> typical_records(const std::deque<Record>& probe) {
    std::map<std::size_t, std::vector<const Record*>> by_length;
    for (const Record& record : probe)
        by_length[std::max(record.characters.size(), record.numbers.size())].push_back(&record);
    std::multimap<std::size_t, const std::vector<const Record*>*, std::greater<>> by_weight;
    for (const auto& [length, records] : by_length) by_weight.emplace(length * records.size(), &records);

    std::vector<const Record*> typical;
    for (const auto& [weight, records] : by_weight) {
        if (typical.size() >= 16) break;
        typical.push_back(records->front());
        if (records->size() > 1) typical.push_back((*records)[records->size() / 2]);
    }
    return typical;
}

/// Whether the first row that counts up is a heading: it is if a column would repeat its digit.
bool starts_with_ruler(const Layout& layout, const std::deque<Record>& probe) {
    std::vector<std::uint16_t> heading;
    std::size_t rows = 1;
    std::size_t clashes = 0;
    for (const Record& record : probe) {
        const std::vector<std::uint16_t> cells = first_cells(layout, record);
        if (cells.empty()) continue;
        if (heading.empty()) {
            if (!is_ruler(record, layout.select(record))) return false;
            heading = cells;
        } else if (rows++ < layout.side) {
            for (std::size_t i = 0; i < cells.size(); ++i) clashes += cells[i] == heading[i] ? 1 : 0;
        }
    }
    return 2 * clashes > std::min<std::size_t>(rows, layout.side);
}

void refuse_rounded_grids(const std::deque<Record>& probe) {
    for (const Record& record : probe) {
        if (const auto token = record.rounded_token()) {
            fail_data(
                "line {} has {:.40}, which looks like a grid that a spreadsheet rounded; save that column as "
                "text",
                record.line, *token);
        }
    }
}

struct Scored {
    Score score;
    Layout layout;
    std::size_t tokens;  ///< That a record's cells take.

    std::size_t place() const { return layout.fields > 0 ? layout.field : layout.front; }
};

std::vector<Scored> score_candidates(const std::deque<Record>& probe, const ReadOptions& options) {
    std::vector<Scored> scored;
    std::set<
        std::tuple<unsigned, bool, std::string, bool, std::size_t, std::size_t, std::size_t, std::size_t>>
        tried;
    for (const Record* typical : typical_records(probe)) {
        for (Layout& layout : candidate_layouts(*typical, options)) {
            Score score;
            add_to_score(layout, *typical, score);
            const std::size_t tokens = layout.select(*typical).size();
            const std::size_t extras = layout.front + layout.back;
            if (score.records == 0 || (score.in_permutations == 0 && extras > 2 && extras < tokens)) continue;
            const std::string symbols = layout.alphabet ? layout.alphabet->symbols() : "";
            if (!tried
                     .emplace(layout.side, layout.whole, symbols, layout.zero_based, layout.front,
                              layout.back, layout.fields, layout.field)
                     .second) {
                continue;
            }
            score = {};
            for (const Record& record : probe) add_to_score(layout, record, score);
            layout.delimiters = typical->delimiters;
            if (!is_plausible(layout, score, probe, options.shape.has_value())) continue;
            // Rows of a known alphabet with the same word after each would also pass for a longer alphabet.
            if (layout.guessed_alphabet) score.in_permutations /= 4;

            scored.push_back({score, std::move(layout), tokens});
        }
    }
    return scored;
}

/// Picks among grids that stand side by side. A puzzle beside its solution needs no choice; two complete
/// grids do.
Layout choose_column(const Scored& best, const std::vector<Scored>& scored, const ReadOptions& options) {
    std::map<std::size_t, const Scored*> columns = {{best.place(), &best}};
    for (const Scored& other : scored) {
        const Layout& a = best.layout;
        const Layout& b = other.layout;
        const bool same_symbols = a.alphabet ? b.alphabet && a.alphabet->symbols() == b.alphabet->symbols()
                                             : !b.alphabet && a.zero_based == b.zero_based;
        const bool is_beside =
            other.tokens == best.tokens && other.place() % best.tokens == best.place() % best.tokens;
        if (a.side > 1 && a.side == b.side && a.whole == b.whole && a.fields == b.fields && same_symbols &&
            is_beside)
            columns.emplace(other.place(), &other);
    }
    if (options.column) {
        const std::size_t count = std::max(columns.size(), best.layout.fields);
        if (*options.column < 1 || *options.column > count)
            fail_usage("`ReadOptions::column` must be from 1 to {}, the number of grids on a line", count);
        if (best.layout.fields == 0) return std::next(columns.begin(), *options.column - 1)->second->layout;
        Layout layout = best.layout;
        layout.field = *options.column - 1;
        return layout;
    }
    for (const auto& [place, other] : columns) {
        if (other != &best && best.score.in_permutations > 0 && other->score.filled >= best.score.filled) {
            fail_usage("complete grids stand side by side: choose one with `ReadOptions::column` (1 to {})",
                       std::max(columns.size(), best.layout.fields));
        }
    }
    return best.layout;
}

/// The keys under which cells have blanks, if there is another under which they have none.
std::set<std::string> puzzle_keys(const Layout& layout, const std::deque<Record>& probe) {
    std::map<std::string, Score> by_key;
    for (const Record& record : probe) add_to_score(layout, record, by_key[record.key]);
    std::set<std::string> puzzles;
    bool has_solutions = false;
    for (const auto& [key, score] : by_key) {
        const std::size_t cells =
            score.records * std::min(layout.cells_per_record(), kScoredRows * layout.side);
        // A key that occurs once names one grid, which must be checked, unless it says what it is.
        const bool is_repeated =
            score.records > (layout.whole ? 1 : layout.side) || by_key.contains("solution");
        if (!key.empty() && is_repeated && 10 * score.filled < 9 * cells) puzzles.insert(key);
        has_solutions = has_solutions || 2 * score.in_permutations > cells;
    }
    return has_solutions ? puzzles : std::set<std::string>();
}

}  // namespace

std::deque<Record> read_probe(Tokenizer& tokenizer) {
    constexpr std::size_t kMaxRecords = 1 << 16;
    constexpr std::size_t kEnoughRecords = 300;
    constexpr std::size_t kEnoughCells = 1 << 17;
    std::deque<Record> probe;
    std::size_t records = 0;
    std::size_t cells = 0;
    for (Record record; probe.size() < kMaxRecords && records < kEnoughRecords && cells < kEnoughCells;) {
        if (!tokenizer.next(record)) break;
        // Lines of plain words do not count, so that a long preface does not use up the probe.
        const auto words =
            static_cast<std::size_t>(std::count(record.numbers.begin(), record.numbers.end(), Record::kWord));
        const bool is_prose = words > 1 && 2 * words > record.numbers.size() &&
                              record.characters.size() > 2 * words && record.characters.size() < 10 * words;
        records += is_prose ? 0 : 1;
        cells +=
            is_prose ? record.numbers.size() / 8 : std::max(record.characters.size(), record.numbers.size());
        probe.push_back(std::move(record));
    }
    return probe;
}

Layout infer_layout(const std::deque<Record>& probe, const ReadOptions& options) {
    const std::vector<Scored> scored = score_candidates(probe, options);
    if (std::none_of(scored.begin(), scored.end(),
                     [](const Scored& one) { return one.score.in_permutations > 0; }))
        refuse_rounded_grids(probe);
    if (scored.empty()) {
        if (options.shape)
            fail_data("no grids found with {} boxes; if these are ranks, say so with `ReadOptions::format`",
                      options.shape->name());
        fail_data(
            "no grids found; if there are some, give their size with `ReadOptions::shape`, and their symbols "
            "with "
            "`ReadOptions::alphabet` or their format with `ReadOptions::format`");
    }
    const auto best = std::max_element(scored.begin(), scored.end(),
                                       [](const Scored& a, const Scored& b) { return a.score < b.score; });
    Layout layout = choose_column(*best, scored, options);
    layout.ignored_keys = puzzle_keys(layout, probe);
    layout.ruler = !layout.whole && starts_with_ruler(layout, probe);
    return layout;
}

}  // namespace sudokugen::detail
