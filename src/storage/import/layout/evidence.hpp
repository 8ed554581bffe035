// What a sample shows if it is read at one place. These are only measurements; score.hpp weighs them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "storage/import/layout/place.hpp"
#include "storage/import/layout/sample.hpp"

namespace sudokugen::detail {

struct Evidence {
    Place place{};

    // Records.
    std::size_t records = 0;  ///< That fit.
    std::size_t damaged = 0;  ///< That nearly fit.
    std::size_t misfits = 0;  ///< That would be reported, and are nothing like the others.
    std::size_t first_record = 0;
    bool fills_field = true;  ///< What the place leaves of its field could be no grid.

    // Ink is the characters that spell cells.
    std::size_t sound_ink = 0;
    std::size_t first_damaged_ink = 0;
    std::size_t first_damaged_slips = 0;  ///< Its cells that are foreign, missing or extra.
    std::size_t later_damaged_ink = 0;
    std::size_t half_of_later_damaged_ink = 0;  ///< Rounded down in each record.

    // Cells.
    std::vector<std::size_t> counts{};  ///< Of the blanks, then of each digit, in damaged records too.
    std::size_t clues = 0;              ///< In the records that fit.
    std::size_t repeats = 0;            ///< In rows, columns or boxes, whichever have most.
    std::size_t repeats_in_rows = 0;
    std::size_t fingerprint = 0;
    std::size_t margins = 0;         ///< Cells that are blank in every record, where a frame or a table ends.
    bool starts_with_index = false;  ///< The first cell counts up from record to record.
    bool first_row_counts_up = false;

    // Grids.
    std::optional<Stacking> stacking{};  ///< For rows: the way that gives the best grids.
    std::size_t missing_rows = 0;
    std::size_t grids = 0;
    std::size_t partial = 0;
    std::size_t complete = 0;

    // Where a table has a field for each cell.
    bool is_outside_bars = false;     ///< It includes what is before or after a frame.
    bool header_names_cells = false;  ///< The names at its two ends are alike, as c1 and c81 are.
    bool has_cell_beside = false;     ///< With a label or a rating in its field, as in "Grid: 4" or "4  2.5".

    unsigned side() const { return place.notation.side; }
    std::size_t ink() const { return sound_ink + first_damaged_ink + later_damaged_ink; }
    /// In damaged records too.
    std::size_t all_clues() const;
    bool counts_from_zero() const { return place.notation.zero_is_a_digit(); }
    bool has_puzzles() const { return holds_puzzles(partial, complete); }
    /// Half of its clues repeat, as in a mask or a map of regions, and never in a damaged Sudoku.
    bool is_no_sudoku() const { return repeats > kTypo && 2 * repeats >= clues; }
    /// Its digits are not much better than random ones, of which one in three repeats.
    bool is_noise() const { return repeats > kTypo && 4 * repeats > clues; }
};

/// Nothing if no record fits the place, even nearly.
std::optional<Evidence> measure(const Place& place, const SplitSample& sample);

/// Adds the cells of whole rows to `counts`, by digit. Returns how many clues repeat another in their row.
std::size_t count_digits(std::span<const std::uint8_t> rows, const Notation& notation,
                         std::span<std::size_t> counts);

}  // namespace sudokugen::detail
