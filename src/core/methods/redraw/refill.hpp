// One round of `redraw`: the cells of k digits are freed, and take one of all the ways to fill them.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/random/stream.hpp"
#include "core/methods/redraw/house_table.hpp"

namespace sudokugen::detail::redraw {

// Of the digits that are freed at once. Their cells must also fit two words, with no row split between them.
inline constexpr unsigned kLeastFreed = 3;
inline constexpr unsigned kMostFreed = 7;

/// It keeps its memory from call to call.
class Refiller {
public:
    /// `freed` has k different columns for each row, and k cells in every house. They become layers, in one
    /// of the ways to do so, each as likely as any other. Returns the number of ways; with none, nothing
    /// changes.
    std::uint64_t refill(const HouseTable& houses, std::span<Layer> freed, Stream& stream);

    /// Does that to so many of a grid's digits, which it picks at random.
    std::uint64_t redraw(const HouseTable& houses, unsigned freed, Layers& grid, Stream& stream);

    using Words = std::vector<std::uint64_t>;

    struct Memory {
        // Lists of layers: their first words, and their second ones.
        std::array<Words, 2> begun;
        std::array<Words, 2> spare;
        // Sets of layers.
        Words fitting;
        Words open;
        Words ways_so_far;  ///< By layer of the first group.
    };

private:
    Memory memory_;
};

}  // namespace sudokugen::detail::redraw
