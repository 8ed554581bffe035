// Up to side 16 a row is one register, and two byte lookups transform it:
//
//     row of the grid    5 3 4 6 7 8 9 1 2 · · ·
//     [columns]          8 6 7 4 5 3 2 9 1 · · ·     the row is the table
//     labels[…]          2 9 4 1 7 6 8 3 5 · · ·     the row is the index
//
// Rows are stored in order, each over the spare bytes of the last.
#include <array>
#include <cstdint>
#include <utility>

#include "core/symmetry/group.hpp"
#include "core/symmetry/shuffler.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/symmetry/small_shuffles.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "base/simd/byte_rows-inl.hpp"
#include "base/simd/transpose-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

/// The rows of a grid, then its columns, 16 bytes each.
struct BothWays {
    alignas(16) std::uint8_t lines[2][16][16] = {};

    HWY_INLINE void take(const std::uint8_t* cells, std::size_t side) {
        for (std::size_t row = 0; row < side; ++row) Bytes16::load(cells + row * side).store(lines[0][row]);
        transpose_blocks<1>(lines[0][0], 16, lines[1][0], 16);
    }
};

HWY_INLINE void copy_9x9(const Shuffler& shuffler, Copies copies, const std::uint8_t* from,
                         std::uint8_t* to) {
    const Group9x9& group = Group9x9::get();
    const Lines* const orders = group.orders.data();
    BothWays grid;
    for (bool is_new = true; copies.count > 0; to += 81) {
        if (is_new) grid.take(std::exchange(from, from + 81), 9);
        std::uint64_t word = shuffler.stream_of(copies).word_for(Group9x9::kSize);
        const auto& lines = grid.lines[Stream::take(word, 2)];
        const Lines& rows = orders[Stream::take(word, 1296)];
        const Bytes16 columns = Bytes16::load(orders[Stream::take(word, 1296)].data());
        const Bytes16 last_three = Bytes16::load(group.of_last_three[Stream::take(word, 504)].data());
        const Bytes16 labels = last_three[Bytes16::load(group.of_first_six[Stream::take(word, 720)].data())];
#pragma GCC unroll 9
        for (std::size_t row = 0; row < 9; ++row)
            labels[Bytes16::load(lines[rows[row]])[columns]].store(to + 9 * row);
        is_new = shuffler.advance(copies);
    }
}

HWY_INLINE void copy_any(const Shuffler& shuffler, Copies copies, const std::uint8_t* from,
                         std::uint8_t* to) {
    const std::size_t side = shuffler.shape().side();
    std::array<Lines, 3> drawn{};
    Transformation<std::uint8_t> moves{
        false, {&drawn[0][0], side}, {&drawn[1][0], side}, {&drawn[2][0], side}};
    BothWays grid;
    for (bool is_new = true; copies.count > 0;) {
        if (is_new) grid.take(std::exchange(from, from + side * side), side);
        Stream stream = shuffler.stream_of(copies);
        moves.draw(shuffler.shape(), stream);
        const Bytes16 columns = Bytes16::load(moves.columns.data());
        const Bytes16 labels = Bytes16::load(moves.labels.data());
        for (std::size_t row = 0; row < side; ++row, to += side) {
            // Sixteen labels leave no place for the blank's.
            const Bytes16 digits =
                Bytes16::load(grid.lines[moves.transposes ? 1 : 0][moves.rows[row]])[columns];
            labels[(digits + Bytes16::all(15)) & Bytes16::all(15)]
                .without(digits.equals(Bytes16::all(0)))
                .store(to);
        }
        is_new = shuffler.advance(copies);
    }
}

}  // namespace

void copy_in_registers(const Shuffler& shuffler, Copies copies, const std::uint8_t* from, std::uint8_t* to) {
    // A local one, which the stores cannot alias.
    const Shuffler own = shuffler;
    if (own.shape() == Shape()) return copy_9x9(own, copies, from, to);
    copy_any(own, copies, from, to);
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(copy_in_registers);

void copy_small(const Shuffler& shuffler, Copies copies, const std::uint8_t* from, std::uint8_t* to) {
    SUDOKUGEN_DISPATCH(symmetry, copy_in_registers)(shuffler, copies, from, to);
}

}  // namespace sudokugen::detail
#endif
