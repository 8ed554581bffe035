// Finds the places that are worth weighing, from the number of cells in a few records.
#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/model/shapes.hpp"
#include "storage/formats/cells/alphabet.hpp"
#include "storage/import/layout/survey.hpp"

namespace sudokugen::detail {
namespace {

using Spacing = Notation::Spacing;

// These bound the work on text that was made to fit in many ways, and on huge records.
constexpr std::size_t kMostPlaces = 1024;
constexpr std::size_t kMostStretches = 16;
constexpr std::size_t kMostTypicalBytes = 256 << 10;
constexpr std::size_t kLongestWithGaps = 1 << 20;
/// Such as "16.0" with a space.
constexpr unsigned kWidestCell = 5;
/// A row has others within this many records. With itself they are at least a 4×4 grid less a damaged row.
constexpr std::size_t kReach = 4;
constexpr std::ptrdiff_t kLeastCompany = 3;

/// Records from all over the sample. If there are `marks`, each has one of them.
std::vector<const TextRecord*> typical_records(std::span<const TextRecord> records, std::string_view marks) {
    std::vector<const TextRecord*> all;
    std::vector<std::size_t> numerals = {0};  // Before each of those.
    for (const TextRecord& record : records) {
        if (record.kind == TextRecord::Kind::gap || !record.may_hold_grid()) continue;
        if (!marks.empty() && record.text.find_first_of(marks) == kNone) continue;
        all.push_back(&record);
        const std::string_view head = record.text.substr(0, kLongLine);
        numerals.push_back(numerals.back() + std::ranges::count_if(head, is_digit_or_dot));
    }
    // By their numerals, since a long preface must not count. Then by their order, for grids in letters, and
    // two in a row, since puzzles may alternate with solutions or titles.
    const auto at = [&](std::size_t percent) -> std::size_t {
        return std::ranges::upper_bound(numerals, numerals.back() * percent / 100) - numerals.begin() - 1;
    };
    // Near the middle, the end and the start. They are primes, so as not to fall in step with the rows of
    // grids.
    constexpr std::array<std::size_t, 3> kPercents = {43, 83, 17};
    const std::size_t middle = all.size() * 3 / 5;
    std::vector<const TextRecord*> typical;
    std::size_t bytes = 0;
    for (const std::size_t i : {at(kPercents[0]), at(kPercents[1]), at(kPercents[2]), middle, middle - 1,
                                all.size() - 2, all.size() - 1}) {
        if (i >= all.size() || std::ranges::count(typical, all[i]) > 0) continue;
        if (typical.empty() || (bytes += all[i]->text.size()) < kMostTypicalBytes) typical.push_back(all[i]);
    }
    return typical;
}

/// Cells stand apart, or in groups of one size. Tokens of many sizes are numbers, and not groups of cells.
bool has_even_groups(const Stretch& stretch) {
    if (is_most(stretch.tokens, stretch.cells)) return stretch.tokens == stretch.cells;
    return stretch.tokens <= kNumeralDigits || (stretch.cells + kSlip) % stretch.tokens <= 2 * kSlip;
}

class Proposer {
public:
    Proposer(const Survey& survey, const ReadOptions& options) : survey_(survey), options_(options) {}

    void look_at(const TextRecord& record, const Notation& blanks) {
        if (survey_.sample.budget != nullptr && survey_.sample.budget->is_spent()) return;
        record_ = &record;
        blanks_ = blanks;
        const bool is_table = survey_.container.is_table();
        const std::size_t fields = record.fields.size();
        for (std::size_t field = 0; field < fields; ++field) {
            // In a table, a field this short is a cell or a number, and not a row.
            if (record.fields[field].size() < (allows(1) ? 1 : is_table ? 2 * least_side_ : least_side_))
                continue;
            for (const Notation& probe : probes_for(record.fields[field])) {
                if (!settled_.contains(field)) look_at_field(PlaceReader({probe, true, field}));
            }
            look_at_number(field);
        }
        // A field that was respelled is no longer beside its neighbours.
        if (!is_table || survey_.odd_blank) return;
        const std::size_t above = (&record == survey_.records.data() ? record : (&record)[-1]).fields.size();
        for (std::size_t begin = 0; begin < fields;) {
            CellFields run(record, begin);
            look_at_cell_fields(run, fields);
            begin += run.size + 1;
            // The header above a lone record may show that it has a cell too few or too many.
            if (above == fields || !is_near(above, fields) || run.size < kLeastCells) continue;
            run.unpadded = run.size += above - fields;
            look_at_cell_fields(run, above);
        }
    }

    std::vector<Column> columns;

private:
    /// One notation for each way to count the cells of the text. Each takes for a cell whatever could be one.
    std::vector<Notation> probes_for(std::string_view text) const {
        std::vector<Notation> probes;
        const auto add = [&](Spacing spacing, std::string_view symbols = "") -> Notation& {
            Notation& probe = probes.emplace_back(blanks_);
            probe.spacing = spacing;
            probe.side = Shape::max_side;
            probe.symbols = options_.alphabet.empty() ? symbols : options_.alphabet;
            return probe;
        };
        // No grid in symbols is longer, with any frame.
        if (text.size() < kGlance) {
            add(Spacing::solid, kStandardSymbols);
            add(Spacing::glued, kStandardSymbols.substr(0, kNumeralDigits));
            if (std::ranges::any_of(text, is_letter)) add(Spacing::glued, kStandardSymbols);
        }
        if (options_.alphabet.empty()) add(Spacing::spaced);
        if (text.size() >= kLongestWithGaps) return probes;
        // Lines with bars are read as a table, and a table's field with spaces is no row.
        const bool is_lines = survey_.container.kind == Container::Kind::lines;
        const char no_delimiter = is_lines ? '|' : survey_.container.is_table() ? ' ' : '\0';
        for (const char c : {',', ';', '\t', ':', '|', ' '}) {
            if (c != no_delimiter && std::ranges::count(text, c) + 1 >= least_side_)
                add(Spacing::delimited).delimiter = c;
        }
        const auto is_mark = [](char c) { return c > ' ' && !is_one_of(c, "|!\".") && !is_alphanumeric(c); };
        if (!has_runs_of_spaces_ || blanks_ != Notation{} || text.size() >= kLongLine) return probes;
        if (std::ranges::any_of(text, is_mark)) return probes;
        Notation& spaces = add(Spacing::glued, kStandardSymbols);
        spaces.marks = " ";
        spaces.is_trimmed = is_lines && !has_trailing_spaces_;
        for (unsigned width = 2; is_lines && width <= kWidestCell; ++width) {
            for (const bool tight : {false, true}) add(Spacing::aligned).alignment = {width, true, tight};
            for (const bool tight : {false, true}) add(Spacing::aligned).alignment = {width, false, tight};
        }
        return probes;
    }

    void look_at_field(const PlaceReader& probe) {
        std::string_view text = probe.text_in(*record_);
        const CellParser& parser = probe.parser();
        Place place = probe.place();
        if (place.notation.spacing == Spacing::solid) {
            for (std::string_view token; !(token = parser.next_token(text)).empty();)
                offer_each_reading(place, token, token.size());
            return;
        }
        const Stretch longest = parser.find_stretches(text, SIZE_MAX).stretch;
        // Where spaces or gaps are blanks, nothing else may stand beside the cells.
        if (place.notation.has_gaps_for_blanks() || parser.is_cell(' '))
            return offer_each_reading(place, longest.text, longest.cells);
        for (unsigned extras = 0; extras <= kMostExtras && extras < longest.tokens; ++extras) {
            for (place.back = 0; place.back <= extras && !settled_.contains(place.field); ++place.back) {
                place.front = extras - place.back;
                // An index or a rating does not stand in the list of a row or a grid.
                if (place.front > 0 && text.starts_with("[[")) continue;
                if (place.back > 0 && text.ends_with("]]")) continue;
                const Stretch cells = parser.trim(longest, place.front, place.back);
                if (!has_even_groups(cells)) continue;
                for (place.halves = 1; place.halves <= 2 && cells.cells % place.halves == 0; ++place.halves)
                    offer_each_reading(place, longest.text, cells.cells / place.halves);
            }
        }
    }

    /// Puzzles that were taken for numbers. None of them starts with a zero, and one lost zero alone is
    /// likelier a lost cell, unless there is a solution beside it to check.
    void look_at_number(std::size_t field) {
        const std::string_view number = without_fraction(record_->field(field));
        if (!is_decimal(number) || !is_one_of('0', number) || !options_.alphabet.empty()) return;
        for (const unsigned side : {4U, 6U, 9U}) {
            const auto is_long = [&](auto text) {
                return text.size() >= side * side && trimmed(text) != number;
            };
            std::size_t lost = std::ranges::any_of(record_->fields, is_long) ? kTypo : 0;
            for (const TextRecord& record : survey_.records) {
                if (record.field(field).starts_with('0')) return;
                lost += count_lost_zeros(without_fraction(record.field(field)), side * side);
            }
            Notation notation{Spacing::solid, side, std::string(kStandardSymbols.substr(0, side))};
            notation.restores_zeros = true;
            if (lost > kTypo && allows(side)) offer({notation, true, field});
        }
    }

    /// A table with a field for each cell: one grid or two in the run, or a usual one among empty fields.
    void look_at_cell_fields(const CellFields& run, std::size_t record_fields) {
        constexpr std::size_t kMost = kMostExtras + 1;  // With an empty field between two grids.
        const std::size_t usable = run.unpadded < kLongNumber ? run.size : run.unpadded;
        Place place{.notation = blanks_, .record_fields = record_fields};
        place.notation.spacing = Spacing::delimited;
        place.notation.delimiter = survey_.container.separator;
        for (std::size_t width = usable; width >= least_side_; --width) {
            const bool is_usual = width == 9 || width == 16 || width == 81;
            if (usable - width > kMost && usable + kSlip - 2 * width > kMost + kSlip && !is_usual) continue;
            for (place.front = 0, place.fields = width; place.front + width <= usable; ++place.front) {
                place.field = run.begin + place.front;
                place.back = static_cast<unsigned>(run.size - width - place.front);
                if (std::min<std::size_t>({place.front, place.back, place.front - width}) <= kMostExtras)
                    offer_each_reading(place, PlaceReader(place).text_in(*record_), width);
            }
        }
    }

    bool allows(std::size_t side) const {
        if (!options_.alphabet.empty() && side != options_.alphabet.size()) return false;
        return options_.shape ? side == options_.shape->side() : side > 1 && is_side(side, survey_.variant);
    }

    /// As a grid and as a row of so many cells, in each notation that could spell the stretch.
    void offer_each_reading(const Place& place, std::string_view stretch, std::size_t cells) {
        const auto offer_as = [&](bool is_whole, std::size_t side) {
            // Any row of numbers has a tiny square's row somewhere in it.
            const bool is_cut_out = place.extras() > 0 || place.halves > 1;
            if (!allows(side) || (is_cut_out && side > 1 && side < kLeastSide)) return;
            Place reading = place;
            reading.is_whole = is_whole;
            reading.notation.side = static_cast<unsigned>(side);
            for (Notation& notation : digit_variants(reading.notation, stretch, options_)) {
                reading.notation = std::move(notation);
                offer_each_part(reading, stretch);
            }
        };
        const auto root = static_cast<std::size_t>(std::lround(std::sqrt(cells)));
        const bool may_be_damaged = root >= kLeastSide && place.extras() == 0 && place.fields == 1;
        if (is_near(cells, root * root, may_be_damaged ? kSlip : 0)) offer_as(true, root);
        if (cells > 1 && place.notation.spacing != Spacing::solid) offer_as(false, cells);
    }

    void offer_each_part(Place place, std::string_view stretch) {
        const std::string_view text = record_->field(place.field);
        if (place.fields == 1 && !place.notation.has_gaps_for_blanks() && text.size() > stretch.size() + 1) {
            const CellParser parser(place.notation);
            const CellParser::Found found = parser.find_stretches(text, place.least_cells() * place.halves);
            place.stretches = std::max<std::size_t>(found.count, 1);
            // Tokens that the probe took for cells may be words to the alphabet, and then need no trimming.
            if (found.stretch.cells == place.halves * place.cells()) place.front = place.back = 0;
        }
        for (; place.stretch < std::min(place.stretches, kMostStretches); ++place.stretch) {
            for (place.half = 0; place.half < place.halves; ++place.half) offer(place);
        }
    }

    /// Whether the record fits the place, or is believably damaged there.
    bool speaks_for(const PlaceReader& reader, const TextRecord& record) {
        const Place& place = reader.place();
        cells_.clear();
        const Fit fit = reader.read(record, cells_);
        const std::optional<NearMiss> miss = reader.near_miss(fit);
        if (!miss || miss->clues == 0 || place.notation.has_spaces_for_blanks()) return fit.fits();
        // A token that is a grid by itself has not run into its neighbour.
        const bool has_token = place.notation.spacing == Spacing::glued && place.is_plain() &&
                               lone_tokens_.contains(place.field);
        if (fit.kind == Fit::Kind::other_cells && (!place.is_whole || has_token)) return false;
        // Any grid nearly fits the other numbering, and so do its rows without their ends.
        const bool has_slip = place.is_whole && miss->slips <= kSlip;
        if (place.notation.zero_is_a_digit()) return has_slip && miss->counts[1] > 0;
        return has_slip || place.extras() == 0;
    }

    void offer(const Place& place) {
        // Any "1" is a grid of side 1, so it must be all of a field.
        if (place.notation.side == 1 && !place.is_one_field()) return;
        if (place.fields == 1 && settled_.contains(place.field)) return;
        if (places_.size() == kMostPlaces || std::ranges::count(places_, place) > 0) return;
        const PlaceReader reader(place);
        const auto speaks = [&](const TextRecord& record) { return speaks_for(reader, record); };
        // A huge grid is not worth reading twice.
        if (place.cells() <= kGlance && !speaks(*record_)) return;
        // Any line is a row of some length. A real one has others near it, or is huge.
        const std::span all(survey_.records);
        const std::size_t first = std::max<std::size_t>(record_ - all.data(), kReach) - kReach;
        const std::span near = all.subspan(first, std::min(2 * kReach + 1, all.size() - first));
        const bool needs_company =
            !place.is_whole && near.size() >= kLeastSide && place.notation.side >= kLeastSide;
        if (needs_company && std::ranges::count_if(near, speaks) < kLeastCompany) return;
        if (survey_.sample.budget != nullptr && !survey_.sample.budget->spend(survey_.text.size())) return;
        places_.push_back(place);
        const std::optional<Column> column = weigh(place, survey_);
        if (!column) return;
        columns.push_back(*column);
        if (place.notation.spacing == Spacing::solid && place.stretches == 1 && column->records > 0)
            lone_tokens_.insert(place.field);

        if (column->is_flawless && column->fills_field && place.is_one_field()) settled_.insert(place.field);
    }

    const Survey& survey_;
    const ReadOptions& options_;
    const unsigned least_side_ = allows(2) || allows(3) ? 2 : kLeastSide;
    const bool has_runs_of_spaces_ = survey_.text.substr(0, kGlance).find("  ") != kNone;
    const bool has_trailing_spaces_ = std::ranges::any_of(
        survey_.records, [](const TextRecord& record) { return record.text.ends_with(' '); });
    const TextRecord* record_ = nullptr;
    Notation blanks_;
    Buffer cells_;
    std::vector<Place> places_;
    std::set<std::size_t> lone_tokens_;  ///< Fields in which one token is a grid.
    std::set<std::size_t> settled_;      ///< Fields with a reading that no other could beat.
};

}  // namespace

std::vector<Column> find_columns(const Survey& survey, std::span<const Notation> blanks,
                                 const ReadOptions& options) {
    Proposer proposer(survey, options);
    for (const Notation& variant : blanks) {
        const std::string marks = options.blank.empty() ? variant.marks : "";
        for (const auto* record : typical_records(survey.records, marks)) proposer.look_at(*record, variant);
    }
    return std::move(proposer.columns);
}

}  // namespace sudokugen::detail
