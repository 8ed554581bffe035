#pragma once

#include <optional>

#include "storage/formats/reader.hpp"

namespace sudokugen::detail {

/// Stacks rows into grids.
class RowJoiner {
public:
    explicit RowJoiner(const EntrySpec& spec);

    /// Appends the grids that these rows complete, and the damage and labels between them.
    void add(const Block& rows, Block& grids);
    void finish(Block& grids);

    std::size_t missing_rows = 0;  ///< That the short grids so far have lacked.
    std::size_t skipped_rows = 0;  ///< Of separators alone, which were dropped from inside a grid.

private:
    void add_rows(const Block& rows, std::size_t begin, std::size_t end, Block& grids);
    void add_note(const Note& note, Block& grids);
    void add_blank_row(const Note& note, Block& grids);
    void after_row(Block& grids);
    bool is_two_grids() const;
    void split_at_gap(Block& grids);
    Note short_grid(std::size_t rows, bool is_damaged);
    void start_grid();

    EntrySpec spec_;
    Stacking stacking_;
    unsigned side_;
    Block held_;  ///< The rows so far of one grid.
    std::optional<Note> damage_;
    std::size_t empty_rows_ = 0;
    /// Blank lines and titles between those rows, and the row that the last one came before.
    std::size_t gaps_ = 0;
    std::size_t gap_row_ = 0;
    bool last_had_no_gap_ = stacking_.gaps_end_grids;
    bool has_labels_ = false;
    bool expects_ruler_;
    unsigned rows_to_skip_;
};

/// Whether the digits of a row, or of a grid's first, go up by one from each to the next.
bool counts_up(const Block& block, std::size_t entry);

}  // namespace sudokugen::detail
