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
        const auto has_numbers = [](const Record& record) {
            return std::any_of(record.numbers.begin(), record.numbers.end(),
                               [](auto n) { return n != Record::kWord; });
        };
        const auto numeric = static_cast<std::size_t>(std::count_if(probe.begin(), probe.end(), has_numbers));
        return score.in_permutations == numeric && numeric > 0 && 2 * numeric >= probe.size() &&
               layout.back == 0 && layout.front <= 1;
    }
    if (layout.guessed_alphabet) return score.in_permutations >= 4 * std::size_t{layout.side};
    if (score.in_permutations > 0) return true;
    return score.records >= (layout.whole ? 1 : std::min(layout.side, 64U)) && layout.front <= 1 &&
           layout.back <= 1;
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
        for (std::size_t i = 0; i < record.tokens.size(); ++i) {
            if (record.numbers[i] != Record::kLarge || record.text(i).find('+') == std::string_view::npos)
                continue;
            fail_data(
                "line {} has {}, which looks like a grid that a spreadsheet rounded; save that column as "
                "text",
                record.line, record.text(i));
        }
    }
}

using Scored = std::pair<Score, Layout>;

std::vector<Scored> score_candidates(const std::deque<Record>& probe, const ReadOptions& options) {
    std::vector<Scored> scored;
    std::set<
        std::tuple<unsigned, bool, std::string, bool, std::size_t, std::size_t, std::size_t, std::size_t>>
        tried;
    for (const Record* typical : typical_records(probe)) {
        for (Layout& layout : candidate_layouts(*typical, options)) {
            Score score;
            add_to_score(layout, *typical, score);
            if (score.records == 0 || (score.in_permutations == 0 && layout.front + layout.back > 2))
                continue;
            const std::string symbols = layout.alphabet ? layout.alphabet->symbols() : "";
            if (!tried
                     .emplace(layout.side, layout.whole, symbols, layout.zero_based, layout.front,
                              layout.back, layout.fields, layout.field)
                     .second) {
                continue;
            }
            score = {};
            for (const Record& record : probe) add_to_score(layout, record, score);
            layout.delimited = typical->delimiters > 0;
            if (!is_plausible(layout, score, probe, options.shape.has_value())) continue;
            // Rows of a known alphabet with the same word after each would also pass for a longer alphabet.
            if (layout.guessed_alphabet) score.in_permutations /= 4;

            scored.emplace_back(score, std::move(layout));
        }
    }
    return scored;
}

/// Picks among the grids of a line. A puzzle beside its solution needs no choice; two complete grids do.
void settle_field(Layout& best, const Score& best_score, const std::vector<Scored>& scored,
                  const ReadOptions& options) {
    if (options.column) {
        const std::size_t grids = std::max<std::size_t>(best.fields, 1);
        if (*options.column < 1 || *options.column > grids) {
            fail_usage("--column must be from 1 to {}, the number of grids on a line", grids);
        }
        best.field = *options.column - 1;
        return;
    }
    for (const auto& [score, layout] : scored) {
        const bool is_sibling =
            layout.side == best.side && layout.fields == best.fields && layout.field != best.field;
        if (is_sibling && best_score.in_permutations > 0 && score.filled >= best_score.filled) {
            fail_usage("each line holds more than one complete grid: choose one with --column (1 to {})",
                       best.fields);
        }
    }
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
                     [](const Scored& one) { return one.first.in_permutations > 0; }))
        refuse_rounded_grids(probe);
    if (scored.empty()) {
        if (options.shape) fail_data("no grids found with {} boxes", options.shape->name());
        fail_data(
            "no grids found; if there are some, give their size with -n or --box, and their symbols with "
            "--alphabet or their format with --from");
    }
    const auto best = std::max_element(scored.begin(), scored.end(),
                                       [](const Scored& a, const Scored& b) { return a.first < b.first; });
    Layout layout = best->second;
    settle_field(layout, best->first, scored, options);
    layout.ruler = !layout.whole && starts_with_ruler(layout, probe);
    return layout;
}

}  // namespace sudokugen::detail
