#include "storage/import/layout/declared.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <numeric>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "core/model/clues.hpp"
#include "core/model/shapes.hpp"
#include "storage/formats/cells/alphabet.hpp"
#include "storage/import/layout/evidence.hpp"
#include "storage/import/layout/marks.hpp"
#include "storage/import/layout/regions_field.hpp"
#include "storage/import/layout/variant_field.hpp"
#include "storage/import/record_parser.hpp"

namespace sudokugen::detail {
namespace {

using Names = std::vector<std::string>;

constexpr std::size_t kFirstGridField = 1;
constexpr std::size_t kSolutionField = 2;

/// Where nothing declares the format, no more than one clue in so many may repeat another in its row.
constexpr std::size_t kCluesForARepeat = 16;

Names split_names(std::string_view header) {
    Names names(1);
    for (const char c : header) {
        if (c == ',') {
            names.emplace_back();
        } else {
            names.back() += c;
        }
    }
    return names;
}

/// The format whose header or keys start the text.
std::optional<Format> format_with_names(std::string_view text) {
    const std::string_view start = text.substr(0, kLongLine);
    const std::string_view first_line = start.substr(0, start.find_first_of("\r\n"));
    if (first_line.starts_with(kIndexColumn) && are_own_columns(split_names(first_line), kSolutionColumn))
        return Format::csv;
    std::string_view record = trimmed(start, "[\r\n");
    const JsonKeys keys(false, {});
    if (!record.starts_with(keys.index)) return std::nullopt;
    record.remove_prefix(std::min(record.find_first_not_of("0123456789", keys.index.size()), record.size()));
    if (!record.starts_with(keys.solution + "[[") && !record.starts_with(keys.puzzle + "[["))
        return std::nullopt;
    return text.starts_with('[') ? Format::json : Format::jsonl;
}

Container container_of(Format format) {
    using enum Container::Kind;
    if (format == Format::csv) return {table, ','};
    if (format == Format::json) return {json_document, 0, 1};
    Container container{format == Format::jsonl ? json_lines : lines};
    container.filler = " \t\r,";  // Until we know that ';' is no cell.
    return container;
}

bool is_own_rule(std::string_view line) {
    return line.starts_with("+--") && line.ends_with("--+") && line.find_first_not_of("+-") == kNone;
}

/// Calls `visit` on each piece between spaces, other than a bar of `pretty`, or else on each character.
template <class Visit>
void for_each_own_cell(std::string_view text, Visit visit) {
    if (text.find(' ') == kNone) {
        for (const char& cell : text) visit(std::string_view(&cell, 1));
        return;
    }
    for (std::size_t begin = 0, end = 0; begin < text.size(); begin = ++end) {
        while (end < text.size() && text[end] != ' ') ++end;
        if (end > begin && text[begin] != '|') visit(text.substr(begin, end - begin));
    }
}

std::size_t count_own_cells(std::string_view text) {
    // A huge grid's numbers have one space between them, and those are counted sooner.
    if (text.size() > kGlance && !text.starts_with('|')) return std::ranges::count(text, ' ') + 1;
    std::size_t count = 0;
    for_each_own_cell(text, [&](std::string_view /*cell*/) { ++count; });
    return count;
}

/// The characters that stand for a cell and are no digit.
class BlankCensus {
public:
    explicit BlankCensus(const Notation& notation) : notation_(notation) {
        for (const char c : notation.symbols.empty() ? "123456789" : notation.symbols)
            is_symbol_[static_cast<std::uint8_t>(c)] = true;
    }

    void add(std::string_view text) {
        if (cells_ >= kGlance) return;
        std::size_t place = 0;
        for_each_own_cell(text.substr(0, kGlance), [&](std::string_view cell) {
            const auto code = static_cast<std::uint8_t>(cell[0]);
            const bool is_blank = cell.size() == 1 && !is_symbol_[code];
            if (is_blank) ++counts_[code];
            if (place++ % 2 == 1 && !is_blank) alternates_ = false;
            ++cells_;
        });
    }

    /// The commonest, or a dot if there is none.
    char blank() const {
        const auto* const most = std::ranges::max_element(counts_);
        return *most == 0 ? '.' : static_cast<char>(most - counts_.begin());
    }

    bool has_both_zeros_and_others() const {
        return counts_['0'] > 0 && counts_['0'] < std::reduce(counts_.begin(), counts_.end());
    }

    /// Whether that can only be a blank: not a typing error, a separator or a digit of another alphabet.
    bool is_sure() const {
        if (is_one_of(blank(), ".0")) return true;
        const std::size_t blanks = counts_[static_cast<std::uint8_t>(blank())];
        if (blanks < kFewestMarks || (alternates_ && blanks < cells_)) return false;
        return !is_alphanumeric(blank()) || blanks * notation_.side > cells_;
    }

private:
    const Notation& notation_;
    std::array<bool, 256> is_symbol_{};
    std::array<std::size_t, 256> counts_{};
    std::size_t cells_ = 0;
    bool alternates_ = true;
};

/// Reads a sample as one of our formats.
class OwnText {
public:
    /// `is_declared` if more than its form says so. Some of its records may then be damaged.
    OwnText(Format format, bool is_declared, Sample sample, const ReadOptions& options)
        : format_(format),
          is_declared_(is_declared),
          options_(options),
          split_(sample, container_of(format)) {}

    std::optional<Inference> read() && {
        if (!find_records()) return std::nullopt;
        // The first record may be a damaged one.
        std::vector<std::size_t> sides = {side_of(*records_.front())};
        if (records_.size() > 1) sides.push_back(side_of(*records_[records_.size() / 2]));
        sides.erase(std::unique(sides.begin(), sides.end()), sides.end());
        for (const std::size_t side : sides) {
            const std::optional<Notation> notation = notation_for(side);
            if (!notation || (has_rows() && !is_declared_ && !has_even_stacks(notation->side))) continue;
            Layout layout = layout_for(*notation);
            if (!confirm(layout)) continue;
            finish(layout);
            return Inference{std::move(split_.container), std::move(layout)};
        }
        return std::nullopt;
    }

private:
    bool has_rows() const { return format_ == Format::grid || format_ == Format::pretty; }
    bool has_puzzle_field() const { return !names_.empty() && names_[kFirstGridField] == kPuzzleColumn; }
    std::size_t first_field() const { return names_.empty() ? 0 : kFirstGridField; }

    bool find_records() {
        std::span<const TextRecord> all = split_.records;
        if (all.empty()) return false;
        if (format_ == Format::csv) {
            header_ = all[0].text;
            names_ = split_names(header_);
            all = all.subspan(1);
        } else if (split_.container.is_json()) {
            names_ = split_.container.keys;
            if (!are_own_columns(names_, kGridKey) || split_.container.has_named_groups()) return false;
        } else if (format_ == Format::pretty) {
            if (!is_own_rule(all[0].text)) return false;
            rule_ = all[0].text;
        }
        for (const TextRecord& record : all) {
            if (record.kind != TextRecord::Kind::gap && record.text != rule_) records_.push_back(&record);
        }
        const bool has_gaps = records_.size() < all.size();
        return !records_.empty() && (format_ != Format::line || !has_gaps || is_declared_);
    }

    /// Whether each grid has all its rows, and a blank line after it.
    bool has_even_stacks(unsigned side) const {
        std::size_t rows = 0;
        for (const TextRecord& record : split_.records) {
            if (record.kind == TextRecord::Kind::gap) {
                if (std::exchange(rows, 0) != side) return false;
            } else if (record.text != rule_ && ++rows > side) {
                return false;
            }
        }
        return rows == side || !split_.sample.is_whole;
    }

    std::size_t side_of(const TextRecord& record) const {
        const std::string_view text = record.field(first_field());
        if (split_.container.is_json()) return std::ranges::count(text.substr(0, text.find(']')), ',') + 1;
        const std::size_t cells = count_own_cells(text);
        return has_rows() ? cells : side_for_cells(cells, rules_for_guessing(options_));
    }

    std::optional<Notation> notation_for(std::size_t side) const {
        if (!is_side(side, rules_for_guessing(options_)) ||
            (options_.shape && options_.shape->side() != side))
            return std::nullopt;
        if (!options_.alphabet.empty() && options_.alphabet.size() != side) return std::nullopt;
        Notation notation{Notation::Spacing::spaced, static_cast<unsigned>(side), options_.alphabet};
        if (split_.container.is_json()) {
            const bool counts_from_one =
                options_.alphabet.empty() && (options_.blank.empty() || options_.blank == "0");
            return counts_from_one ? std::optional(notation) : std::nullopt;
        }
        if (notation.symbols.empty() && side <= kStandardSymbols.size())
            notation.symbols = kStandardSymbols.substr(0, side);
        if (!notation.symbols.empty()) {
            notation.spacing = has_rows() ? Notation::Spacing::glued : Notation::Spacing::solid;
            // Only `pretty` puts spaces between symbols.
            if (format_ != Format::pretty && is_one_of(' ', records_[0]->field(first_field())))
                return std::nullopt;
        }
        const std::optional<char> blank = find_blank(notation);
        if (!blank) return std::nullopt;
        if (!is_one_of(*blank, ".0")) notation.marks = *blank;
        return notation;
    }

    std::optional<char> find_blank(const Notation& notation) const {
        if (!options_.blank.empty())
            return options_.blank.size() == 1 ? std::optional(options_.blank[0]) : std::nullopt;
        BlankCensus census(notation);
        for (const TextRecord* const record : records_) census.add(record->field(first_field()));
        if (census.has_both_zeros_and_others()) return std::nullopt;
        const char blank = census.blank();
        if (blank != '-' && !is_allowed_symbol(blank)) return std::nullopt;
        // A solution is checked against its puzzle, and so shows a wrong blank.
        return census.is_sure() || has_solutions() ? std::optional(blank) : std::nullopt;
    }

    bool has_solutions() const {
        const auto has_one = [](const TextRecord* record) {
            const std::string_view solution = record->field(kSolutionField);
            return !solution.empty() && solution != "null";
        };
        return has_puzzle_field() && std::ranges::any_of(records_, has_one);
    }

    /// One that reads all that a record has, whatever the options ask for.
    Layout layout_for(const Notation& notation) const {
        const ReadOptions as_puzzles{.puzzles = true, .variant = rules_for_guessing(options_)};
        Layout layout{EntrySpec::single(notation.side, as_puzzles),
                      {notation, !has_rows(), first_field()},
                      split_.container.kind};
        if (has_rows()) layout.spec.stacking = Stacking{.gaps_end_grids = true};
        if (has_puzzle_field()) layout.solution = Place{.notation = notation, .field = kSolutionField};
        layout.rule = rule_;
        layout.is_trial = true;
        return layout;
    }

    /// What the sample's records that fit have in them.
    struct Findings {
        std::size_t fitting = 0;
        std::size_t sound = 0;  ///< With no solution, or with a complete one where that must be so.
        std::size_t clues = 0;
        std::size_t blanks = 0;
        std::size_t repeats = 0;  ///< In rows.
        bool has_highest_digit = false;
    };

    Findings read_records(const Layout& layout) const {
        const RecordParser parser(layout);
        const unsigned side = layout.main.notation.side;
        Findings found;
        Block block;
        Outcome outcome;
        for (const TextRecord* const record : records_) {
            layout.spec.prepare(block);
            parser.add(*record, false, block, outcome);
            if (outcome.fate != Outcome::Fate::read) continue;
            if (!has_rows() && outcome.fit.text.size() != record->fields[first_field()].size()) continue;
            ++found.fitting;
            if (!names_.empty() && record->field(0).size() > longest_index(side)) continue;
            std::vector<std::size_t> counts(side + 1);
            found.repeats += count_digits(block.puzzles.bytes(), layout.main.notation, counts);
            found.blanks += counts[0];
            found.clues += layout.main.cells() - counts[0];
            found.has_highest_digit = found.has_highest_digit || counts[side] > 0;
            // `solve` writes blanks alone where there is no solution.
            const std::size_t solved = layout.solution ? count_clues({block.shape, block.grids.bytes()}) : 0;
            const bool is_complete = layout.solution ? solved == 0 || solved == block.shape.cells()
                                                     : names_.empty() || counts[0] == 0;
            found.sound += is_complete ? 1 : 0;
            found.has_highest_digit = found.has_highest_digit || solved > 0;
        }
        return found;
    }

    /// Whether the sample reads so, and its 0 could not as well be a digit.
    bool confirm(Layout& layout) const {
        const Findings found = read_records(layout);
        // Under our own names, whatever does not fit is damage.
        const std::size_t judged = names_.empty() ? records_.size() : found.fitting;
        if (is_declared_ ? !is_most(found.sound, judged) : found.sound < judged) return false;
        if (names_.empty() && found.repeats > kTypo + found.clues / kCluesForARepeat) return false;
        layout.found_puzzles = found.blanks > 0;
        const bool is_told = is_declared_ || !options_.blank.empty() || !options_.alphabet.empty();
        if (!is_told && found.blanks > 0 && find_puzzle_from_zero(split_, layout.main, {})) return false;
        if (found.has_highest_digit || options_.blank == "0" || !options_.alphabet.empty()) return true;
        // We never write numbers from 0, but an alphabet may start with it.
        if (layout.main.notation.symbols.empty()) return !names_.empty() || found.clues == 0;
        const auto has_zero = [&](const TextRecord* record) {
            return is_one_of('0', record->field(first_field()));
        };
        return std::ranges::none_of(records_, has_zero);
    }

    OwnJson::Reads strict_reading(const Layout& layout) const {
        using enum OwnJson::Reads;
        if (!has_puzzle_field()) return grids;
        return layout.solution ? puzzles : layout.passed_over ? solutions : bare_puzzles;
    }

    /// Makes the layout read what the options ask for.
    void finish(Layout& layout) {
        const Notation notation = layout.main.notation;
        std::optional<Stacking> stacking = layout.spec.stacking;
        if (stacking) stacking->has_empty_rows = layout.found_puzzles;
        layout.spec = EntrySpec::single(notation.side, options_);
        layout.spec.stacking = stacking;
        layout.is_trial = false;
        layout.first_line = records_[0]->line;
        layout.role = options_.puzzles ? "puzzle" : "grid";
        if (options_.puzzles && layout.solution) {
            layout.spec.has_grids = true;
            layout.take_claims(claims_among(names_, true));
        } else if (has_solutions()) {
            layout.passed_over = std::exchange(layout.main, *layout.solution);
            layout.solution.reset();
            layout.role = "solution";
            layout.spec.contents.has_unread_puzzles = true;
        } else {
            layout.solution.reset();
            layout.spec.pairs = EntrySpec::Pairs::by_content;
        }

        for (std::size_t field = 0; field < names_.size(); ++field)
            layout.uses.push_back({name_of_field(names_, field), true});
        if (names_.empty()) layout.uses.push_back({name_of_field(names_, 0)});
        // Another variant's records may have been joined on after the sample.
        if (split_.container.is_json() && !find_variant_field(names_)) {
            names_.emplace_back(kVariantColumn);
            split_.container.keys = names_;
            layout.uses.push_back({name_of_field(names_, names_.size() - 1)});
        }
        layout.variant_field = find_variant_field(names_);
        const bool is_of_jigsaws = layout.spec.contents.shape.has_regions();
        if (is_of_jigsaws && !names_.empty() && names_.back() == kRegionsColumn)
            use_regions_field(names_.size() - 1, layout);
        if (format_ == Format::csv) {
            layout.header = header_;
            layout.fields = layout.usual_fields = names_.size();
            layout.preface_lines = 1;
        }
        if (split_.container.is_json() && notation.side <= kNumeralDigits && !is_of_jigsaws)
            layout.own_json = strict_reading(layout);
        if (!CellParser(notation).is_cell(';')) split_.container.filler = Container().filler;
        allow_late_changes(layout, true, options_);

        std::string where = names_.empty() ? "" : " in " + layout.uses[layout.main.field].name;
        if (layout.solution && has_solutions()) where += " with solutions in 'solution'";
        describe_layout(layout, split_.container, where);
    }

    Format format_;
    bool is_declared_;
    const ReadOptions& options_;
    SplitSample split_;
    std::vector<const TextRecord*> records_;  ///< That should hold cells.
    std::string_view header_;
    Names names_;
    std::string_view rule_;
};

bool is_in_format(Format format, const Container& container, const Layout& layout, const TextRecord& first) {
    const std::string_view text = trimmed(first.text, " \t");
    const bool has_keys = container.is_json() && text.starts_with('{');
    const bool is_list = text.starts_with('[');
    // A list or a string on each line is JSON too, though it may be read as other text.
    const bool is_json_line = is_list || (text.starts_with('"') && first.fields.size() == 1);
    const bool is_text = !has_keys && container.kind != Container::Kind::json_document;
    const bool has_bars = std::ranges::any_of(text, is_bar);
    switch (format) {
        case Format::json: return container.is_json() || is_list;
        case Format::jsonl:
            return container.kind == Container::Kind::json_lines || (!has_keys && is_json_line);
        case Format::csv: return is_text && (layout.main.is_whole || layout.main.fields > 1 || !has_bars);
        case Format::line: return !has_keys && layout.header.empty() && layout.main.is_whole;
        case Format::pretty: return !has_keys && !layout.main.is_whole && has_bars;
        default: return !has_keys && !layout.main.is_whole;
    }
}

}  // namespace

std::optional<Container> find_own_container(std::string_view text) {
    const std::optional<Format> format = format_with_names(text);
    return format ? std::optional(container_of(*format)) : std::nullopt;
}

std::optional<Inference> find_declared_layout(Sample sample, const ReadOptions& options) {
    if (options.column || !options.column_name.empty()) return std::nullopt;
    const auto read_as = [&](Format format, bool is_declared) {
        return OwnText(format, is_declared, sample, options).read();
    };
    if (const std::optional<Format> format = format_with_names(sample.text))
        return options.format.value_or(*format) == format ? read_as(*format, true) : std::nullopt;
    if (options.format) {
        const bool has_no_names = options.format == Format::line || options.format == Format::grid ||
                                  options.format == Format::pretty;
        return has_no_names ? read_as(*options.format, true) : std::nullopt;
    }
    if (sample.text.starts_with('+')) return read_as(Format::pretty, false);
    std::optional<Inference> as_line = read_as(Format::line, false);
    // At side 1 the two are the same.
    if (as_line && as_line->layout.main.notation.side == 1) return as_line;
    std::optional<Inference> as_grid = read_as(Format::grid, false);
    if (as_line && as_grid) return std::nullopt;
    return as_line ? std::move(as_line) : std::move(as_grid);
}

void require_format(Format format, const Container& container, const Layout& layout,
                    const TextRecord& first) {
    if (layout.main.notation.side == 1 || is_in_format(format, container, layout, first)) return;
    fail_data("this is not in the {} format, which `ReadOptions::format` names; it reads as {}",
              to_string(format), layout.spec.description);
}

}  // namespace sudokugen::detail
