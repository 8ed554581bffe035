// Serves rows, columns and boxes only. A register holds the same row of several answers:
//
//     | 9 cells of answer 0, 7 unused | 9 cells of answer 1, 7 unused | …
//
// Comparing two rows finds the conflicts in columns. For those in rows and boxes, one of them is first
// turned.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>

#include "core/model/marking.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/model/marking_9x9.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE::marking {
namespace {

using Rows = ByteRows<16>;
constexpr std::size_t kAnswers = Rows::kSize / 16;

/// From place k on, it turns a row by k cells.
constexpr std::uint8_t kRowTurns[32] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 0, 1, 2, 3, 4, 5, 6, 7, 8};
/// Turns the three cells that a row has in each box.
constexpr std::uint8_t kBoxTurn[16] = {1, 2, 0, 4, 5, 3, 7, 8, 6};

HWY_INLINE Rows for_all_answers(const std::uint8_t* bytes) {
    return Rows::gather(bytes, 0);
}

/// Stores each answer's total in the first of its 16 bytes.
HWY_INLINE void store_totals(const Rows& by_column, std::uint8_t* totals) {
    const Rows by_place_in_box =
        by_column + by_column[for_all_answers(kRowTurns + 3)] + by_column[for_all_answers(kRowTurns + 6)];
    (by_place_in_box + by_place_in_box[for_all_answers(kRowTurns + 1)] +
     by_place_in_box[for_all_answers(kRowTurns + 2)])
        .store(totals);
}

/// 255 for each cell of that row whose number is also elsewhere in its row, column or box.
HWY_INLINE Rows find_repeats(const Rows (&rows)[9], std::size_t row) {
    const Rows own = rows[row];
    const Rows box_turn = for_all_answers(kBoxTurn);
    Rows repeats = Rows::all(0);
    HWY_UNROLL(8)
    for (std::size_t step = 1; step < 9; ++step)
        repeats =
            repeats | own.equals(own[for_all_answers(kRowTurns + step)]) | own.equals(rows[(row + step) % 9]);
    for (std::size_t step = 1; step < 3; ++step) {
        const Rows turned = rows[row - row % 3 + (row + step) % 3][box_turn];
        repeats = repeats | own.equals(turned) | own.equals(turned[box_turn]);
    }
    return repeats;
}

/// Reads `kAnswers` puzzles and answers, and 7 bytes past them.
HWY_INLINE void mark_some(const std::uint8_t* puzzles, const std::uint8_t* answers, std::span<Mark> marks) {
    const Rows zero = Rows::all(0);
    const Rows one = Rows::all(1);
    Rows rows[9];
    for (std::size_t row = 0; row < 9; ++row) {
        const Rows numbers = Rows::gather(answers + 9 * row, 81);
        rows[row] = numbers.if_equal(numbers.min(Rows::all(9)), numbers, zero);
    }
    Rows clues_changed = zero;
    Rows blanks = zero;
    Rows conflicts = zero;
    HWY_UNROLL(9)
    for (std::size_t row = 0; row < 9; ++row) {
        const Rows clues = Rows::gather(puzzles + 9 * row, 81);
        const Rows is_blank = rows[row].equals(zero);
        clues_changed = clues_changed + one.without(clues.equals(zero) | clues.equals(rows[row]));
        blanks = blanks + (one & is_blank);
        conflicts = conflicts + (one & find_repeats(rows, row)).without(is_blank);
    }
    std::uint8_t totals[3][Rows::kSize];
    store_totals(clues_changed, totals[0]);
    store_totals(blanks, totals[1]);
    store_totals(conflicts, totals[2]);
    for (std::size_t i = 0; i < marks.size(); ++i)
        marks[i] = mark_of(totals[0][16 * i], totals[1][16 * i], totals[2][16 * i]);
}

}  // namespace
}  // namespace sudokugen::detail::HWY_NAMESPACE::marking

namespace sudokugen::detail::HWY_NAMESPACE {

void mark_all_9x9(const std::uint8_t* puzzles, const std::uint8_t* answers, std::span<Mark> marks) {
    using marking::kAnswers;
    for (std::size_t done = 0; done < marks.size(); done += kAnswers) {
        const std::size_t count = std::min(kAnswers, marks.size() - done);
        const std::uint8_t* cells[2] = {puzzles + 81 * done, answers + 81 * done};
        std::uint8_t padded[2][81 * kAnswers + 7];
        for (std::size_t i = 0; i < 2 && done + count == marks.size(); ++i) {
            std::memset(padded[i], 0, sizeof padded[i]);
            std::memcpy(padded[i], cells[i], 81 * count);
            cells[i] = padded[i];
        }
        marking::mark_some(cells[0], cells[1], marks.subspan(done, count));
    }
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(mark_all_9x9);

void mark_9x9(const std::uint8_t* puzzles, const std::uint8_t* answers, std::span<Mark> marks) {
    SUDOKUGEN_DISPATCH(validity, mark_all_9x9)(puzzles, answers, marks);
}

}  // namespace sudokugen::detail
#endif
