#include "storage/formats/parquet/table_reader.hpp"

#include <string>
#include <utility>

#include "core/model/batching.hpp"

namespace sudokugen::detail::parquet {

File::File(Input input, std::optional<Shape> known, const Watch& watch)
    : input_(std::move(input)), bytes_(input_.random_access()), watch_(watch) {
    if (bytes_ == nullptr) {
        for (auto next = input_.peek(); !next.empty(); next = input_.peek(kBatchBytes)) {
            copy_.write(next);
            input_.skip(next.size());
        }
        bytes_ = &copy_;
    }
    footer_ = read_footer(*bytes_);
    if (footer_.label) known = footer_.label->contents.shape;
    if (known) footer_.longest_grid = text_bytes(*known);
}

void File::set_unreadable_columns_aside() {
    const Rows all = rows({});
    footer_.set_aside([&](const ReadableColumn& column) {
        watch_.check();
        return all.find_obstacle(static_cast<std::size_t>(&column - footer_.columns.data()));
    });
}

void File::set_lists_aside() {
    footer_.set_aside([](const ReadableColumn& column) {
        return column.has_lists() ? std::optional(OtherColumn{column.name, "nested lists", true})
                                  : std::nullopt;
    });
}

TableReader::TableReader(std::shared_ptr<const File> file, const EntrySpec& spec,
                         const std::vector<bool>& is_read)
    : Reader(spec), file_(std::move(file)), rows_(file_->rows(is_read)) {}

bool TableReader::cut(Chunk& chunk) {
    const Shape shape = spec().contents.shape;
    watch().check();
    RowRun run = rows_.next(grids_per_batch(shape) * (spec().stacking ? shape.side() : 1));
    if (run.count == 0) return false;
    chunk.is_first = !std::exchange(has_cut_, true);
    chunk.parse_in_place = [this, run = std::move(run)](Chunk& its, Block& block) {
        run.decode();
        parse_rows(run, its, block);
    };
    return true;
}

std::uint64_t TableReader::parse(Chunk& chunk, Block& block) const {
    chunk.parse_in_place(chunk, block);
    return 0;
}

void TableReader::note_indexes(const RowRun& run, Chunk& chunk) const {
    if (!watches_indexes() || footer().columns[0].has_text() || footer().columns[0].has_floats()) return;
    const auto& [values, first] = run.columns[0];
    for (std::size_t row = first; row < first + run.count; ++row) {
        if (!values->is_null(row)) chunk.unread.note_index(static_cast<std::uint64_t>(values->integer(row)));
    }
}

std::uint64_t TableReader::skip(std::uint64_t records, unsigned entries_each) {
    return spec().stacking || entries_each != 1 ? 0 : rows_.skip(records);
}

}  // namespace sudokugen::detail::parquet
