#include "core/puzzles/extreme/position.hpp"

#include <bit>

namespace sudokugen::detail::extreme {
namespace {

constexpr unsigned kAllDigits = (1U << kSide) - 1;

struct HousesOfCell {
    std::uint8_t row, column, box;
};

constexpr auto kHousesOf = [] {
    std::array<HousesOfCell, kCells> houses{};
    for (unsigned cell = 0; cell < kCells; ++cell)
        houses[cell] = {static_cast<std::uint8_t>(cell / kSide),
                        static_cast<std::uint8_t>(kSide + cell % kSide),
                        static_cast<std::uint8_t>(2 * kSide + box_of_cell(cell))};
    return houses;
}();

constexpr auto kSizeOf = [] {
    std::array<std::uint8_t, kAllDigits + 1> sizes{};
    for (unsigned digits = 0; digits <= kAllDigits; ++digits)
        sizes[digits] = static_cast<std::uint8_t>(std::popcount(digits));
    return sizes;
}();

/// For each set of digits: a 1 in the four bits that count each of them.
constexpr auto kCountersOf = [] {
    std::array<std::uint64_t, kAllDigits + 1> counters{};
    for (unsigned digits = 0; digits <= kAllDigits; ++digits) {
        for (unsigned digit = 0; digit < kSide; ++digit)
            counters[digits] |= std::uint64_t{digits >> digit & 1} << 4 * digit;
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

Position::Position(CellSet clues, const std::uint8_t* solution) : blanks(kAllCells ^ clues) {
    std::array<unsigned, 3 * kSide> placed{};
    const auto place = [&](unsigned cell) {
        const auto [row, column, box] = kHousesOf[cell];
        for (const unsigned house : {row, column, box}) placed[house] |= 1U << (solution[cell] - 1);
    };
    for_each_cell(clues, place);
    std::array<std::uint8_t, kCells> open;
    std::size_t count = 0;
    for_each_cell(blanks, [&](unsigned cell) { open[count++] = static_cast<std::uint8_t>(cell); });

    std::array<std::uint64_t, 3 * kSide> places;  // For each house: how many each digit has.
    for (std::size_t before = 0; count != before;) {
        places = {};
        for (std::size_t i = 0; i < count; ++i) {
            const auto [row, column, box] = kHousesOf[open[i]];
            const unsigned digits = candidates[open[i]] =
                static_cast<std::uint16_t>(kAllDigits ^ (placed[row] | placed[column] | placed[box]));
            for (const unsigned house : {row, column, box}) places[house] += kCountersOf[digits];
        }
        before = count;
        count = 0;
        for (std::size_t i = 0; i < before; ++i) {
            const std::uint8_t cell = open[i];
            const auto [row, column, box] = kHousesOf[cell];
            const std::uint64_t several = std::uint64_t{14} << 4 * (solution[cell] - 1);
            const bool is_single = int{kSizeOf[candidates[cell]] == 1} | int{(places[row] & several) == 0} |
                                   int{(places[column] & several) == 0} | int{(places[box] & several) == 0};
            if (is_single) {
                place(cell);
                blanks ^= just(cell);
            } else {
                open[count++] = cell;
            }
        }
    }
    if (count == 0) return;
    for (std::size_t i = 0; i < count; ++i) pairs += kSizeOf[candidates[open[i]]] == 2 ? 1 : 0;
    for (const std::uint64_t of_house : places) pairs += count_twos(of_house);
}

}  // namespace sudokugen::detail::extreme
