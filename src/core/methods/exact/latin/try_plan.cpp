#include "core/methods/exact/latin/try_plan.hpp"

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/support/integers.hpp"
#include "base/support/invariant.hpp"

namespace sudokugen::detail::latin {

namespace {

Uint128 raised(Uint128 base, unsigned exponent) {
    Uint128 power = 1;
    for (; exponent > 0; --exponent) power *= base;
    return power;
}

/// With k rows to go, each column lacks k digits. The row's first cell takes one, so that k − 1 of the other
/// columns are left with k − 1. Bregman's theorem then allows (k − 1)! · (k!)^((side − k) / k) ways.
std::uint16_t most_ways(unsigned side, unsigned k) {
    // Here the columns fall into cycles of at least two. Each cycle can be filled in two ways, except the one
    // with the first column, whose cell is given.
    if (k == 2) return static_cast<std::uint16_t>(1U << (side / 2 - 1));
    const Uint128 limit = raised(factorial(k - 1), k) * raised(factorial(k), side - k);
    unsigned root = 0;
    for (unsigned bit = 1U << 15; bit != 0; bit /= 2) root |= raised(root | bit, k) <= limit ? bit : 0;
    SUDOKUGEN_INVARIANT(root < UINT16_MAX);
    return static_cast<std::uint16_t>(root);
}

Beginning begin_with(const SecondRow& second, unsigned side) {
    Beginning beginning{second};
    const auto bit_of = [&](unsigned digit) { return 1U << (digit + side - 3) % side; };
    for (unsigned column = 1; column < side; ++column)
        beginning.lacking[column - 1] =
            static_cast<DigitBits>(((1U << side) - 1) ^ bit_of(column) ^ bit_of(second.digits[column]));
    beginning.ways = {1};
    for (unsigned set = 1; set < 1U << (side - 1); ++set) {
        unsigned ways = 0;
        for (unsigned rest = set & beginning.lacking[std::popcount(set) - 1]; rest != 0; rest &= rest - 1)
            ways += beginning.ways[set ^ (rest & -rest)];
        SUDOKUGEN_INVARIANT(ways <= UINT16_MAX);
        beginning.ways.push_back(static_cast<std::uint16_t>(ways));
    }
    return beginning;
}

}  // namespace

TryPlan::TryPlan(unsigned its_side) : side(its_side) {
    SUDOKUGEN_INVARIANT(side >= kLeastTriedSide && side <= kLargestExactSide);
    std::uint64_t weight = 0;
    for (const SecondRow& second : list_second_rows(side)) {
        Beginning& beginning = beginnings.emplace_back(begin_with(second, side));
        beginning.weight_end = weight += second.weight * beginning.third_rows();
    }
    for (unsigned row = kFirstRiskyRow; row + 1 < side; ++row) {
        bounds[row] = most_ways(side, side - row);
        product_of_bounds *= bounds[row];
    }
}

}  // namespace sudokugen::detail::latin
