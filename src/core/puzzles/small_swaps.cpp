// Two kinds of swap are tried, each by following a permutation in a 16-byte register.
//
// - Two rows of a band trade digits along a cycle of columns, as in solver/board/swaps.cpp. So do two
// columns.
// - Two digits trade places in some rows. Those rows must take in both digits of every column and box that
//   they touch.
//
// Serves rows, columns and boxes only.
#include "core/puzzles/small_swaps.hpp"

#include <bit>
#include <numeric>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/puzzles/small_swaps.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

HWY_INLINE Bytes16 load_map(const SmallSwaps::Map& map) {
    return Bytes16::load(map.data());
}

/// 255 at that place, and 0 elsewhere.
HWY_INLINE Bytes16 marking(unsigned place) {
    return Bytes16::positions().equals(Bytes16::all(static_cast<std::uint8_t>(place)));
}

/// Whether the cycle through `place` is blank in this line and in another one that crosses the same boxes.
template <class BlanksIn>
HWY_INLINE bool has_blank_cycle(const SmallSwaps::Line* lines, unsigned own, unsigned first, unsigned count,
                                unsigned place, BlanksIn blanks_in) {
    bool is_found = false;
    for (unsigned i = 0; i + 1 < count; ++i) {
        const unsigned other = first + i + (first + i >= own ? 1 : 0);
        Bytes16 next = load_map(lines[own].place_of)[load_map(lines[other].digit_at)];
        Bytes16 cycle = marking(place);
        // Each round doubles the steps that have been taken.
        for (unsigned steps = 1; steps < kLargestLaneSide; steps *= 2) {
            cycle = cycle | cycle[next];
            next = next[next];
        }
        is_found |= (cycle.where(255) & ~(blanks_in(own) & blanks_in(other))) == 0;
    }
    return is_found;
}

HWY_INLINE bool has_blank_digit_swap(const SmallSwaps& swaps, const CellMasks& cell, unsigned digit,
                                     const ClueMasks& masks) {
    // Swaps in more rows than so many steps reach are seldom all blank.
    constexpr unsigned kSteps = 3;
    const SmallSwaps::Digit& own = swaps.digits[digit];
    bool is_found = false;
    for (unsigned rest = masks.candidates_of(cell) & ~(1U << digit); rest != 0; rest &= rest - 1) {
        const auto other = static_cast<unsigned>(std::countr_zero(rest));
        const Bytes16 by_column = load_map(swaps.digits[other].row_by_column)[load_map(own.column_by_row)];
        const Bytes16 by_box = load_map(swaps.digits[other].row_by_box)[load_map(own.box_by_row)];
        Bytes16 rows = marking(cell.row);
        for (unsigned step = 0; step < kSteps; ++step) rows = rows | rows[by_column] | rows[by_box];
        const std::uint64_t reached = rows.where(255);
        const std::uint64_t beyond = (rows[by_column] | rows[by_box]).where(255) & ~reached;
        is_found |= (beyond | (reached & ~(masks.rows_lacking(digit) & masks.rows_lacking(other)))) == 0;
    }
    return is_found;
}

}  // namespace

bool find_small_swap(const SmallSwaps& swaps, const CellMasks& cell, unsigned digit, const ClueMasks& masks) {
    const unsigned rows = swaps.shape.box_rows();
    const unsigned cols = swaps.shape.box_cols();
    const bool in_rows = has_blank_cycle(swaps.rows.data(), cell.row, cell.band * rows, rows, cell.column,
                                         [&](unsigned row) { return masks.blanks_in_row(row); });
    const bool in_columns =
        has_blank_cycle(swaps.columns.data(), cell.column, cell.stack * cols, cols, cell.row,
                        [&](unsigned column) { return masks.blanks_in_column(column); });
    return in_rows || in_columns || has_blank_digit_swap(swaps, cell, digit, masks);
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(find_small_swap);

SmallSwaps::SmallSwaps(Shape its_shape) : shape(its_shape) {
    Map identity{};
    std::iota(identity.begin(), identity.end(), 0);
    rows.fill({identity, identity});
    columns = rows;
    digits.fill({identity, identity, identity, identity});
}

void SmallSwaps::set_solution(const std::vector<CellMasks>& cells, const std::uint8_t* solution) {
    // A copy, since a store to a byte could change it for all that the compiler knows.
    for (const CellMasks cell : cells) {
        const auto digit = static_cast<std::uint8_t>(*solution++ - 1);
        rows[cell.row].digit_at[cell.column] = columns[cell.column].digit_at[cell.row] = digit;
        rows[cell.row].place_of[digit] = digits[digit].column_by_row[cell.row] = cell.column;
        columns[cell.column].place_of[digit] = digits[digit].row_by_column[cell.column] =
            digits[digit].row_by_box[cell.box] = cell.row;
        digits[digit].box_by_row[cell.row] = cell.box;
    }
}

bool SmallSwaps::can_change(const CellMasks& cell, unsigned digit, const ClueMasks& masks) const {
    return SUDOKUGEN_DISPATCH(digging, find_small_swap)(*this, cell, digit, masks);
}

}  // namespace sudokugen::detail
#endif
