// Reads our own Parquet files, whose label says what the columns hold. Nothing is guessed.
#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "base/support/fail.hpp"
#include "storage/formats/cells/cell_reader.hpp"
#include "storage/formats/columns.hpp"
#include "storage/formats/parquet/table_reader.hpp"

namespace sudokugen::detail::parquet {
namespace {

/// Its place in the footer, if the file has it.
std::optional<std::size_t> find_column(const Footer& footer, const OwnColumn& column) {
    const auto found = std::ranges::find(footer.columns, column.name, &ReadableColumn::name);
    if (found == footer.columns.end() || found->type != type_of(column) || found->has_lists())
        return std::nullopt;
    return found - footer.columns.begin();
}

/// Which columns are read, by their places in the footer.
struct Selection {
    struct Fact {
        std::size_t place;
        OwnColumn column;
    };

    std::size_t main = 0;   ///< The grids, or the puzzles if those are read.
    std::string_view role;  ///< What a message calls those.
    std::optional<std::size_t> solution;
    std::optional<std::size_t> regions;
    std::vector<Fact> facts;
};

Selection select_columns(const Footer& footer, const Contents& contents, bool wants_puzzles) {
    const Payload payload = contents.payload;
    const bool shows_puzzles = payload == Payload::puzzles || (wants_puzzles && payload != Payload::grids);
    const OwnColumn::Role main = shows_puzzles ? OwnColumn::Role::puzzle : OwnColumn::Role::solution;
    Selection selection;
    for (const OwnColumn& column : own_columns()) {
        const bool is_regions = column.role == OwnColumn::Role::regions;
        if (is_regions ? !contents.shape.has_regions()
                       : payload == Payload::grids && column.role != OwnColumn::Role::solution)
            continue;
        const std::optional<std::size_t> place = find_column(footer, column);
        if (!place && column.holds_cells()) fail_data("the footer is damaged: the grids' column is missing");
        if (!place) continue;
        if (is_regions) {
            selection.regions = place;
        } else if (column.role == main) {
            selection.main = *place;
            selection.role = payload == Payload::grids ? kGridKey : column.name;
        } else if (shows_puzzles && wants_puzzles) {
            if (column.role == OwnColumn::Role::solution) selection.solution = place;
            if (column.role == OwnColumn::Role::fact) selection.facts.push_back({*place, column});
        }
    }
    return selection;
}

class OwnReader : public TableReader {
public:
    /// It decodes the pages of every column, so that damage shows wherever it is.
    OwnReader(const std::shared_ptr<const File>& file, const EntrySpec& spec, Selection selection,
              const Spelling& spelling)
        : TableReader(file, spec, std::vector(file->footer().columns.size(), true)),
          selection_(std::move(selection)),
          cells_(spec.entry_shape(), spelling) {}

private:
    void parse_rows(const RowRun& run, Chunk& chunk, Block& block) const override {
        note_indexes(run, chunk);
        const auto& [values, first] = run.columns[selection_.main];
        for (std::size_t row = 0; row < run.count; ++row) {
            if (values->is_null(first + row)) {
                block.add({.what = fmt::format("the row has no {} in it", selection_.role)});
            } else if (cells_.read(values->string(first + row), spec().main_cells(block)) &&
                       add_rest(run, row, block)) {
                ++block.count;
            } else {
                block.drop_back(0);
                block.add({.what = "the row is damaged: its cells are not as the footer says"});
            }
        }
    }

    /// Adds any regions and, where puzzles are read, the solution and the facts.
    bool add_rest(const RowRun& run, std::size_t row, Block& block) const {
        if (selection_.regions) {
            const auto& [values, first] = run.columns[*selection_.regions];
            if (values->is_null(first + row) || !cells_.read(values->string(first + row), block.regions))
                return false;
        }
        if (!selection_.solution) return true;
        if (const auto& [values, first] = run.columns[*selection_.solution]; values->is_null(first + row)) {
            std::fill_n(block.grids.extend(block.entry_bytes), block.entry_bytes, 0);
        } else if (!cells_.read(values->string(first + row), block.grids)) {
            return false;
        }
        Facts& facts = block.facts.emplace_back();
        for (const auto& [place, column] : selection_.facts) {
            const auto& [values, first] = run.columns[place];
            if (values->is_null(first + row)) continue;
            column.claim(facts, column.words.empty()
                                    ? static_cast<std::uint64_t>(values->integer(first + row))
                                    : column.value_of_word(values->string(first + row)));
        }
        return true;
    }

    Selection selection_;
    CellReader cells_;
};

}  // namespace

std::unique_ptr<Reader> open_own(const std::shared_ptr<const File>& file, const Label& label,
                                 bool wants_puzzles) {
    const Shape shape = label.contents.shape;
    Selection selection = select_columns(file->footer(), label.contents, wants_puzzles);
    EntrySpec spec = EntrySpec::single(shape.side(), {.shape = shape, .puzzles = wants_puzzles});
    spec.contents = label.contents;
    spec.contents.payload = Payload::grids;  // The first records settle it.
    spec.contents.has_unread_puzzles = selection.role == kSolutionColumn;
    spec.contents.count = file->footer().rows;
    for (const Selection::Fact& fact : selection.facts) note_column(fact.column.name, spec.contents);
    if (selection.solution) spec.has_grids = true;
    spec.has_regions = shape.has_regions();
    return std::make_unique<OwnReader>(file, spec, std::move(selection), label.spelling);
}

}  // namespace sudokugen::detail::parquet
