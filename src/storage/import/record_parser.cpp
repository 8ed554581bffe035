#include "storage/import/record_parser.hpp"

#include <cstdint>
#include <cstring>
#include <span>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/model/clues.hpp"
#include "core/model/shapes.hpp"
#include "storage/formats/cells/alphabet.hpp"
#include "storage/import/layout/variant_field.hpp"

namespace sudokugen::detail {
namespace {

/// With fewer, a line in other blanks is likelier a rule with a number in it.
constexpr std::ptrdiff_t kFewestClues = 4;

/// A place that is being tried has failed once it has more misfits than frames, titles and blank lines could
/// account for. To judge further ones would only take time.
constexpr std::size_t kMostTrialNotes = 64;
constexpr std::size_t kMostNotesForARow = 4;

/// The side of the grid that the text holds, if it holds one in the standard symbols or in numbers.
unsigned side_of_grid_in(std::string_view text, Variant variant) {
    const Notation symbols{Notation::Spacing::glued, kStandardSymbols.size(), std::string(kStandardSymbols)};
    const Notation numbers{.spacing = Notation::Spacing::spaced, .side = UINT8_MAX, .has_blank_words = true};
    for (const Notation& any : {symbols, numbers}) {
        const CellParser parser(any);
        const Stretch stretch = parser.find_stretches(text, kLeastCells).stretch;
        const unsigned side = side_for_cells(stretch.cells, variant);
        if (side < kLeastSide || side > any.side) continue;
        // What is left of a larger grid may have the right count of cells, but then its rows repeat digits.
        Buffer cells;
        if (parser.decode(stretch.text, 0, stretch.cells, cells)) continue;
        const GridView grid(Shape::with_side(side, variant), cells.bytes());
        if (count_repeats(grid, House::row, side) == 0) return side;
    }
    return 0;
}

/// Whether the text is the solution's, character for character, apart from blanks. That spares decoding it.
bool is_copy_with_blanks(std::string_view text, std::string_view solution, const Place& place) {
    const Notation& notation = place.notation;
    if (text.size() != solution.size() || text.size() != place.cells() || text.size() < kLeastCells ||
        !place.is_one_field())
        return false;
    const char mark = notation.marks.empty() ? '.' : notation.marks[0];
    const char zero = notation.zero_is_a_digit() ? mark : '0';
    // In whole vectors, of which the last overlaps the one before it.
    const auto differ_from = [&](std::size_t first) {
        std::array<std::uint8_t, kLeastCells> differs{};
        for (std::size_t i = 0; i < kLeastCells; ++i) {
            const char c = text[first + i];
            differs[i] =
                static_cast<std::uint8_t>(int{c != solution[first + i]} & int{c != mark} & int{c != zero});
        }
        return load<std::uint64_t>(differs.data()) | load<std::uint64_t>(differs.data() + 8);
    };
    std::uint64_t differences = differ_from(text.size() - kLeastCells);
    for (std::size_t first = 0; first + kLeastCells < text.size(); first += kLeastCells)
        differences |= differ_from(first);
    return differences == 0;
}

/// A spreadsheet's row of sums. A longer label, such as "Totally hard", may be a grid's name.
bool is_total(const TextRecord& record, const CellParser& parser) {
    const std::string label = lower_case(trimmed(record.field(0), ":"));
    return label == "total" || label == "totals" ||
           (label.starts_with("total") && !has_grid_in_it(record.text, parser));
}

/// Whether a comment's mark stands right before the cells.
bool is_commented_out(const TextRecord& record, std::string_view cells, const CellParser& parser) {
    const char mark = record.text[0];
    if (!is_one_of(mark, "#%") || parser.is_cell(mark)) return false;
    // The field may be a copy, in which a mark that stood for a blank has been replaced.
    const std::string_view first = record.fields.front();
    return first.starts_with(mark) && (cells.data() == first.data() || cells.data() == first.data() + 1);
}

/// Such as "3" or "-7.25".
bool is_plain_number(std::string_view text) {
    if (text.starts_with('-')) text.remove_prefix(1);
    const std::size_t point = std::min(text.find('.'), text.size());
    return is_decimal(text.substr(0, point)) && (point == text.size() || is_decimal(text.substr(point + 1)));
}

/// Such as "easy, medium and hard".
std::string list_words(std::span<const std::string_view> words) {
    std::string list(words.front());
    for (std::size_t i = 1; i < words.size(); ++i)
        list.append(i + 1 < words.size() ? ", " : " and ").append(words[i]);
    return list;
}

void read_count(std::string_view text, const OwnColumn& column, Facts& facts) {
    const bool is_absent = text.empty() || (is_blank_word(text) && !text.starts_with('-'));
    if (is_absent) return;
    // pandas writes the counts as "25.0" once one of them is missing.
    const std::size_t point = text.find('.');
    const bool is_whole = point == kNone || text.find_first_not_of('0', point + 1) == kNone;
    column.claim(facts, number_in<std::uint64_t>(is_whole ? text.substr(0, point) : text));
}

void read_claim(const TextRecord& record, const Claim& claim, Facts& facts, Block& block) {
    const OwnColumn& column = claim.column;
    if (column.words.empty()) return read_count(record.field(claim.field), column, facts);
    const std::string word = lower_case(trimmed(record.field(claim.field), "."));
    if (const std::optional<std::uint64_t> value = column.value_of_word(word))
        return column.claim(facts, value);
    // A number is another program's rating, which claims nothing that we could check.
    if (!word.empty() && word != "null" && !is_plain_number(word)) {
        block.add_doubt(
            fmt::format("the {} is none of {}, so it is left unread", column.name, list_words(column.words)),
            record.line);
    }
}

/// Those of the entry that is being added.
Facts& newest_facts(Block& block) {
    block.facts.resize(block.count + 1);
    return block.facts.back();
}

}  // namespace

RecordParser::RecordParser(const Layout& layout)
    : layout_(layout),
      main_(layout.main),
      alternatives_(layout.alternatives.begin(), layout.alternatives.end()),
      solution_(layout.solution),
      passed_over_(layout.passed_over),
      repetitions_(layout.repetitions.begin(), layout.repetitions.end()) {}

void RecordParser::try_alternatives(const TextRecord& record, Buffer& cells, Fit& fit) const {
    const std::size_t before = cells.size();
    for (const PlaceReader& other : alternatives_) {
        const Fit retry = other.read(record, cells);
        if (!retry.fits()) continue;
        const std::span<const std::uint8_t> added = cells.bytes().subspan(before);
        if (std::ssize(added) - std::ranges::count(added, 0) >= kFewestClues) {
            fit = retry;
            return;
        }
        cells.resize(before);
    }
}

/// For a gap, a comment or a title, whether or not it has the right number of cells.
bool RecordParser::holds_no_entry(const TextRecord& record, const Fit& fit) const {
    if (layout_.has_only_entries) return false;
    if (record.kind == TextRecord::Kind::gap) return true;
    const bool is_behind_first_field = layout_.main.field > 0;
    const auto is_first_field = [](const std::optional<Place>& place) { return place && place->field == 0; };
    // Where the mark stands before a grid's own cells, the row is commented out.
    const bool starts_with_grid =
        !is_behind_first_field || is_first_field(layout_.solution) || is_first_field(layout_.passed_over);
    if (record.looks_like_comment) return starts_with_grid || !(fit.fits() || main_.near_miss(fit));
    if (!fit.fits()) return false;
    // A spreadsheet's title may stand in a column that the grids leave free.
    const bool is_title = !layout_.main.is_whole && is_behind_first_field &&
                          fit.text.find_first_not_of(layout_.main.notation.delimiter) == kNone &&
                          std::ranges::count_if(record.text, is_letter) > kLongestRowName;
    return is_title || is_commented_out(record, fit.text, main_.parser());
}

void RecordParser::add(const TextRecord& record, bool is_first_chunk, Block& block, Outcome& outcome) const {
    outcome.fate = Outcome::Fate::skipped;
    outcome.grids = 0;
    Fit& fit = outcome.fit = {Fit::Kind::absent};
    const bool is_gap = record.kind == TextRecord::Kind::gap;
    if (is_gap ? layout_.main.is_whole : record.text == layout_.rule && !record.text.empty()) return;

    Buffer& cells = layout_.spec.main_cells(block);
    const std::size_t before = cells.size();
    if (record.may_hold_grid() && !record.text.empty()) {
        fit = main_.read(record, cells);
        if (!fit.fits()) try_alternatives(record, cells, fit);
    }
    if (holds_no_entry(record, fit)) {
        cells.resize(before);
        const bool is_damaged = is_gap && main_.near_miss(fit);
        block.add({is_gap && (fit.fits() || is_damaged) ? Note::Kind::empty_row : Note::Kind::gap,
                   is_damaged ? describe(record, main_, fit) : "", record.line});
        fit = {Fit::Kind::absent};
        return;
    }
    if (!fit.fits()) {
        outcome.fate = add_misfit(record, fit, is_first_chunk && record.line <= layout_.preface_lines, block);
        return;
    }

    outcome.add_grid(layout_.main.share_of(fit.text));
    if (std::optional<std::string> damage = add_rest(record, outcome, block)) {
        block.drop_back(0);
        block.add({.what = std::move(*damage), .line = record.line});
        outcome.fate = Outcome::Fate::reported;
        return;
    }
    if (passed_over_ || !repetitions_.empty()) pass_over_other_grids(record, outcome, block);
    block.lines.push_back(record.line);
    ++block.count;
    outcome.fate = Outcome::Fate::read;
}

/// Adds the solution and the claims, or says what is wrong with the record.
std::optional<std::string> RecordParser::add_rest(const TextRecord& record, Outcome& outcome,
                                                  Block& block) const {
    // Two rows that have lost the line end between them.
    for (std::size_t i = layout_.fields; layout_.fields > 0 && i < record.fields.size(); ++i) {
        if (record.fields[i].size() >= layout_.main.cells() ||
            (layout_.main.fields > 1 && i + 2 == 2 * layout_.fields && !record.field(i).empty()))
            return fmt::format("the row has {} fields where the others have {}", record.fields.size(),
                               layout_.fields);
    }
    if (auto damage = check_variant(record, block)) return damage;
    if (layout_.regions_field) {
        const std::string_view map = record.field(*layout_.regions_field);
        unsigned side = layout_.main.notation.side;
        if (auto fault = read_regions(map, side, block.regions.extend(block.entry_bytes)))
            return "its regions are no map: " + *fault;
        outcome.add_grid(map);
    }
    if (solution_) {
        if (auto damage = add_solution(*solution_, record, outcome, block)) return damage;
    }
    if (layout_.has_marked_blanks && has_empty_place(outcome.fit.text, layout_.main.notation.delimiter))
        block.add_doubt("a cell is empty, though other blanks have a mark; it is read as a blank",
                        record.line);
    for (const Claim& claim : layout_.claims) read_claim(record, claim, newest_facts(block), block);
    return std::nullopt;
}

std::optional<std::string> RecordParser::check_variant(const TextRecord& record, Block& block) const {
    const Variant variant = layout_.spec.contents.shape.variant();
    // A row that was joined on from another variant's table has more fields than the header.
    for (std::size_t i = layout_.fields; layout_.fields > 0 && i < record.fields.size(); ++i) {
        if (names_a_variant(record.field(i))) return find_other_variant(record.field(i), variant);
    }
    if (!layout_.variant_field) return std::nullopt;
    const std::string_view word = record.field(*layout_.variant_field);
    if (variant == Variant::classic && !word.empty() && !names_a_variant(word))
        block.add_doubt(
            "the field 'variant' names no variant that is known here, so the classic rules are taken",
            record.line);
    return find_other_variant(word, variant);
}

std::optional<std::string> RecordParser::add_solution(const PlaceReader& place, const TextRecord& record,
                                                      Outcome& outcome, Block& block) const {
    const Fit fit = place.read(record, block.grids);
    if (fit.fits()) {
        outcome.add_grid(place.place().share_of(fit.text));
        return std::nullopt;
    }
    // A word such as "unsolvable" is no damage, but it may be a mistake.
    const std::string_view text = place.text_in(record);
    if (is_blank_word(text)) outcome.add_grid(text);
    const bool has_few_cells =
        fit.count <= 1 || (2 * fit.count < layout_.main.cells() && std::ranges::none_of(text, is_digit));
    const bool is_word = has_few_cells && !has_grid_in_it(text, place.parser());
    if (!forgives_solutions_ && fit.kind != Fit::Kind::absent && !is_word)
        return "in the solution, " + describe(record, place, fit);
    if (!forgives_solutions_ && (fit.kind != Fit::Kind::absent || fit.count > 0)) {
        block.add_doubt("the text in place of the solution is no grid, so the puzzle is read without one",
                        record.line);
        newest_facts(block).is_unanswered = true;
        outcome.add_grid(text);
    } else if (!forgives_solutions_ && layout_.expects_answers) {
        newest_facts(block).is_unanswered = true;
    }
    std::memset(block.grids.extend(block.entry_bytes), 0, block.entry_bytes);
    return std::nullopt;
}

/// Checks that the places which are not read hold what the sample had there. Otherwise they are left over.
void RecordParser::pass_over_other_grids(const TextRecord& record, Outcome& outcome, Block& block) const {
    Buffer& scratch = layout_.spec.main_cells(block);
    const std::size_t end = scratch.size();
    const auto is_last_entry_of = [&](const Buffer& cells) {
        return cells.size() >= end && std::ranges::equal(cells.bytes().first(end).last(block.entry_bytes),
                                                         scratch.bytes().subspan(end));
    };
    const std::string_view puzzle = passed_over_ ? passed_over_->text_in(record) : "";
    if (passed_over_ && is_copy_with_blanks(puzzle, outcome.fit.text, passed_over_->place())) {
        outcome.add_grid(puzzle);
    } else if (passed_over_) {
        const Fit fit = passed_over_->read(record, scratch);
        if (fit.fits()) outcome.add_grid(passed_over_->place().share_of(fit.text));
        if (fit.fits() &&
            !agrees_with(scratch.bytes().first(end).last(block.entry_bytes), scratch.data() + end))
            block.add_doubt("the puzzle beside the grid has other digits, and is left unread", record.line);
        scratch.resize(end);
    }
    for (const PlaceReader& place : repetitions_) {
        const Fit fit = place.read(record, scratch);
        if (fit.fits() && (is_last_entry_of(block.grids) || is_last_entry_of(block.puzzles)))
            outcome.add_grid(place.place().share_of(fit.text));
        scratch.resize(end);
    }
}

std::optional<Note::Kind> RecordParser::classify(const TextRecord& record, const Fit& fit,
                                                 bool is_preface) const {
    using enum Note::Kind;
    const std::string_view text = record.text;
    const bool is_member = record.kind == TextRecord::Kind::member;
    // Files that were joined repeat their header, each with its byte-order mark.
    if (is_member || record.kind == TextRecord::Kind::aside ||
        without_byte_order_mark(text) == layout_.header) {
        // An object with the key of the others' grids is a record as they are, whatever it has there.
        const bool has_grids_key = text.starts_with('{') && !main_.text_in(record).empty();
        const bool lost_its_grid =
            is_member && (text == "null" || has_grids_key || is_most(fit.count, layout_.main.cells()));
        return lost_its_grid || has_grid_in_it(text, main_.parser()) ? std::optional(damage) : std::nullopt;
    }
    if (record.kind != TextRecord::Kind::row || is_preface) return classify_misfit(text, main_, fit);
    if (layout_.container != Container::Kind::table) return damage;
    if (is_total(record, main_.parser())) return gap;
    if (layout_.main.is_whole && record.fields.size() >= layout_.fields) return damage;
    // Below a header, a lone number is what is left of a row.
    const std::optional<Note::Kind> kind = classify_misfit(text, main_, fit);
    return is_label(kind.value_or(gap)) && layout_.main.is_whole && !layout_.header.empty() ? damage : kind;
}

Outcome::Fate RecordParser::add_misfit(const TextRecord& record, const Fit& fit, bool is_preface,
                                       Block& block) const {
    using enum Outcome::Fate;
    if (layout_.has_only_entries) {
        block.add({.what = describe(record, main_, fit)});
        return reported;
    }
    std::string_view text = record.text;
    if (text.find('\0') != kNone) fail_data("there is a zero byte, so this is not text");
    const bool has_failed = block.notes.size() > kMostTrialNotes + kMostNotesForARow * block.count;
    if (layout_.is_trial && (layout_.main.is_whole || has_failed)) return skipped;
    if (record.kind == TextRecord::Kind::cut_off && text.find('[', 1) == kNone &&
        !has_grid_in_it(text, main_.parser()))
        fail_data("the file is cut off inside a JSON {}", text.starts_with('{') ? "object" : "document");
    const auto kind = record.is_broken() ? Note::Kind::damage : classify(record, fit, is_preface);
    if (kind == Note::Kind::gap) block.add_gap(record.line);
    if (!kind || kind == Note::Kind::gap) return skipped;
    Note note{*kind, kind == Note::Kind::section ? std::string(trimmed(text)) : describe(record, main_, fit),
              record.line};
    if (is_label(note.kind))
        note.number = number_in<std::uint64_t>(trimmed(main_.parser().next_token(text), ".")).value_or(0);
    block.add(std::move(note));
    return kind == Note::Kind::damage ? reported : skipped;
}

std::string RecordParser::describe(const TextRecord& record, const PlaceReader& place, const Fit& fit) const {
    if (layout_.is_trial) return "damage";
    if (record.kind == TextRecord::Kind::aside) return "it is not in the list that the other grids are in";
    if (record.repeats_key) return "the record repeats a key";
    if (record.kind == TextRecord::Kind::broken) return "the record is no valid JSON";
    if (record.kind == TextRecord::Kind::cut_off) return "the record is cut off";
    const Notation& notation = place.place().notation;
    const std::string_view text = place.text_in(record);
    const bool is_whole = layout_.main.is_whole;
    const std::string_view holder = layout_.has_only_entries ? "row" : "line";
    if (fit.kind == Fit::Kind::absent && is_whole)
        return fmt::format("the {} has no {} in it", holder, layout_.role);
    if (const auto token = find_rounded_grid(text)) return fmt::format("{} {}", *token, kRounded);
    if (fit.kind == Fit::Kind::uneven_lists)
        return fmt::format("the grid's lists are not rows of {} cells each", notation.side);
    if (fit.kind == Fit::Kind::foreign)
        return fmt::format("'{}' is not one of the digits {}", fit.stray.substr(0, kLongestDecimal),
                           notation.describe_digits());
    if (fit.kind == Fit::Kind::other_stretches)
        return fmt::format("the {} has {} fields as long as a grid, where the others have {}", holder,
                           fit.count, place.place().stretches);
    const unsigned side =
        is_whole ? side_of_grid_in(text, base_of(layout_.spec.contents.shape.variant())) : 0;
    if (side != 0 && side != notation.side) {
        const std::string other =
            layout_.has_only_entries ? "first" : fmt::format("one on line {}", layout_.first_line);
        return fmt::format("the sizes are mixed: this grid is {0}x{0}, and the {1} is {2}x{2}", side, other,
                           notation.side);
    }
    const char* const unit = place.place().halves == 2 ? "pair" : is_whole ? "grid" : "row";
    return fmt::format("the {} has {} cell{} where a {} has {}", holder, fit.count, fit.count == 1 ? "" : "s",
                       unit, place.place().halves * place.place().cells());
}

}  // namespace sudokugen::detail
