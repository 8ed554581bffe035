// Reads the Parquet tables of other programs. The first rows are written out as CSV, so that the columns get
// their roles by the same rules as in any table.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "storage/formats/parquet/table_reader.hpp"
#include "storage/import/bookkeeper.hpp"
#include "storage/import/layout/inference.hpp"
#include "storage/import/open_reader.hpp"
#include "storage/io/piecewise_source.hpp"

namespace sudokugen::detail {
namespace {

using parquet::Footer;
using parquet::OtherColumn;
using parquet::ReadableColumn;
using parquet::RowRun;
using parquet::Rows;

/// Whether a value is so long that it would slow the reading down, and starts with too few digits for a grid.
bool is_long_prose(std::string_view value) {
    constexpr std::size_t kCharactersForADigit = 8;
    return value.size() > kGlance &&
           kCharactersForADigit * std::ranges::count_if(value.substr(0, kLongLine), is_digit_or_dot) <
               kLongLine;
}

/// As `RowRun::append_text`, but of long prose only the last words, where an answer would be.
void append_value(const Footer& footer, const RowRun& run, std::size_t column, std::size_t row, Buffer& out) {
    const auto& [values, first] = run.columns[column];
    const bool has_string = values && footer.columns[column].has_text() && !values->is_null(first + row);
    if (!has_string || !is_long_prose(values->string(first + row))) return run.append_text(column, row, out);
    const std::string_view prose = values->string(first + row);
    out.append("prose");
    out.append(prose.substr(std::min(prose.find_first_of(" \n", prose.size() - kLongLine), prose.size())));
}

/// Every column of the first rows. Those are enough for a sample, and for a grid with a row in each.
Rows first_rows_of(const parquet::File& file) {
    constexpr std::uint64_t kValuesInSample = 1 << 22;
    const std::uint64_t columns = file.footer().columns.size();
    return file.rows(std::vector(columns, true), std::max(kValuesInSample / columns, 2 * columns));
}

/// The first rows of a table as CSV.
class TableAsCsv : public PiecewiseSource {
public:
    explicit TableAsCsv(const parquet::File& file) : file_(file), rows_(first_rows_of(file)) {
        const std::vector<ReadableColumn>& columns = file.footer().columns;
        // Names such as 0, 1, 2 say nothing, and would pass for cells.
        if (std::ranges::all_of(columns, is_decimal, &ReadableColumn::name)) return;
        for (const ReadableColumn& column : columns) append_field(column.name, &column == &columns.back());
    }

private:
    void make_piece() override {
        file_.watch().check();
        const RowRun row = rows_.next(1);
        row.decode();
        for (std::size_t column = 0; row.count > 0 && column < row.columns.size(); ++column) {
            value_.clear();
            append_value(file_.footer(), row, column, 0, value_);
            append_field(as_text(value_.bytes()), column + 1 == row.columns.size());
        }
    }

    void append_field(std::string_view value, bool is_last) {
        // Quotes also keep a value from being taken for a comment.
        const bool is_quoted = value.find_first_of(",\"\r\n#%/") != kNone;
        if (is_quoted) piece().append("\"");
        for (const char c : value) {
            if (c == '"') piece().append("\"");
            *piece().extend(1) = static_cast<std::uint8_t>(c == '\0' ? '?' : c);
        }
        if (is_quoted) piece().append("\"");
        piece().append(is_last ? "\n" : ",");
    }

    const parquet::File& file_;
    Rows rows_;
    Buffer value_;
};

/// Of one of our own files that is all of them, so that damage shows wherever it is.
std::vector<bool> columns_to_read(const Footer& footer, const Layout& layout) {
    std::vector<bool> is_read(footer.columns.size(), footer.label.has_value());
    const auto add = [&](std::size_t first, std::size_t count = 1) {
        for (std::size_t i = first; i < is_read.size() && i - first < count; ++i) is_read[i] = true;
    };
    for (const std::optional<Place>& place :
         {std::optional(layout.main), layout.solution, layout.passed_over}) {
        if (place) add(place->field, place->fields);
    }
    for (const Place& place : layout.repetitions) add(place.field, place.fields);
    for (const Claim& claim : layout.claims) add(claim.field);
    for (const std::optional<std::size_t>& field : {layout.variant_field, layout.regions_field}) {
        if (field) add(*field);
    }
    if (layout.has_index()) add(0);
    return is_read;
}

class ParquetReader : public parquet::TableReader {
public:
    ParquetReader(const std::shared_ptr<const parquet::File>& file, const Layout& layout)
        : TableReader(file, layout.spec, columns_to_read(file->footer(), layout)),
          is_read_(columns_to_read(footer(), layout)),
          parser_(layout) {
        if (footer().label) return;
        // The columns that are not read are looked at only here, for anything like a grid.
        constexpr std::size_t kRowsLookedAt = 256;
        const RowRun run = first_rows_of(*file).next(kRowsLookedAt);
        run.decode();
        Chunk chunk;
        Block block;
        spec().prepare(block);
        parse_slowly(run, 0, run.count, chunk, block);
        in_first_rows_ = std::move(chunk.unread);
        list_unread_columns(in_first_rows_);
    }

    void forgive_solutions() override { parser_.forgive_solutions(); }

private:
    void parse_rows(const RowRun& run, Chunk& chunk, Block& block) const override {
        if (chunk.is_first) chunk.unread = in_first_rows_;
        if (parser_.layout().has_index()) note_indexes(run, chunk);
        for (std::size_t row = 0; (row = add_bare_grids(run, row, block)) < run.count;) {
            const std::size_t end = has_bare_grids() ? row + 1 : run.count;
            parse_slowly(run, std::exchange(row, end), end, chunk, block);
        }
        block.lines.clear();
    }

    void parse_slowly(const RowRun& run, std::size_t begin, std::size_t end, Chunk& chunk,
                      Block& block) const {
        TextRecord record;
        record.kind = TextRecord::Kind::row;
        Outcome outcome;
        std::vector<std::size_t> ends;
        const Layout& layout = parser_.layout();
        Bookkeeper books(parser_, {}, chunk.unread);
        for (std::size_t row = begin; row < end; ++row) {
            spell_out(run, row, chunk.bytes, ends, record);
            // A dictionary can give each of many rows the same long value.
            if (record.text.size() > kLongLine) watch().check();
            if (layout.odd_blank) layout.odd_blank->respell(record);
            parser_.add(record, false, block, outcome);
            if (!footer().label) books.enter_row(record, outcome);
        }
        books.finish(0);
    }

    void list_unread_columns(Unread& unread) const {
        const Layout& layout = parser_.layout();
        const auto is_passed_over = [&](std::size_t i) {
            return layout.passed_over && i - layout.passed_over->field < layout.passed_over->fields;
        };
        for (std::size_t i = 0; i < std::min(is_read_.size(), layout.uses.size()); ++i) {
            if (!is_read_[i] && !layout.uses[i].is_defined && !is_passed_over(i))
                unread.list_field(layout.uses[i].name);
        }
        for (const OtherColumn& column : footer().others) unread.list_field('\'' + column.name + '\'');
    }

    /// Whether all that is read is one column of strings.
    bool has_bare_grids() const {
        const Layout& layout = parser_.layout();
        const bool has_others =
            !footer().label && std::ranges::count(is_read_, true) > (layout.has_index() ? 2 : 1);
        return !layout.solution && !layout.regions_field && layout.claims.empty() && !has_others &&
               layout.main.is_one_field() && footer().columns[layout.main.field].type == parquet::Type::bytes;
    }

    /// The fast path. Returns the first row from `row` on that it leaves.
    std::size_t add_bare_grids(const RowRun& run, std::size_t row, Block& block) const {
        if (!has_bare_grids()) return row;
        const Layout& layout = parser_.layout();
        const auto& [values, first] = run.columns[layout.main.field];
        const CellParser& cells = parser_.main().parser();
        Buffer& out = spec().main_cells(block);
        for (; row < run.count && !values->is_null(first + row); ++row, ++block.count) {
            if (!cells.decode_plain(values->string(first + row), layout.main.cells(), out)) break;
        }
        return row;
    }

    /// Makes a row of a table out of the values, since a grid may span several columns.
    void spell_out(const RowRun& run, std::size_t row, Buffer& text, std::vector<std::size_t>& ends,
                   TextRecord& record) const {
        text.resize(0);
        ends.clear();
        for (std::size_t column = 0; column < run.columns.size(); ++column) {
            if (column > 0) *text.extend(1) = ',';
            append_value(footer(), run, column, row, text);
            ends.push_back(text.size());
        }
        record.text = as_text(text.bytes());
        record.fields.clear();
        record.copies.clear();
        for (std::size_t begin = 0; const std::size_t end : ends) {
            record.fields.push_back(record.text.substr(begin, end - begin));
            begin = end + 1;
        }
    }

    std::vector<bool> is_read_;
    RecordParser parser_;
    Unread in_first_rows_;
};

/// The options, with what our own file says in place of what they leave open.
ReadOptions with_label(ReadOptions options, const parquet::Label& label) {
    const auto& [contents, spelling] = label;
    const std::string blank(1, spelling.blank);
    require_shape(options, contents.shape, "the file");
    if (!options.alphabet.empty() && options.alphabet != spelling.symbols)
        fail_usage("the file states its own symbols, so leave out `ReadOptions::alphabet`");
    if (contents.payload != Payload::grids && !options.blank.empty() && options.blank != blank)
        fail_usage("the file states that its blank is '{}', so leave out `ReadOptions::blank`", blank);
    options.shape = contents.shape;
    options.alphabet = spelling.symbols;
    options.blank = blank;
    return options;
}

std::string describe(const OtherColumn& column) {
    return fmt::format("the column '{}' has {}", column.name, column.form);
}

constexpr std::string_view kReadForms =
    "save each grid as a string or a list of integers, or each cell in a column";

/// The columns that we cannot read and that may have the grids, the likeliest first.
std::vector<OtherColumn> suspects_in(const Footer& footer) {
    const auto is_named = [](const OtherColumn& c) { return names_puzzle(c.name) || names_solution(c.name); };
    std::vector<OtherColumn> suspects = footer.others;
    std::erase_if(suspects, [&](const OtherColumn& c) { return !c.can_hold_grids && !is_named(c); });
    std::stable_partition(suspects.begin(), suspects.end(), is_named);
    return suspects;
}

[[noreturn]] void refuse(const OtherColumn& column) {
    fail_data("{}, which sudokugen does not read; {}", describe(column),
              column.remedy.empty() ? kReadForms : column.remedy);
}

/// Throws if the grids that were found are not what was asked for, and another column may have that.
void require_wanted_column(const Footer& footer, const ReadOptions& options, const Layout& layout) {
    const auto names_wanted = options.puzzles ? names_puzzle : names_solution;
    if (layout.has_chosen_column || layout.found_puzzles == options.puzzles ||
        names_wanted(footer.columns[layout.main.field].name))
        return;
    const std::vector<OtherColumn> suspects = suspects_in(footer);
    const auto named = std::ranges::find_if(suspects, names_wanted, &OtherColumn::name);
    if (!suspects.empty()) refuse(named != suspects.end() ? *named : suspects.front());
}

/// A table that was loaded from a file with no header has lost its first row to the names of its columns.
bool has_grid_for_name(const Footer& footer, const Place& place) {
    TextRecord names;
    names.kind = TextRecord::Kind::row;
    std::vector<std::string_view> numbers;
    for (const ReadableColumn& column : footer.columns) {
        names.fields.emplace_back(column.name);
        // Names that repeat get an ending, as in "5.1" or "5_1".
        numbers.push_back(names.fields.back().substr(0, column.name.find_first_of("._")));
    }
    if (place.fields == 1) {
        Buffer name;  // The parser reads into the slack after a text.
        name.append(names.field(place.field));
        names.fields[place.field] = as_text(name.bytes());
        Buffer cells;
        return place.notation.side >= kLeastSide && PlaceReader(place).read(names, cells).fits();
    }
    const auto is_cell = [&](std::string_view number) {
        return number_in<unsigned>(number).value_or(UINT32_MAX) <= place.notation.side;
    };
    const auto cells =
        std::span(numbers).subspan(place.field, std::min(place.fields, numbers.size() - place.field));
    const auto as_number = [](std::string_view number) { return number_in<unsigned>(number); };
    return std::ranges::all_of(cells, is_cell) && !std::ranges::is_sorted(cells, {}, as_number);
}

Layout inferred_layout(const parquet::File& file, const ReadOptions& options) {
    const Footer& footer = file.footer();
    const std::vector<OtherColumn> suspects = suspects_in(footer);
    for (const OtherColumn& column : footer.others) {
        if (!options.column_name.empty() && lower_case(column.name) == lower_case(options.column_name))
            refuse(column);
    }
    if (footer.columns.empty()) {
        if (footer.others.empty()) fail_data("no grids: the table has no columns");
        refuse(suspects.empty() ? footer.others.front() : suspects.front());
    }

    Input csv(std::make_unique<TableAsCsv>(file));
    const Container table{Container::Kind::table, footer.columns.size() > 1 ? ',' : '\0'};
    std::optional<Inference> inference;
    try {
        inference = infer_table_layout(csv, options, table);
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::invalid_data || csv.has_failed() || footer.others.empty()) throw;
        if (!suspects.empty()) refuse(suspects.front());
        fail_data("{}; {}, which are not read", error.message(), describe(footer.others.front()));
    }

    Layout& layout = inference->layout;
    if (layout.main.field >= footer.columns.size()) fail_data("no grids found");
    require_wanted_column(footer, options, layout);
    layout.spec.description.replace(0, inference->container.describe().size(), "a Parquet table");
    if (has_grid_for_name(footer, layout.main)) {
        layout.spec.doubts.emplace_back(
            "the names of the columns look like a grid, which is left unread; the table may have been loaded "
            "from a file that had no header");
    }
    for (const OtherColumn& column : suspects) {
        if (layout.has_chosen_column) break;
        layout.spec.doubts.emplace_back(describe(column) + ", which are left unread");
    }
    return layout;
}

/// Strings count before lists, where a table has its grids as both.
Layout infer_with_or_without_lists(parquet::File& file, const ReadOptions& options) {
    const std::vector<ReadableColumn>& columns = file.footer().columns;
    try {
        return inferred_layout(file, options);
    } catch (const Error& error) {
        const auto has_strings = [](const ReadableColumn& column) {
            return column.type == parquet::Type::bytes;
        };
        if (error.kind() != ErrorKind::usage || !options.column_name.empty() ||
            std::ranges::none_of(columns, &ReadableColumn::has_lists) ||
            std::ranges::none_of(columns, has_strings))
            throw;
        file.set_lists_aside();
        try {
            return inferred_layout(file, options);
        } catch (const Error& without_lists) {
            if (without_lists.kind() != ErrorKind::invalid_data) throw;
        }
        throw;
    }
}

}  // namespace

bool looks_like_parquet(Input& input, bool has_its_suffix) {
    // A large grid in letters can start with the magic, but not with the byte that follows it in a file.
    constexpr std::string_view kStart = "PAR1\x15";
    const std::string_view start = input.peek_text(kStart.size());
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < start.size(); ++i) wrong += start[i] != kStart[i] ? 1 : 0;
    return start == kStart || (has_its_suffix && wrong <= 1 && wrong < start.size());
}

std::unique_ptr<Reader> open_parquet(Input input, const ReadOptions& given, const Watch& watch) {
    const auto file = std::make_shared<parquet::File>(std::move(input), given.shape, watch);
    const Footer& footer = file->footer();
    if (footer.rows == 0) fail_data("no grids: the table has no rows");
    const ReadOptions options = footer.label ? with_label(given, *footer.label) : given;
    const bool has_choice = options.column || !options.column_name.empty();
    if (footer.label && !has_choice) return parquet::open_own(file, *footer.label, options.puzzles);
    file->set_unreadable_columns_aside();
    Layout layout = infer_with_or_without_lists(*file, options);
    layout.has_only_entries = true;
    layout.usual_fields = footer.columns.size();
    return std::make_unique<ParquetReader>(file, layout);
}

}  // namespace sudokugen::detail
