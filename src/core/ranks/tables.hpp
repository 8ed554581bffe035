#pragma once

#include <array>
#include <cstdint>
#include <memory_resource>
#include <span>
#include <vector>

#include "base/random/keyed_permutation.hpp"
#include "base/support/huge_page_arena.hpp"
#include "core/ranks/classes.hpp"

namespace sudokugen::detail::ranks {

/// The low digit of a rank: the lead band's first split and column order, and three row orders.
inline constexpr std::uint64_t kLowBound = std::uint64_t{kSplits} * 36 * 216;

/// The signatures of the other two bands, under a model lead band.
///
///     63      58 57      52 51      46 45        29 28   23 22         6 5     0
///     | choice 0 | choice 1 | choice 2 | signature 1 | order | signature 2 | order |
///
/// The three choices say it all; the rest is kept to spare unranking the work.
struct Completion {
    static constexpr unsigned kChoicesShift = 46;
    static constexpr unsigned kBandBits = 23;

    std::uint64_t bits;

    unsigned first_choice() const { return static_cast<unsigned>(bits >> 58); }
    /// `band` is 1 or 2.
    unsigned signature(std::size_t band) const { return field(band) >> 6; }
    unsigned column_order(std::size_t band) const { return field(band) & 63; }

private:
    unsigned field(std::size_t band) const {
        return bits >> (band == 1 ? kBandBits : 0) & ((1U << kBandBits) - 1);
    }
};

/// The grids whose bands, sorted, have three given classes.
struct Segment {
    std::uint64_t start;  ///< Its first high digit.
    /// 2⁶⁴ over the product of its fillings and arrangements, rounded up. Times an offset into the segment,
    /// it gives their quotient in the high word, and in the low one a fraction to read those digits from.
    std::uint64_t reciprocal;
    std::uint32_t first_completion;
    std::array<std::uint8_t, 3> classes;
    std::uint8_t ties;  ///< Bit i is set if sorted bands i and i + 1 have the same class.
};

/// The places that the sorted bands can have in a grid, given their ties.
struct Arrangements {
    std::uint64_t count = 0;
    /// For each band of the grid, which sorted band it is.
    std::array<std::array<std::uint8_t, 3>, 6> all{};
};

struct Tables {
    /// What unranking needs of a class.
    struct Lookup {
        const Filling* fillings;
        const std::uint32_t* members;
        std::uint64_t member_reciprocal;  ///< 2⁶³ over the count, rounded up.
        std::uint32_t filling_count;
        std::uint32_t member_count;
    };
    using Choices = std::array<std::uint16_t, kChoices>;

    /// The guide has an entry for every 2^kGuideShift high digits.
    static constexpr unsigned kGuideShift = 34;

    HugePageArena arena{8 << 20};
    Splits splits;
    Classes classes{splits, &arena};
    std::array<Lookup, 64> lookups{};
    /// For each class and box, the splits that can stand under the model's, ascending.
    std::vector<std::array<Choices, 3>> choices;
    /// By band − 1 and first choice: the digits of that band's first split.
    std::array<std::array<Map, kChoices>, 2> first_splits{};
    std::array<Arrangements, 4> arrangements;
    /// Ends with one whose start is the high digit's bound.
    std::pmr::vector<Segment> segments{&arena};
    std::pmr::vector<std::uint16_t> guide{&arena};
    std::pmr::vector<Completion> completions{&arena};

    Tables();

private:
    void add_segments(std::uint8_t lead, std::span<const Completion> found);

    std::uint64_t next_start_ = 0;
};

const Tables& tables();

void unrank_9x9(const Tables& tables, std::span<const TwoDigits> ranks, std::uint8_t* cells);

}  // namespace sudokugen::detail::ranks
