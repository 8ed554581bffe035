#include "core/ranks/stacks.hpp"

#include <algorithm>

namespace sudokugen::detail::ranks {
namespace {

unsigned column_bits(const Map& digits, std::size_t column) {
    return 1U << digits[3 * column] | 1U << digits[3 * column + 1] | 1U << digits[3 * column + 2];
}

/// A split's three columns as 27 bits.
unsigned split_bits(const Map& digits) {
    return column_bits(digits, 0) | column_bits(digits, 1) << 9 | column_bits(digits, 2) << 18;
}

}  // namespace

Stack::Stack(const Splits& splits, unsigned top, const Stack* first) {
    const unsigned taken = split_bits(splits.digits[top]);
    std::array<unsigned, kChoices> bits{};
    for (std::uint16_t split = 0, found = 0; split < kSplits; ++split) {
        if ((split_bits(splits.digits[split]) & taken) != 0) continue;
        bits[found] = split_bits(splits.digits[split]);
        choices[found++] = split;
    }
    for (std::size_t i = 0; i < kChoices; ++i) {
        const auto* const left = std::find(bits.begin(), bits.end(), ((1U << 27) - 1) ^ taken ^ bits[i]);
        rest[i] = static_cast<std::uint8_t>(left - bits.begin());
    }
    for (std::size_t a = 0; a < kChoices; ++a) {
        const Map reduce = inverse(splits.digits[(first != nullptr ? first : this)->choices[a]]);
        for (std::size_t b = 0; b < kChoices; ++b)
            reduced[a][b] = static_cast<std::uint16_t>(splits.relabel(choices[b], reduce));
    }
}

}  // namespace sudokugen::detail::ranks
