#include "storage/import/row_joiner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <utility>

#include "core/model/clues.hpp"

namespace sudokugen::detail {

bool counts_up(const Block& block, std::size_t entry) {
    const std::size_t width = block.shape.cell_bytes();
    const std::uint8_t* const row =
        (block.puzzles.size() > 0 ? block.puzzles : block.grids).data() + entry * block.entry_bytes;
    for (std::size_t i = 1; i < block.shape.side(); ++i) {
        if (row[i * width] != static_cast<std::uint8_t>(row[0] + i)) return false;
    }
    return true;
}

RowJoiner::RowJoiner(const EntrySpec& spec)
    : spec_(spec),
      stacking_(spec.stacking.value_or(Stacking{})),
      side_(spec.contents.shape.side()),
      expects_ruler_(stacking_.ruler != Stacking::Ruler::none),
      rows_to_skip_(stacking_.lead) {
    spec_.prepare(held_);
}

void RowJoiner::add(const Block& rows, Block& grids) {
    rows.walk([&](std::size_t begin, std::size_t end) { add_rows(rows, begin, end, grids); },
              [&](const Note& note) { add_note(note, grids); });
}

void RowJoiner::add_rows(const Block& rows, std::size_t begin, std::size_t end, Block& grids) {
    while (begin < end) {
        if (held_.count == 0 && std::exchange(expects_ruler_, false) && counts_up(rows, begin)) {
            ++begin;
        } else if (held_.count == 0 && end - begin >= side_) {
            grids.append(rows, begin, 1, side_);
            begin += side_;
            start_grid();
        } else {
            const std::size_t count = std::min(end - begin, side_ - held_.count);
            held_.append(rows, begin, count);
            begin += count;
            after_row(grids);
        }
    }
}

void RowJoiner::add_note(const Note& note, Block& grids) {
    const bool is_inside = held_.count > 0;
    // A number that could be what is left of a row is a label only where others came before.
    const bool labels_grid =
        is_label(note.kind) && !is_inside && (has_labels_ || note.kind == Note::Kind::label);
    has_labels_ = has_labels_ || labels_grid;
    if (note.kind == Note::Kind::empty_row && stacking_.has_empty_rows && !is_inside && rows_to_skip_ > 0) {
        --rows_to_skip_;
    } else if (note.kind == Note::Kind::empty_row && stacking_.has_empty_rows) {
        ++empty_rows_;
        add_blank_row(note, grids);
    } else if (is_separation(note.kind)) {
        if (note.kind == Note::Kind::section) grids.add(note);
        if (is_inside && note.kind == Note::Kind::empty_row) ++skipped_rows;
        if (is_inside && gap_row_ != held_.count) ++gaps_;
        gap_row_ = held_.count;
    } else if (note.grids == 0 || note.kind == Note::Kind::doubt || labels_grid) {
        grids.add(note);
    } else {
        add_blank_row(note, grids);
    }
}

/// In place of a row that is damaged, as the note then says, or that is separators alone.
void RowJoiner::add_blank_row(const Note& note, Block& grids) {
    if (!damage_ && !note.what.text.empty()) damage_ = Note{.what = note.what, .line = note.line};
    if (spec_.has_grids) std::memset(held_.grids.extend(held_.entry_bytes), 0, held_.entry_bytes);
    if (spec_.has_puzzles) std::memset(held_.puzzles.extend(held_.entry_bytes), 0, held_.entry_bytes);
    held_.lines.push_back(note.line);
    ++held_.count;
    after_row(grids);
}

void RowJoiner::after_row(Block& grids) {
    if (held_.count < side_) return;
    if (is_two_grids()) return split_at_gap(grids);
    if (damage_ && empty_rows_ < side_) {
        grids.add(*damage_);
    } else if (empty_rows_ < side_) {
        // The rows become one entry where they are, since a huge grid is not to be copied.
        held_.entry_bytes *= side_;
        held_.count = 1;
        if (!held_.lines.empty()) held_.lines.erase(held_.lines.begin() + 1, held_.lines.end());
        grids.absorb(held_);
    }
    spec_.prepare(held_);
    start_grid();
}

/// A lone gap inside a grid that does not add up is where a short grid ended and the next began.
bool RowJoiner::is_two_grids() const {
    if (gaps_ != 1 || (2 * gap_row_ == side_ && !last_had_no_gap_)) return false;
    const GridView grid(held_.shape, (spec_.has_puzzles ? held_.puzzles : held_.grids).bytes());
    constexpr unsigned kEnoughColumns = 64;
    const unsigned looked_at = std::min(side_, kEnoughColumns);
    const std::size_t repeats = count_repeats(grid, House::column, looked_at);
    // Rows of two puzzles often fit together, so there the grid before has a say.
    return has_blanks(grid) && !damage_ ? repeats > 0 || last_had_no_gap_ : 2 * repeats > looked_at;
}

void RowJoiner::split_at_gap(Block& grids) {
    const bool damage_is_early = damage_ && damage_->line < held_.line_of(gap_row_);
    grids.add(short_grid(gap_row_, damage_is_early));
    if (damage_is_early) damage_.reset();
    held_.drop_front(gap_row_);
    gaps_ = gap_row_ = empty_rows_ = 0;
}

Note RowJoiner::short_grid(std::size_t rows, bool is_damaged) {
    missing_rows += side_ - rows;
    if (is_damaged && damage_) return *damage_;
    return {.what = fmt::format("it ends after {} of its {} rows", rows, side_), .line = held_.line_of(0)};
}

void RowJoiner::start_grid() {
    last_had_no_gap_ = gaps_ == 0;
    damage_.reset();
    gaps_ = gap_row_ = empty_rows_ = 0;
    expects_ruler_ = stacking_.ruler == Stacking::Ruler::each;
    rows_to_skip_ = stacking_.gap;
}

void RowJoiner::finish(Block& grids) {
    if (held_.count > empty_rows_) grids.add(short_grid(held_.count, true));
}

}  // namespace sudokugen::detail
