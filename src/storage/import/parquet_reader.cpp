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
#include <vector>

#include "base/support/fail.hpp"
#include "storage/formats/parquet/table_reader.hpp"
#include "storage/import/bookkeeper.hpp"
#include "storage/import/layout/inference.hpp"
#include "storage/import/open_reader.hpp"
#include "storage/io/piecewise_source.hpp"

namespace sudokugen::detail {
namespace {

using parquet::FlatColumn;
using parquet::Footer;
using parquet::OtherColumn;
using parquet::RowRun;
using parquet::Rows;

/// The flat columns of a table as CSV.
class TableAsCsv : public PiecewiseSource {
public:
    explicit TableAsCsv(const parquet::File& file)
        : rows_(file.rows(std::vector(file.footer().columns.size(), true))) {
        const std::vector<FlatColumn>& columns = file.footer().columns;
        // Names such as 0, 1, 2 say nothing, and would pass for cells.
        if (std::ranges::all_of(columns, is_decimal, &FlatColumn::name)) return;
        for (const FlatColumn& column : columns) append_field(column.name, &column == &columns.back());
    }

private:
    void make_piece() override {
        const RowRun row = rows_.next(1);
        row.decode();
        for (std::size_t column = 0; row.count > 0 && column < row.columns.size(); ++column) {
            value_.clear();
            row.append_text(column, 0, value_);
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

    Rows rows_;
    Buffer value_;
};

/// Of one of our own files that is all of them, so that damage shows wherever it is. Of others it includes
/// all strings, since any row may have a grid there.
std::vector<bool> columns_to_read(const Footer& footer, const Layout& layout) {
    std::vector<bool> is_read(footer.columns.size(), footer.label.has_value());
    const auto add = [&](std::size_t first, std::size_t count) {
        for (std::size_t i = first; i < is_read.size() && i - first < count; ++i) is_read[i] = true;
    };
    for (std::size_t i = 0; i < is_read.size(); ++i) {
        const bool is_known = i < layout.uses.size() && layout.uses[i].has_other_grids;
        if (footer.columns[i].type == parquet::Type::bytes && !is_known) is_read[i] = true;
    }
    add(layout.main.field, layout.main.fields);
    if (layout.solution) add(layout.solution->field, layout.solution->fields);
    for (const Claim& claim : layout.claims) add(claim.field, 1);
    if (layout.variant_field) add(*layout.variant_field, 1);
    return is_read;
}

class ParquetReader : public parquet::TableReader {
public:
    ParquetReader(const std::shared_ptr<const parquet::File>& file, const Layout& layout)
        : TableReader(file, layout.spec, columns_to_read(file->footer(), layout)),
          is_read_(columns_to_read(footer(), layout)),
          parser_(layout) {}

    void forgive_solutions() override { parser_.forgive_solutions(); }

private:
    void parse_rows(const RowRun& run, Chunk& chunk, Block& block) const override {
        TextRecord record;
        record.kind = TextRecord::Kind::row;
        Outcome outcome;
        std::vector<std::size_t> ends;
        const Layout& layout = parser_.layout();
        const bool is_ours = footer().label.has_value();
        Bookkeeper books(parser_, {}, chunk.unread);
        for (std::size_t row = 0; (row = add_bare_grids(run, row, block)) < run.count; ++row) {
            spell_out(run, row, chunk.bytes, ends, record);
            if (layout.odd_blank) layout.odd_blank->respell(record);
            parser_.add(record, false, block, outcome);
            if (!is_ours) books.enter_row(record, outcome);
        }
        books.finish(0);
        if (!is_ours) list_unread_columns(chunk.unread);
        block.lines.clear();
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

    /// The fast path, for one column of plain strings. Returns the first row from `row` on that it leaves.
    std::size_t add_bare_grids(const RowRun& run, std::size_t row, Block& block) const {
        const Layout& layout = parser_.layout();
        const bool has_other_strings = !footer().label && std::ranges::count(is_read_, true) > 1;
        if (layout.solution || layout.regions_field || !layout.claims.empty() || has_other_strings ||
            !layout.main.is_one_field() || footer().columns[layout.main.field].type != parquet::Type::bytes)
            return row;
        const auto& [page, first] = run.columns[layout.main.field];
        const CellParser& cells = parser_.main().parser();
        Buffer& out = spec().main_cells(block);
        for (; row < run.count && !page->is_null(first + row); ++row, ++block.count) {
            if (!cells.decode_plain(page->string(first + row), layout.main.cells(), out)) break;
        }
        return row;
    }

    /// Makes a row of a table out of the values, since a grid may span several columns.
    static void spell_out(const RowRun& run, std::size_t row, Buffer& text, std::vector<std::size_t>& ends,
                          TextRecord& record) {
        text.resize(0);
        ends.clear();
        for (std::size_t column = 0; column < run.columns.size(); ++column) {
            if (column > 0) *text.extend(1) = ',';
            run.append_text(column, row, text);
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

constexpr std::string_view kReadForms = "save each grid as a string, or each cell in a column of integers";

/// The columns that we cannot read and that may have the grids, the likeliest first.
std::vector<OtherColumn> suspects_in(const Footer& footer) {
    const auto is_named = [](const OtherColumn& c) { return names_puzzle(c.name) || names_solution(c.name); };
    std::vector<OtherColumn> suspects = footer.others;
    std::erase_if(suspects, [&](const OtherColumn& c) { return !c.can_hold_grids && !is_named(c); });
    std::stable_partition(suspects.begin(), suspects.end(), is_named);
    return suspects;
}

[[noreturn]] void refuse(const OtherColumn& column) {
    fail_data("{}, which sudokugen does not read; {}", describe(column), kReadForms);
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
    for (const OtherColumn& column : suspects) {
        if (layout.has_chosen_column) break;
        layout.spec.doubts.emplace_back(describe(column) + ", which are left unread");
    }
    return layout;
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

std::unique_ptr<Reader> open_parquet(Input input, const ReadOptions& given) {
    const auto file = std::make_shared<const parquet::File>(std::move(input));
    const Footer& footer = file->footer();
    if (footer.rows == 0) fail_data("no grids: the table has no rows");
    const ReadOptions options = footer.label ? with_label(given, *footer.label) : given;
    const bool has_choice = options.column || !options.column_name.empty();
    if (footer.label && !has_choice) return parquet::open_own(file, *footer.label, options.puzzles);
    Layout layout = inferred_layout(*file, options);
    layout.has_only_entries = true;
    layout.usual_fields = footer.columns.size();
    return std::make_unique<ParquetReader>(file, layout);
}

}  // namespace sudokugen::detail
