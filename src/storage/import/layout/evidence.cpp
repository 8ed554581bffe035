// Reads a sample at one place, with the parser that would read the whole file, and counts what it finds: the
// records, then their digits, then the grids that they make. Nothing here prefers one place to another.
#include "storage/import/layout/evidence.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>

#include "base/support/integers.hpp"
#include "core/model/clues.hpp"
#include "core/model/shapes.hpp"
#include "storage/import/layout/score.hpp"
#include "storage/import/record_parser.hpp"
#include "storage/import/row_joiner.hpp"

namespace sudokugen::detail {
namespace {

/// Of a huge grid, only so many columns and boxes are looked at.
constexpr unsigned kHousesWeighed = 256;
/// Spreadsheets have up to two empty rows above the first grid, and between two grids.
constexpr unsigned kMostEmptyRows = 2;
/// Fewer characters than one in so many cells are no second grid, however sparse.
constexpr std::size_t kCellsForALabelCharacter = 256;

/// Those in the columns or in the boxes, whichever have more, so that one wrong cell counts once.
std::size_t count_other_repeats(const Block& grids) {
    const auto count = [&](Shape shape, House kind) {
        std::size_t repeats = 0;
        for (std::size_t i = 0; i < grids.count; ++i)
            repeats += count_repeats({shape, grids[i].bytes()}, kind, kHousesWeighed);
        return repeats;
    };
    const std::size_t in_columns = count(grids.shape, House::column);
    if (!Houses(grids.shape).has_boxes()) return in_columns;
    std::size_t in_boxes = SIZE_MAX;
    for (const Shape shape : shapes_with_side(grids.shape.side(), grids.shape.variant())) {
        if (in_boxes > in_columns) in_boxes = std::min(in_boxes, count(shape, House::box));
    }
    return std::max(in_columns, in_boxes);
}

std::vector<Stacking> stackings_for(const Block& rows, bool has_blanks) {
    const bool has_empty_rows = std::ranges::count(rows.notes, Note::Kind::empty_row, &Note::kind) > 0;
    // One that first comes after the sample is a row of a puzzle, since these grids need no such gaps.
    const Stacking plain{.has_empty_rows = has_blanks && !has_empty_rows};
    std::vector<Stacking> stackings = {plain};
    stackings[0].gaps_end_grids = true;
    if (std::ranges::any_of(rows.notes, is_separation, &Note::kind)) stackings.push_back(plain);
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

/// A name with its words as 'a' and its numbers as '0', so that r1c1 and r9c9 are alike, and id is not.
std::string pattern_of(std::string_view name) {
    std::string pattern;
    for (const char c : name) {
        const char kind = is_digit(c) ? '0' : 'a';
        if (is_alphanumeric(c) && !pattern.ends_with(kind)) pattern += kind;
    }
    return pattern;
}

Layout trial_layout(const Place& place, const SplitSample& sample) {
    Layout layout{EntrySpec::single(place.notation.side, {.variant = sample.variant}), place,
                  sample.container.kind};
    layout.is_trial = true;
    if (!place.is_whole) layout.spec.stacking.emplace();
    return layout;
}

class Measurer {
public:
    Measurer(const Place& place, const SplitSample& sample)
        : place_(place), sample_(sample), parser_(trial_layout(place, sample)) {
        found_.place = place;
        found_.counts.resize(found_.side() + 1);
        parser_.layout().spec.prepare(entries_);
    }

    std::optional<Evidence> measure() && {
        read_records();
        if (found_.records + found_.damaged == 0) return std::nullopt;
        const std::size_t damaged_clues = found_.all_clues();
        found_.repeats = found_.repeats_in_rows =
            count_digits(entries_.grids.bytes(), place_.notation, found_.counts);
        found_.clues = found_.all_clues() - damaged_clues;
        found_.fingerprint = std::hash<std::string_view>()(as_text(entries_.grids.bytes()));
        found_.first_row_counts_up = found_.records > 0 && counts_up(entries_, 0);
        found_.starts_with_index = starts_with_index();
        found_.margins = count_margins();
        if (place_.is_whole) {
            count_grids(entries_, count_other_repeats(entries_));
        } else {
            stack_rows();
        }
        if (place_.fields > 1) look_at_neighbours();
        return std::move(found_);
    }

private:
    const CellParser& cell_parser() const { return parser_.main().parser(); }

    unsigned cell(std::size_t record, std::size_t index) const {
        const std::uint8_t* const first = entries_.grids.data() + record * entries_.entry_bytes;
        return place_.notation.cell_bytes() == 1 ? first[index] : load<std::uint16_t>(first + 2 * index);
    }

    void read_records() {
        const auto is_row = [&](const Item& item) {
            return item.kind == Item::Kind::record && item.size >= place_.cells();
        };
        const bool has_listed_rows = !place_.is_whole && std::ranges::any_of(sample_.items, is_row);
        Outcome outcome;
        for (const TextRecord& record : sample_.records) {
            // Beside rows in lists, what stands under a key of its own is something else, such as a date.
            if (!record.may_hold_grid() || (has_listed_rows && record.kind == TextRecord::Kind::member))
                continue;
            if (found_.records + found_.damaged == 0) found_.first_record = &record - sample_.records.data();
            const std::size_t notes_before = entries_.notes.size();
            parser_.add(record, true, entries_, outcome);
            if (outcome.fate == Outcome::Fate::read) {
                add_fit(record, outcome.fit.text);
            } else {
                const bool has_note = entries_.notes.size() > notes_before;
                add_misfit(record, outcome.fit, has_note ? entries_.notes.back().kind : Note::Kind::gap);
            }
        }
    }

    void add_fit(const TextRecord& record, std::string_view text) {
        ++found_.records;
        const std::size_t cells = place_.cells();
        const std::size_t ink = place_.halves == 1
                                    ? cell_parser().count_ink(text)
                                    : cell_parser().tally(text, place_.half * cells, cells).ink;
        const std::string_view field = parser_.main().text_in(record);
        const bool is_all_of_field = field.size() == text.size() && place_.halves == 1;
        if (!is_all_of_field && cell_parser().count_ink(field) > ink + cells / kCellsForALabelCharacter)
            found_.fills_field = false;
        // A place must not win by taking a frame for blanks, or the usual rows for padded ones.
        const bool is_frame =
            std::ranges::none_of(text, [](char c) { return is_alphanumeric(c) || c == '.'; });
        const bool is_padded = place_.fields > 1 && record.fields.size() != place_.record_fields;
        if (!is_frame && !is_padded) found_.sound_ink += ink;
    }

    void add_misfit(const TextRecord& record, const Fit& fit, Note::Kind kind) {
        const std::string_view field = parser_.main().text_in(record);
        if (field.size() >= least_of(place_.cells()) && cell_parser().count_ink(field) > 0)
            found_.fills_field = false;
        // A date or a title can be as long as a row.
        const bool may_be_damaged = place_.is_whole || kind == Note::Kind::damage || is_label(kind);
        const std::optional<NearMiss> miss = may_be_damaged ? parser_.main().near_miss(fit) : std::nullopt;
        if (miss && miss->clues > 0) {
            add_damaged(*miss);
        } else if (kind == Note::Kind::damage) {
            ++found_.misfits;
        }
    }

    void add_damaged(const NearMiss& miss) {
        if (place_.is_whole) add_grid(miss.clues, miss.counts[0] > 0 || miss.slips > kSlip);
        std::ranges::transform(found_.counts, miss.counts, found_.counts.begin(), std::plus());
        // Many more damaged records than sound ones are likelier something else.
        if (++found_.damaged > found_.records + found_.side()) return;
        if (found_.damaged == 1) {
            found_.first_damaged_ink = miss.ink;
            found_.first_damaged_slips = miss.slips;
        } else {
            found_.later_damaged_ink += miss.ink;
            found_.half_of_later_damaged_ink += miss.ink / 2;
        }
    }

    void add_grid(std::size_t clues, bool has_blanks) {
        if (clues > 0) ++(has_blanks ? found_.partial : found_.complete);
    }

    void count_grids(const Block& grids, std::size_t other_repeats) {
        found_.grids = grids.count;
        for (std::size_t i = 0; i < grids.count; ++i) {
            const std::size_t clues = count_clues(grids[i]);
            add_grid(clues, clues < grids.shape.cells());
        }
        if (found_.partial + found_.complete == 0) add_grid(found_.all_clues(), found_.counts[0] > 0);
        found_.repeats = std::max(found_.repeats, other_repeats);
    }

    /// The grids that one way of stacking the rows gives.
    struct Stacked {
        Stacking stacking;
        Block grids{};
        std::size_t repeats = 0;
        std::size_t missing_rows = 0;
        /// Its flaws, and then what it leaves out.
        std::pair<std::int64_t, std::size_t> cost{};
    };

    Stacked stack(const Stacking& stacking) const {
        EntrySpec spec = parser_.layout().spec;
        spec.stacking = stacking;
        RowJoiner joiner(spec);
        Stacked stacked{stacking};
        stacked.grids.reset(entries_.shape, entries_.shape.grid_bytes());
        joiner.add(entries_, stacked.grids);
        if (sample_.sample.is_whole) joiner.finish(stacked.grids);
        stacked.repeats = count_other_repeats(stacked.grids);
        stacked.missing_rows = joiner.missing_rows;
        stacked.cost = {
            kRepeatCost * stacked.repeats + cost_of_missing_row(found_.side()) * joiner.missing_rows,
            joiner.skipped_rows + std::ranges::count(stacked.grids.notes, Note::Kind::damage, &Note::kind)};
        return stacked;
    }

    void stack_rows() {
        const std::vector<Stacking> stackings = stackings_for(entries_, found_.counts[0] > 0);
        Stacked best = stack(stackings[0]);
        for (const Stacking& stacking : std::span(stackings).subspan(1)) {
            if (best.cost.first == 0 && best.cost.second == 0) break;
            Stacked other = stack(stacking);
            // A first row that counts up is no ruler if its grid cannot do without it.
            const bool needs_ruler =
                stacking.ruler != Stacking::Ruler::none && other.missing_rows > best.missing_rows;
            if (other.cost < best.cost && !needs_ruler) best = std::move(other);
        }
        found_.stacking = best.stacking;
        found_.missing_rows = best.missing_rows;
        count_grids(best.grids, best.repeats);
    }

    /// Whether the first cells count up from 0 or 1. An index of rows may start again with each grid.
    bool starts_with_index() const {
        const bool may_have_cell_too_many =
            place_.back > 0 || (!place_.is_whole && is_side(found_.side() - 1, sample_.variant));
        if (place_.front > 0 || !may_have_cell_too_many) return false;
        std::size_t steps = 0;
        for (std::size_t i = 1; i < found_.records; ++i) {
            const unsigned step = cell(i, 0) - cell(i - 1, 0);
            const bool skips_damaged_record = step == 2 && entries_.lines[i] == entries_.lines[i - 1] + 2;
            steps += step == 1 || skips_damaged_record ? 1 : 0;
        }
        const unsigned highest_start = found_.counts_from_zero() ? 3 : 2;  // The first record may be damaged.
        return steps > 0 && steps >= least_of(found_.records - 1) && cell(0, 0) <= highest_start;
    }

    /// Empty fields at the ends, or marks that are the bars of a frame or the bullets of a list.
    std::size_t count_margins() const {
        const bool has_marks = !place_.is_whole && !place_.notation.marks.empty();
        const bool has_bars = has_marks && is_bar(place_.notation.marks[0]);
        const bool is_delimited = place_.notation.spacing == Notation::Spacing::delimited;
        const bool has_bullets = has_marks && is_one_of(place_.notation.marks[0], "-*+");
        if (!has_bars && !is_delimited && !has_bullets) return 0;
        if (found_.records + kTypo < kLeastSide) return 0;
        std::size_t margins = 0;
        for (std::size_t at = 0; at < place_.cells(); ++at) {
            if (!has_bars && at != 0 && (at + 1 != place_.cells() || !is_delimited)) continue;
            std::size_t blanks = 0;
            while (blanks < found_.records && cell(blanks, at) == 0) ++blanks;
            if (blanks == found_.records) margins += blanks;
        }
        return margins;
    }

    /// What the header, or else the fields beside the cells, say of where those start and end.
    void look_at_neighbours() {
        const std::size_t last = place_.field + place_.fields - 1;
        const TextRecord& record = sample_.records[found_.first_record];
        const bool has_outer_field = place_.field == 0 || last + 1 == place_.record_fields;
        found_.is_outside_bars = has_outer_field && record.text.starts_with(place_.extras() > 0 ? "|" : "| ");
        const Place first_cells{place_.notation, true, 0, place_.fields};
        if (const TextRecord* const header = find_header(sample_.records, found_.first_record, first_cells)) {
            found_.header_names_cells =
                place_.is_whole && header->fields.size() == place_.record_fields &&
                pattern_of(header->field(place_.field)) == pattern_of(header->field(last));
            return;
        }
        const bool has_cell_before = place_.front == 0 && is_one_of(' ', record.field(place_.field - 1));
        const std::string_view next = record.field(std::min(last + 1, record.fields.size() - 1));
        const bool has_cell_after =
            is_one_of(' ', next) && cell_parser().digit_of(next.substr(0, next.find(' '))) <= found_.side();
        found_.has_cell_beside = has_cell_before || has_cell_after;
    }

    const Place& place_;
    const SplitSample& sample_;
    RecordParser parser_;
    Block entries_;
    Evidence found_;
};

}  // namespace

std::size_t Evidence::all_clues() const {
    return std::reduce(counts.begin() + 1, counts.end());
}

std::optional<Evidence> measure(const Place& place, const SplitSample& sample) {
    return Measurer(place, sample).measure();
}

std::size_t count_digits(std::span<const std::uint8_t> rows, const Notation& notation,
                         std::span<std::size_t> counts) {
    const std::size_t width = notation.cell_bytes();
    std::vector<std::size_t> last_row(notation.side + 1);
    std::size_t repeats = 0;
    for (std::size_t row = 1; !rows.empty(); ++row, rows = rows.subspan(notation.side * width)) {
        for (std::size_t column = 0; column < notation.side; ++column) {
            const unsigned digit = width == 1 ? rows[column] : load<std::uint16_t>(&rows[2 * column]);
            repeats += digit != 0 && std::exchange(last_row[digit], row) == row ? 1 : 0;
            ++counts[digit];
        }
    }
    return repeats;
}

}  // namespace sudokugen::detail
