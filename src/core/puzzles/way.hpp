#pragma once

#include <cstdint>

#include "core/methods/sampler.hpp"
#include "core/puzzles/request.hpp"

namespace sudokugen::detail {

/// A puzzle to make from each of the solutions.
struct Order {
    const Request& request;
    const Batch& solutions;
    std::uint8_t* puzzles;
    Supervisor& supervisor;

    const std::uint8_t* solution(std::size_t i) const {
        return &solutions.bytes[i * request.shape.grid_bytes()];
    }
    std::uint8_t* puzzle(std::size_t i) const { return puzzles + i * request.shape.grid_bytes(); }
};

/// One way of making puzzles. It tells the supervisor of its progress, and gives up through it.
using Way = void (*)(const Order&);

}  // namespace sudokugen::detail
