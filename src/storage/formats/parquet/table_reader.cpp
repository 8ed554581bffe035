#include "storage/formats/parquet/table_reader.hpp"

#include <utility>

#include "core/model/batching.hpp"

namespace sudokugen::detail::parquet {

File::File(Input input) : input_(std::move(input)), bytes_(input_.random_access()) {
    if (bytes_ == nullptr) {
        for (auto next = input_.peek(); !next.empty(); next = input_.peek(kBatchBytes)) {
            copy_.write(next);
            input_.skip(next.size());
        }
        bytes_ = &copy_;
    }
    footer_ = read_footer(*bytes_);
}

TableReader::TableReader(std::shared_ptr<const File> file, const EntrySpec& spec,
                         const std::vector<bool>& is_read)
    : Reader(spec), file_(std::move(file)), rows_(file_->rows(is_read)) {}

bool TableReader::cut(Chunk& chunk) {
    const Shape shape = spec().contents.shape;
    RowRun run = rows_.next(grids_per_batch(shape) * (spec().stacking ? shape.side() : 1));
    if (run.count == 0) return false;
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

std::uint64_t TableReader::skip(std::uint64_t records, unsigned entries_each) {
    return spec().stacking || entries_each != 1 ? 0 : rows_.skip(records);
}

}  // namespace sudokugen::detail::parquet
