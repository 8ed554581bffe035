#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/puzzles/request.hpp"

namespace sudokugen::detail {

/// One dig of one grid, in one order.
struct Attempt {
    std::uint64_t index = 0;
    std::uint64_t number = 0;
    const std::uint8_t* solution = nullptr;
    std::uint64_t wanted_clues = 0;

    std::uint8_t* puzzle = nullptr;
    std::uint64_t clues = 0;
    /// Whether `puzzle` holds what the same order left under a laxer test. Until the two digs part, a clue
    /// that had to stay there needs no test.
    bool has_laxer_result = false;
};

/// What a puzzle must still pass when an orbit has gone: the rules of a grade or, if unset, having one
/// solution.
using Test = std::optional<Grade>;

/// Told of each part of an attempt that is done, as a fraction of it.
using Report = std::function<void(const Attempt&, double)>;

/// In the order of their least cells.
std::vector<Orbit> list_orbits(const Request& request);

/// Sets `order` to the attempt's own permutation of that many orbits.
void draw_order(const Request& request, const Attempt& attempt, std::span<std::uint16_t> order);

}  // namespace sudokugen::detail
