#include "storage/import/layout/score.hpp"

#include <array>
#include <span>
#include <utility>

#include "storage/formats/cells/alphabet.hpp"

namespace sudokugen::detail {
namespace {

using Points = std::int64_t;

/// The sample may end inside a grid that is larger.
constexpr unsigned kLargeSide = 64;
/// A digit is rare if it has less than this part of its share of the clues.
constexpr std::size_t kRareShare = 4;

Points sum_of(std::span<const ScoringRule> rules, const Evidence& found) {
    Points sum = 0;
    for (const ScoringRule& rule : rules) sum += rule.points(found);
    return sum;
}

/// Two thirds of the cells. Even a grid that is wholly wrong must score more than a smaller one cut out of
/// it.
Points most_cost_of_digits(const Evidence& found) {
    return (found.records + found.damaged) * found.place.cells() * 2 / 3;
}

Points sound_cells(const Evidence& found) {
    return found.sound_ink;
}

/// One typing error is likely, so it costs little.
Points first_damaged_record(const Evidence& found) {
    const Points ink = found.first_damaged_ink;
    return ink - std::min<Points>(kTieBreak * found.first_damaged_slips, (ink + 1) / 2 + kTieBreak);
}

Points later_damaged_records(const Evidence& found) {
    return found.half_of_later_damaged_ink;
}

Points misfits(const Evidence& found) {
    return -kTieBreak * found.misfits;
}

Points missing_rows(const Evidence& found) {
    return -cost_of_missing_row(found.side()) * found.missing_rows;
}

/// A digit that never occurs costs as much as a digit has clues on average, and a rare one costs part of
/// that. So rows of 1 to 9 are not taken for longer ones.
Points rare_digits(const Evidence& found) {
    const std::size_t clues = found.all_clues();
    std::size_t cost = 0;
    for (std::size_t digit = 1; digit <= found.side(); ++digit)
        cost += clues - std::min(clues, kRareShare * found.counts[digit] * found.side());
    return -std::min<Points>(cost / found.side(), most_cost_of_digits(found));
}

Points repeated_clues(const Evidence& found) {
    return -std::min<Points>(kRepeatCost * found.repeats, most_cost_of_digits(found) + rare_digits(found));
}

/// What the cells themselves are worth.
constexpr std::array<ScoringRule, 7> kCellRules = {{
    {"sound cells", sound_cells},
    {"first damaged record", first_damaged_record},
    {"later damaged records", later_damaged_records},
    {"misfits", misfits},
    {"missing rows", missing_rows},
    {"rare digits", rare_digits},
    {"repeated clues", repeated_clues},
}};

/// A 0 that repeats no more than a digit does is first taken for one, unless it only numbers the columns.
Points zero_as_a_digit(const Evidence& found) {
    if (!found.counts_from_zero()) return 0;
    const bool has_rulers = found.stacking && found.stacking->ruler != Stacking::Ruler::none;
    const std::size_t zeros_in_rulers = has_rulers ? found.records / found.side() : 0;
    return found.counts[1] > zeros_in_rulers ? kTieBreak : -kTieBreak;
}

Points margins(const Evidence& found) {
    return -static_cast<Points>(found.margins);
}

Points index_as_a_cell(const Evidence& found) {
    return found.starts_with_index ? -kTieBreak * found.records : 0;
}

/// Of two records that differ by a cell, the longer is as likely to be the damaged one.
Points trimming_amid_damage(const Evidence& found) {
    return found.place.fields == 1 && found.damaged > 0 ? -kTieBreak * found.place.extras() : 0;
}

/// Whether the place has the right ends, and the right numbering.
constexpr std::array<ScoringRule, 4> kPlaceRules = {{
    {"zero as a digit", zero_as_a_digit},
    {"margins", margins},
    {"index as a cell", index_as_a_cell},
    {"trimming amid damage", trimming_amid_damage},
}};

/// Any text can be trimmed to some size, so this takes back all the points so far.
Points trimmed_noise(const Evidence& found) {
    if (!found.is_noise() || found.place.extras() == 0) return 0;
    return -std::max<Points>(sum_of(kCellRules, found) + sum_of(kPlaceRules, found), 0);
}

Points outside_bars(const Evidence& found) {
    return found.is_outside_bars ? -kStrongSign : 0;
}

Points named_cells(const Evidence& found) {
    return found.header_names_cells ? kSureSign : 0;
}

Points cell_left_beside(const Evidence& found) {
    return found.has_cell_beside ? -kStrongSign - static_cast<Points>(found.records) : 0;
}

/// What the place leaves out.
constexpr std::array<ScoringRule, 4> kNeighbourRules = {{
    {"trimmed noise", trimmed_noise},
    {"outside bars", outside_bars},
    {"named cells", named_cells},
    {"cell left beside", cell_left_beside},
}};

/// Any letters can be taken for symbols, and so can the digits of a puzzle with one of them mistyped.
bool has_plausible_alphabet(const Evidence& found) {
    const Notation& notation = found.place.notation;
    const auto is_nearly = [&](std::string_view alphabet) {
        const std::string known = '0' + lower_case(alphabet.substr(0, notation.side));
        std::string unknown = lower_case(notation.symbols);
        std::erase_if(unknown, [&](char c) { return is_one_of(c, known); });
        return unknown.empty() || (unknown.size() == kTypo && found.complete == 0);
    };
    return found.grids > 0 && !found.is_noise() && !is_nearly(kStandardSymbols) &&
           !is_nearly(kStandardSymbols.substr(kNumeralDigits));
}

bool has_plausible_rows(const Evidence& found, const SplitSample& sample) {
    // Rows of blanks can be cut up in any way.
    const bool has_neighbours = sample.container.is_table() && found.place.fields == 1;
    if (found.all_clues() == 0 && (!found.place.is_plain() || has_neighbours)) return false;
    if (found.grids > 0 || is_most(found.records + found.damaged, found.side())) return true;
    if (!sample.sample.is_whole && found.side() > kLargeSide) return true;
    // One full row will do, but up to 8 different digits come by chance, in a date or an index.
    const bool has_full_rows = found.clues > 0 && found.counts[0] == 0 && found.repeats == 0;
    return found.side() >= kNumeralDigits && has_full_rows && !found.first_row_counts_up;
}

/// Tells a column of grids from what prose or a list of numbers can give by chance.
bool is_plausible(const Evidence& found, const SplitSample& sample) {
    const Notation& notation = found.place.notation;
    // Grids with nothing in them can be cut out of any wide table.
    const Place& place = found.place;
    const bool is_cut_out = place.fields > 1 && place.record_fields > place.fields + kMostExtras;
    if (is_cut_out && found.all_clues() == 0) return false;
    if (notation.is_guessed) return has_plausible_alphabet(found);
    // Grids that are wholly wrong are believed only in numerals, and if most have the right size.
    if (found.is_noise() && (found.damaged > found.records || is_letter(notation.symbols[0]))) return false;
    // A grid that counts from 0 and has lost a cell is not a puzzle that has lost a zero.
    if (notation.restores_zeros && found.counts.back() == 0 && found.clues > least_of(found.ink()))
        return false;
    // Where dots or zeros are blanks, spaces are separators.
    if (notation.marks == " " && found.ink() > found.clues + found.damaged * found.place.cells())
        return false;
    return found.place.is_whole || has_plausible_rows(found, sample);
}

}  // namespace

std::vector<ScoringRule> scoring_rules() {
    std::vector<ScoringRule> rules(kCellRules.begin(), kCellRules.end());
    rules.insert(rules.end(), kPlaceRules.begin(), kPlaceRules.end());
    rules.insert(rules.end(), kNeighbourRules.begin(), kNeighbourRules.end());
    return rules;
}

std::optional<Column> weigh(const Place& place, const SplitSample& sample) {
    const std::optional<Evidence> found = measure(place, sample);
    if (!found || !is_plausible(*found, sample)) return std::nullopt;
    Column column{*found};
    const Points for_cells = sum_of(kCellRules, *found);
    column.score = for_cells + sum_of(kPlaceRules, *found) + sum_of(kNeighbourRules, *found);
    column.rarity = -rare_digits(*found);
    // With fewer clues than two for each digit, a wrong reading is often flawless by chance.
    column.is_flawless =
        std::cmp_equal(for_cells, found->ink()) && found->clues >= 2 * std::size_t{found->side()};
    column.is_fenced =
        found->header_names_cells || (place.is_whole && place.is_one_field() && sample.container.is_table());
    return column;
}

}  // namespace sudokugen::detail
