// What the readers of our Parquet files and of other programs' share.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/support/watch.hpp"
#include "storage/formats/parquet/rows.hpp"
#include "storage/formats/reader.hpp"
#include "storage/io/scratch_file.hpp"

namespace sudokugen::detail::parquet {

/// The footer is at the end, so what comes through a pipe has to be kept in a file first.
class File {
public:
    /// `known` is the grids' shape, if the user has given it. The watch must outlast this.
    File(Input input, std::optional<Shape> known, const Watch& watch);

    const Footer& footer() const { return footer_; }
    const Watch& watch() const { return watch_; }
    Rows rows(const std::vector<bool>& is_read, std::uint64_t most_rows = UINT64_MAX) const {
        return {*bytes_, footer_, is_read, most_rows};
    }

    // Each makes others of some readable columns. Any Rows must have ended.
    void set_unreadable_columns_aside();
    void set_lists_aside();

private:
    Input input_;
    ScratchFile copy_;
    const RandomAccess* bytes_;
    Footer footer_;
    const Watch& watch_;
};

/// Cuts a table into runs of rows.
class TableReader : public Reader {
public:
    bool cut(Chunk& chunk) final;
    std::uint64_t parse(Chunk& chunk, Block& block) const final;
    std::uint64_t skip(std::uint64_t records, unsigned entries_each) final;

protected:
    /// `is_read` has a flag for each of the footer's readable columns.
    TableReader(std::shared_ptr<const File> file, const EntrySpec& spec, const std::vector<bool>& is_read);

    const Footer& footer() const { return file_->footer(); }
    const Watch& watch() const { return file_->watch(); }
    /// For a table whose first column is an index. It must have been read.
    void note_indexes(const RowRun& run, Chunk& chunk) const;
    /// On any thread. The run's pages have been decoded.
    virtual void parse_rows(const RowRun& run, Chunk& chunk, Block& block) const = 0;

private:
    std::shared_ptr<const File> file_;
    Rows rows_;
    bool has_cut_ = false;
};

/// For a file with that label.
std::unique_ptr<Reader> open_own(const std::shared_ptr<const File>& file, const Label& label,
                                 bool wants_puzzles);

}  // namespace sudokugen::detail::parquet
