#include "core/ranks/splits.hpp"

#include <bit>
#include <vector>

#include "core/model/small_permutations.hpp"

namespace sudokugen::detail::ranks {
namespace {

/// The sets of three digits, as bits, in the lexicographic order of their digits.
std::vector<unsigned> all_triples() {
    std::vector<unsigned> triples;
    for (unsigned a = 0; a < 9; ++a) {
        for (unsigned b = a + 1; b < 9; ++b) {
            for (unsigned c = b + 1; c < 9; ++c) triples.push_back(1U << a | 1U << b | 1U << c);
        }
    }
    return triples;
}

}  // namespace

Splits::Splits() {
    const std::vector<unsigned> triples = all_triples();
    for (std::size_t i = 0; i < triples.size(); ++i)
        triple_numbers_[triples[i]] = static_cast<std::uint8_t>(i);

    std::uint16_t split = 0;
    for (const unsigned first : triples) {
        for (const unsigned second : triples) {
            const std::array<unsigned, 3> parts = {first, second, 511 ^ first ^ second};
            const bool sorted = (first & 1) != 0 && std::countr_zero(second) < std::countr_zero(parts[2]);
            if ((first & second) != 0 || !sorted) continue;
            for (const auto& order : kPermutations<3>) {
                std::size_t next = 0;
                for (const std::uint8_t part : order) {
                    for (unsigned rest = parts[part]; rest != 0; rest &= rest - 1) {
                        digits[split][next++] = static_cast<std::uint8_t>(std::countr_zero(rest));
                    }
                }
                by_triples_[triple_numbers_[parts[order[0]]]][triple_numbers_[parts[order[1]]]] = split++;
            }
        }
    }

    for (std::size_t order = 0; order < column_orders.size(); ++order) {
        for (std::uint8_t j = 0; j < 3; ++j) {
            column_orders[order][j] = j;
            column_orders[order][3 + j] = static_cast<std::uint8_t>(3 + kPermutations<3>[order / 6][j]);
            column_orders[order][6 + j] = static_cast<std::uint8_t>(6 + kPermutations<3>[order % 6][j]);
        }
    }
}

}  // namespace sudokugen::detail::ranks
