#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory_resource>
#include <vector>

#include "base/support/huge_page_arena.hpp"
#include "core/ranks/classes.hpp"
#include "core/ranks/stacks.hpp"

namespace sudokugen::detail::ranks {

/// The low digit of a rank: the lead band's first split and column order, and three row orders.
inline constexpr std::uint64_t kLowBound = std::uint64_t{kSplits} * 36 * 216;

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

/// What it takes to count the grids, and to tell the classes of a rank's bands. Details has the rest.
struct Tables {
    /// What unranking needs of a class.
    struct Lookup {
        const Filling* fillings;
        const std::uint32_t* members;
        std::uint64_t member_reciprocal;  ///< 2⁶³ over the count, rounded up.
        std::uint32_t filling_count;
        std::uint32_t member_count;
    };

    /// The guide has an entry for every 2^kGuideShift high digits.
    static constexpr unsigned kGuideShift = 34;

    HugePageArena arena{2 << 20};
    Splits splits;
    Classes classes{splits, &arena};
    std::array<Lookup, 64> lookups{};
    /// By split, for those that the models have. They share many.
    std::map<unsigned, Stack> stacks;
    /// By band − 1 and first choice: the digits of that band's first split.
    std::array<std::array<Map, kChoices>, 2> first_splits{};
    std::array<Arrangements, 4> arrangements;
    /// Ends with one whose start is the high digit's bound.
    std::pmr::vector<Segment> segments{&arena};
    std::pmr::vector<std::uint16_t> guide{&arena};

    Tables();

    const Stack& stack_under(std::size_t lead, std::size_t box) const {
        return stacks.at(classes.all[lead].model_split(box));
    }
    const Segment& segment_of(std::uint64_t high) const;
};

const Tables& tables();

}  // namespace sudokugen::detail::ranks
