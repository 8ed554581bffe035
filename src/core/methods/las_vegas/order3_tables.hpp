// A 9×9 Σ matrix is one pattern in each band. A pattern is a triple, which names a column in each of
// the band's three boxes, and one of 6 row orders, which names their rows: pattern = 6·triple + order.
// If band 0 has triple c, then band 1 has c + e and band 2 has c − e, digit by digit modulo 3, for one
// of the 8 steps e with no zero digit. That gives 27 · 8 · 6³ = 46,656 matrices.
#pragma once

#include <array>
#include <cstdint>

namespace sudokugen::detail::order3 {

inline constexpr unsigned kTriples = 27;
inline constexpr unsigned kSteps = 8;
inline constexpr unsigned kOrders = 6;
inline constexpr unsigned kPatterns = kTriples * kOrders;
inline constexpr unsigned kMatrices = kPatterns * kSteps * kOrders * kOrders;
/// The triples, padded to fill vector registers.
inline constexpr unsigned kLanes = 32;

/// For each triple, a bit for each row order.
struct alignas(kLanes) OrderSets {
    std::array<std::uint8_t, kLanes> of_triple;
};

struct Tables {
    /// The pattern's cells as a bit set, and as offsets into the band's 27 cells.
    std::array<std::uint32_t, kPatterns> bits{};
    std::array<std::array<std::uint8_t, 4>, kPatterns> cells{};
    /// shifted[e][c] is c + e. Step 7 − e is −e.
    std::array<std::array<std::uint8_t, kTriples>, kSteps> shifted{};
    /// The patterns disjoint from a given one. In `disjoint_shifted[p][e]`, lane c is about triple c + e.
    std::array<OrderSets, kPatterns> disjoint{};
    alignas(64) std::array<std::array<OrderSets, kSteps>, kPatterns> disjoint_shifted{};
    /// The members of a set of row orders.
    std::array<std::array<std::uint8_t, 8>, 64> members{};

    Tables();
};

const Tables& tables();

}  // namespace sudokugen::detail::order3
