#include "core/methods/exact/latin/normal_form.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/support/integers.hpp"

namespace sudokugen::detail::latin {

namespace {

/// Goes on from column `filled`. The last `equal_runs` runs had the length `longest`.
void add_runs(const SecondRow& begun, unsigned side, unsigned filled, unsigned longest, unsigned equal_runs,
              std::vector<SecondRow>& all) {
    if (filled == side) return all.push_back(begun);
    for (unsigned length = std::min(longest, side - filled); length >= 2; --length) {
        const unsigned repeats = length == longest ? equal_runs + 1 : 1;
        // A cycle is the same from any of its starts, and equal cycles are the same in any order.
        SecondRow row{begun.digits, begun.weight / (std::uint64_t{length} * repeats)};
        for (unsigned i = 0; i < length; ++i)
            row.digits[filled + i] = static_cast<std::uint8_t>(filled + (i + 1) % length);
        add_runs(row, side, filled + length, length, repeats, all);
    }
}

/// Fisher–Yates, with all its draws from one word.
Row draw_permutation(unsigned side, std::uint64_t permutations, Stream& stream) {
    Row order = kFirstRow;
    std::uint64_t word = stream.word_for(permutations);
    for (std::size_t left = side; left > 1; --left)
        std::swap(order[left - 1], order[Stream::take(word, left)]);
    return order;
}

}  // namespace

std::vector<SecondRow> list_second_rows(unsigned side) {
    std::vector<SecondRow> all;
    add_runs({{}, factorial(side)}, side, 0, side, 0, all);
    return all;
}

void write_shuffled(const Square& square, unsigned side, Stream& stream, std::uint8_t* __restrict cells) {
    const std::uint64_t permutations = factorial(side);
    const Row rows = draw_permutation(side, permutations, stream);
    const Row columns = draw_permutation(side, permutations, stream);
    Row digits = draw_permutation(side, permutations, stream);
    for (std::uint8_t& digit : digits) ++digit;
    for (std::size_t r = 0; r < side; ++r) {
        const Row& row = square[rows[r]];
        for (std::size_t c = 0; c < side; ++c) *cells++ = digits[row[columns[c]]];
    }
}

}  // namespace sudokugen::detail::latin
