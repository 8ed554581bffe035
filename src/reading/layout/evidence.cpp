// Scores one place on a sample.
#include <numeric>

#include "formats/cells/alphabet.hpp"
#include "model/clues.hpp"
#include "model/shapes.hpp"
#include "reading/layout/survey.hpp"
#include "reading/row_joiner.hpp"
#include "support/integers.hpp"

namespace sudokugen::detail {
namespace {

/// Of a huge grid, only so many columns and boxes are looked at.
constexpr unsigned kHousesWeighed = 256;
/// Spreadsheets have up to two empty rows above the first grid, and between two grids.
constexpr unsigned kMostEmptyRows = 2;
/// Fewer characters than one in so many cells are no second grid, however sparse.
constexpr std::size_t kCellsForALabelCharacter = 256;
/// The sample may end inside a grid that is larger.
constexpr unsigned kLargeSide = 64;

/// A column in the making.
struct Trial : Column {
    Block entries{};
    std::vector<std::size_t> counts{};  ///< Of the blanks, then of each digit, in damaged records too.

    unsigned cell(std::size_t record, std::size_t index) const {
        const std::uint8_t* const first = entries.grids.data() + record * entries.entry_bytes;
        return place.notation.cell_bytes() == 1 ? first[index] : load<std::uint16_t>(first + 2 * index);
    }
    std::size_t all_clues() const { return std::reduce(counts.begin() + 1, counts.end()); }
    void add_grid(std::size_t its_clues, bool has_blanks) {
        (has_blanks ? partial : complete) += its_clues > 0;
    }

    /// One typing error is likely. Further records count half, and many more damaged than sound ones are
    /// likelier something else.
    void add_damaged(const NearMiss& miss) {
        if (place.is_whole) add_grid(miss.clues, miss.counts[0] > 0 || miss.slips > kSlip);
        std::ranges::transform(counts, miss.counts, counts.begin(), std::plus());
        if (++damaged > records + side()) return;
        const std::size_t half = (miss.ink + 1) / 2;
        ink += miss.ink;
        score += miss.ink - (damaged == 1 ? std::min(kTieBreak * miss.slips, half + kTieBreak) : half);
    }
};

/// Reads the sample's records at the place, and scores their ink.
void read_sample(const RecordParser& parser, const Survey& survey, Trial& trial) {
    const Place& place = trial.place;
    const std::size_t cells = place.cells();
    const CellParser& cell_parser = parser.main().parser();
    const auto is_row = [&](const Item& item) {
        return item.kind == Item::Kind::record && item.size >= cells;
    };
    const bool has_listed_rows = !place.is_whole && std::ranges::any_of(survey.items, is_row);
    const std::vector<Note>& notes = trial.entries.notes;
    for (const TextRecord& record : survey.records) {
        const bool is_member = record.kind == TextRecord::Kind::member;
        // Beside rows in lists, what stands under a key of its own is something else, such as a date.
        if (record.kind > TextRecord::Kind::member || (is_member && has_listed_rows)) continue;
        if (trial.records + trial.damaged == 0) trial.first_record = &record - survey.records.data();
        const std::size_t notes_before = notes.size();
        const Fit fit = parser.add(record, true, trial.entries);
        const std::string_view field = parser.main().text_in(record);
        if (trial.entries.count == trial.records) {
            trial.fills_field &= field.size() < least_of(cells) || cell_parser.count_ink(field) == 0;
            // A date or a title can be as long as a row.
            const bool is_reported = notes.size() > notes_before && notes.back().kind < Note::Kind::doubt;
            const auto miss = place.is_whole || is_reported ? parser.main().near_miss(fit) : std::nullopt;
            const bool has_clues = miss && miss->clues > 0;
            if (has_clues) trial.add_damaged(*miss);
            if (!has_clues && is_reported && !notes.back().is_label()) trial.score -= kTieBreak;
            continue;
        }
        ++trial.records;
        const std::size_t ink = place.halves == 1
                                    ? cell_parser.count_ink(fit.text)
                                    : cell_parser.tally(fit.text, place.half * cells, cells).ink;
        trial.fills_field &= (field.size() == fit.text.size() && place.halves == 1) ||
                             cell_parser.count_ink(field) <= ink + cells / kCellsForALabelCharacter;
        // A place must not win by taking a frame for blanks, or the usual rows for padded ones.
        const bool is_frame =
            std::ranges::none_of(fit.text, [](char c) { return is_alphanumeric(c) || c == '.'; });
        if (is_frame || (place.fields > 1 && record.fields.size() != place.record_fields)) continue;
        trial.ink += ink;
        trial.score += ink;
    }
}

/// Counts the digits of the records that fit, and the repeats in their rows.
void count_digits(Trial& trial) {
    const unsigned side = trial.side();
    const std::size_t damaged_clues = trial.all_clues();
    std::vector<std::size_t> last_row(side + 1);
    for (std::size_t row = 1; row <= trial.records * trial.place.cells() / side; ++row) {
        for (std::size_t at = (row - 1) * side; at < row * side; ++at) {
            const unsigned digit = trial.cell(0, at);
            trial.repeats += digit != 0 && std::exchange(last_row[digit], row) == row ? 1 : 0;
            ++trial.counts[digit];
        }
    }
    trial.clues = trial.all_clues() - damaged_clues;
}

/// Those in the columns or in the boxes, whichever have more, so that one wrong cell counts once.
std::size_t count_other_repeats(const Block& grids) {
    const auto count = [&](Shape shape, House kind) {
        std::size_t repeats = 0;
        for (std::size_t i = 0; i < grids.count; ++i)
            repeats += count_repeats({shape, grids[i].bytes()}, kind, kHousesWeighed);
        return repeats;
    };
    const std::size_t in_columns = count(grids.shape, House::column);
    std::size_t in_boxes = SIZE_MAX;
    for (const Shape shape : shapes_with_side(grids.shape.side())) {
        if (in_boxes > in_columns) in_boxes = std::min(in_boxes, count(shape, House::box));
    }
    return std::max(in_columns, in_boxes);
}

std::vector<Stacking> stackings_for(const Block& rows, bool has_blanks) {
    const bool has_empty_rows = std::ranges::count(rows.notes, Note::Kind::empty_row, &Note::kind) > 0;
    // One that first comes after the sample is a row of a puzzle, since these grids need no such gaps.
    std::vector<Stacking> stackings(2, {.has_empty_rows = has_blanks && !has_empty_rows});
    stackings[0].gaps_end_grids = true;
    for (unsigned lead = 0; has_empty_rows && lead <= kMostEmptyRows; ++lead) {
        for (unsigned gap = 0; gap <= kMostEmptyRows; ++gap)
            stackings.push_back({.has_empty_rows = true, .lead = lead, .gap = gap});
    }
    if (rows.count == 0 || !counts_up(rows, 0)) return stackings;
    for (Stacking stacking : std::vector(stackings)) {
        for (const auto ruler : {Stacking::Ruler::each, Stacking::Ruler::first})
            stackings.emplace_back(stacking).ruler = ruler;
    }
    return stackings;
}

/// Finds the best way to stack the rows, and returns the grids. A row that a grid lacks costs half its cells,
/// so that a grid which has lost one still scores more than a smaller grid cut out of it.
Block stack_rows(Trial& trial, EntrySpec spec, bool sample_is_whole) {
    const std::size_t row_cost = std::max<std::size_t>(trial.side() / 2, kTieBreak);
    Block best;
    std::pair<std::size_t, std::size_t> least(SIZE_MAX, 0);
    std::size_t missing = 0;
    for (const Stacking& stacking : stackings_for(trial.entries, trial.counts[0] > 0)) {
        spec.stacking = stacking;
        RowJoiner joiner(spec);
        Block grids;
        grids.reset(trial.entries.shape, trial.entries.shape.grid_bytes());
        joiner.add(trial.entries, grids);
        if (sample_is_whole) joiner.finish(grids);
        const std::size_t flaws = kRepeatCost * count_other_repeats(grids) + row_cost * joiner.missing_rows;
        const std::size_t left_out =
            joiner.skipped_rows + std::ranges::count(grids.notes, Note::Kind::damage, &Note::kind);
        // A first row that counts up is no ruler if its grid cannot do without it.
        const bool needs_ruler = stacking.ruler != Stacking::Ruler::none && joiner.missing_rows > missing;
        if (std::pair(flaws, left_out) >= least || needs_ruler) continue;
        trial.stacking = stacking;
        best = std::move(grids);
        least = {flaws, left_out};
        missing = joiner.missing_rows;
        if (flaws + left_out == 0) break;
    }
    trial.score -= row_cost * missing;
    return best;
}

/// A digit that never occurs costs as much as a digit has clues on average, and one that comes less than a
/// quarter as often costs part of that. So rows of 1 to 9 are not taken for longer ones.
std::size_t cost_of_rare_digits(const Trial& trial) {
    const std::size_t clues = trial.all_clues();
    std::size_t cost = 0;
    for (std::size_t digit = 1; digit <= trial.side(); ++digit)
        cost += clues - std::min(clues, 4 * trial.counts[digit] * trial.side());
    return cost / trial.side();
}

/// Whether the first cells count up from 0 or 1. An index of rows may start again with each grid.
bool starts_with_index(const Trial& trial) {
    const Place& place = trial.place;
    if (place.front > 0 || (place.back == 0 && (place.is_whole || !is_side(trial.side() - 1)))) return false;
    std::size_t steps = 0;
    for (std::size_t i = 1; i < trial.records; ++i) {
        // A damaged record between the two has taken a number.
        const unsigned step = trial.cell(i, 0) - trial.cell(i - 1, 0);
        steps += step == 1 || (step == 2 && trial.entries.lines[i] == trial.entries.lines[i - 1] + 2) ? 1 : 0;
    }
    return steps > 0 && steps >= least_of(trial.records - 1) &&
           trial.cell(0, 0) <= 2U + trial.counts_from_zero();
}

/// Cells that are blank in every record: empty fields at the ends, or marks that are the bars of a frame.
std::size_t count_margins(const Trial& trial) {
    const Place& place = trial.place;
    const bool has_bars = !place.is_whole && is_bar(place.notation.marks[0]);
    if (!has_bars && place.notation.spacing != Notation::Spacing::delimited) return 0;
    std::size_t margins = 0;
    for (std::size_t at = 0; at < place.cells() && trial.records + kTypo >= kLeastSide; ++at) {
        std::size_t blanks = 0;
        while (blanks < trial.records && trial.cell(blanks, at) == 0) ++blanks;
        if (blanks == trial.records && (has_bars || at == 0 || at + 1 == place.cells())) margins += blanks;
    }
    return margins;
}

/// A name with its words as 'a' and its numbers as '0', so that r1c1 and r9c9 are alike, and id is not.
std::string pattern_of(std::string_view name) {
    std::string pattern;
    for (const char c : name) {
        const char kind = is_digit(c) ? '0' : 'a';
        if (is_alphanumeric(c) && !pattern.ends_with(kind)) pattern += kind;
    }
    return pattern;
}

/// For a place with a field for each cell: what the header, or else the fields beside it, say of its ends.
void weigh_neighbours(Trial& trial, const Survey& survey) {
    const Place& place = trial.place;
    const std::size_t last = place.field + place.fields - 1;
    const TextRecord& record = survey.records[trial.first_record];
    const bool is_outside_bars =
        record.text.starts_with('|') && (place.field == 0 || last + 1 == place.record_fields);
    if (is_outside_bars && (place.extras() > 0 || record.text.starts_with("| "))) trial.score -= kStrongSign;
    const Place first_cells{place.notation, true, 0, place.fields};
    if (const TextRecord* const header = find_header(survey.records, trial.first_record, first_cells)) {
        trial.is_fenced = place.is_whole && header->fields.size() == place.record_fields &&
                          pattern_of(header->field(place.field)) == pattern_of(header->field(last));
        trial.score += trial.is_fenced ? kSureSign : 0;
        return;
    }
    // A neighbour such as "Grid: 4" or "4  2.5" is likelier a cell with a label or a rating than a field.
    const std::string_view next = record.field(std::min(last + 1, record.fields.size() - 1));
    const unsigned next_digit = CellParser(place.notation).digit_of(next.substr(0, next.find(' ')));
    if ((place.front == 0 && is_one_of(' ', record.field(place.field - 1))) ||
        (is_one_of(' ', next) && next_digit <= trial.side()))
        trial.score -= trial.records + kStrongSign;
}

/// Tells a column of grids from what prose or a list of numbers can give by chance.
bool is_plausible(const Trial& trial, const Survey& survey) {
    const Place& place = trial.place;
    const Notation& notation = place.notation;
    if (notation.is_guessed) {
        // Any letters can be taken for symbols, and so can the digits of a puzzle with one of them mistyped.
        const auto is_nearly = [&](std::string_view alphabet) {
            const std::string known = '0' + lower_case(alphabet.substr(0, notation.side));
            std::string unknown = lower_case(notation.symbols);
            std::erase_if(unknown, [&](char c) { return is_one_of(c, known); });
            return unknown.empty() || (unknown.size() == kTypo && trial.complete == 0);
        };
        return trial.grids > 0 && !trial.is_noise() && !is_nearly(kStandardSymbols) &&
               !is_nearly(kStandardSymbols.substr(kNumeralDigits));
    }
    // Grids that are wholly wrong are believed only in numerals, and if most have the right size.
    if (trial.is_noise() && (trial.damaged > trial.records || is_letter(notation.symbols[0]))) return false;
    // A grid that counts from 0 and has lost a cell is not a puzzle that has lost a zero.
    if (notation.restores_zeros && trial.counts.back() == 0 && trial.clues > least_of(trial.ink))
        return false;
    // Where dots or zeros are blanks, spaces are separators.
    if (notation.marks == " " && trial.ink > trial.clues + trial.damaged * place.cells()) return false;
    if (place.is_whole) return true;
    // Rows of blanks can be cut up in any way.
    const bool has_neighbours = survey.container.is_table() && place.fields == 1;
    if (trial.all_clues() == 0 && (!place.is_plain() || has_neighbours)) return false;
    // Up to 8 different digits come by chance, in a date or an index.
    const bool has_full_row = notation.side >= kNumeralDigits && trial.clues > 0 &&
                              trial.counts[0] + trial.repeats == 0 && !counts_up(trial.entries, 0);
    return is_most(trial.records + trial.damaged, notation.side) || trial.grids > 0 || has_full_row ||
           (!survey.sample.is_whole && notation.side > kLargeSide);
}

}  // namespace

std::optional<Column> weigh(const Place& place, const Survey& survey) {
    const unsigned side = place.notation.side;
    Layout layout{EntrySpec::single(side, {}), place, survey.container.kind};
    layout.is_trial = true;
    if (!place.is_whole) layout.spec.stacking.emplace();
    Trial trial{{place}, {}, std::vector<std::size_t>(side + 1)};
    layout.spec.prepare(trial.entries);
    read_sample(RecordParser(layout), survey, trial);
    if (trial.records + trial.damaged == 0) return std::nullopt;
    count_digits(trial);
    trial.fingerprint = std::hash<std::string_view>()(as_text(trial.entries.grids.bytes()));

    const Block stacked = place.is_whole ? Block() : stack_rows(trial, layout.spec, survey.sample.is_whole);
    const Block& grids = place.is_whole ? trial.entries : stacked;
    for (; trial.grids < grids.count; ++trial.grids)
        trial.add_grid(count_clues(grids[trial.grids]), has_blanks(grids[trial.grids]));
    if (trial.partial + trial.complete == 0) trial.add_grid(trial.all_clues(), trial.counts[0] > 0);
    trial.repeats = std::max(trial.repeats, count_other_repeats(grids));
    // Even a grid that is wholly wrong must score more than a smaller one cut out of it.
    const std::size_t most_flaws = (trial.records + trial.damaged) * place.cells() * 2 / 3;
    trial.rarity = std::min(cost_of_rare_digits(trial), most_flaws);
    trial.score -= std::min(kRepeatCost * trial.repeats + trial.rarity, most_flaws);
    // With fewer clues than two for each digit, a wrong reading is often flawless by chance.
    trial.is_flawless = std::cmp_equal(trial.score, trial.ink) && trial.clues / 2 >= side;

    // A 0 that repeats no more than a digit does is first taken for one, unless it only numbers the columns.
    const bool has_rulers = trial.stacking && trial.stacking->ruler != Stacking::Ruler::none;
    if (trial.counts_from_zero())
        trial.score += trial.counts[1] > (has_rulers ? trial.records / side : 0) ? kTieBreak : -kTieBreak;
    trial.score -= count_margins(trial) + (starts_with_index(trial) ? kTieBreak * trial.records : 0);
    // Of two records that differ by a cell, the longer is as likely to be the damaged one.
    if (place.fields == 1 && trial.damaged > 0) trial.score -= kTieBreak * place.extras();
    // Any text can be trimmed to some size.
    if (trial.is_noise() && place.extras() > 0) trial.score = std::min<std::int64_t>(trial.score, 0);
    trial.is_fenced = place.is_whole && place.is_one_field() && survey.container.is_table();
    if (place.fields > 1) weigh_neighbours(trial, survey);
    return is_plausible(trial, survey) ? std::optional<Column>(trial) : std::nullopt;
}

}  // namespace sudokugen::detail
