#include "core/puzzles/extreme/position.hpp"

#include <algorithm>
#include <bit>

namespace sudokugen::detail::extreme {
namespace {

constexpr unsigned kAllDigits = (1U << kSide) - 1;

/// Counters of four bits lie side by side in a word: one for each digit, and then one for cells with two.
constexpr unsigned kPairsShift = 4 * kSide;

/// What a cell with these candidates adds to them. A filled cell adds nothing.
constexpr auto kCountersOf = [] {
    std::array<std::uint64_t, kAllDigits + 1> counters{};
    for (unsigned digits = 0; digits <= kAllDigits; ++digits) {
        if (!has_several(digits)) continue;
        for (unsigned digit = 0; digit < kSide; ++digit)
            counters[digits] |= std::uint64_t{digits >> digit & 1} << 4 * digit;
        if (std::popcount(digits) == 2) counters[digits] |= std::uint64_t{1} << kPairsShift;
    }
    return counters;
}();

unsigned count_twos(std::uint64_t counters) {
    constexpr std::uint64_t kOnes = 0x1'1111'1111;
    const std::uint64_t off = counters ^ 2 * kOnes;
    const std::uint64_t twos = ~(off | off >> 1 | off >> 2 | off >> 3) & kOnes;
    return (twos * kOnes >> 4 * (kSide - 1)) & 15;
}

}  // namespace

Position::Position(LaneCells cells) {
    std::array<std::uint64_t, kSide> in_column{};
    for (unsigned band = 0; band < 3; ++band) {
        std::array<std::uint64_t, 3> in_box{};
        for (unsigned row = 3 * band; row < 3 * band + 3; ++row) {
            std::uint64_t in_row = 0;
            unsigned blanks_in_row = 0;
#pragma GCC unroll 9
            for (unsigned column = 0; column < kSide; ++column) {
                const std::uint64_t counters =
                    kCountersOf[candidates[row * kSide + column] = cells[row * kSide + column]];
                in_row += counters;
                in_column[column] += counters;
                in_box[column / 3] += counters;
                blanks_in_row |= (counters != 0 ? 1U : 0U) << column;
            }
            blanks |= CellSet{blanks_in_row} << row * kSide;
            pairs += count_twos(in_row) + static_cast<unsigned>(in_row >> kPairsShift);
        }
        for (const std::uint64_t counters : in_box) pairs += count_twos(counters);
    }
    for (const std::uint64_t counters : in_column) pairs += count_twos(counters);
}

std::vector<Position> find_positions(std::span<const CellSet> puzzles, const std::uint8_t* solution) {
    std::vector<Position> positions;
    positions.reserve(puzzles.size());
    LaneBoard board{Shape(3)};
    Sweep found{};
    while (positions.size() < puzzles.size()) {
        const auto count =
            static_cast<unsigned>(std::min<std::size_t>(kLanes, puzzles.size() - positions.size()));
        for (Lanes& cell : board.cells) cell.fill(kAllDigits);
        for (unsigned lane = 0; lane < count; ++lane) {
            for_each_cell(puzzles[positions.size() + lane],
                          [&](unsigned cell) { board.cells[cell][lane] = candidate_of(solution[cell]); });
        }
        for (LaneSet busy = ~LaneSet{0} >> (kLanes - count); busy != 0; busy &= found.changed)
            sweep_singles(board, busy, true, 0, found);
        for (unsigned lane = 0; lane < count; ++lane)
            positions.emplace_back(LaneCells{board.cells.data(), lane});
    }
    return positions;
}

}  // namespace sudokugen::detail::extreme
