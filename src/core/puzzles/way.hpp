#pragma once

#include <cstdint>
#include <span>

#include "core/methods/sampler.hpp"
#include "core/puzzles/request.hpp"

namespace sudokugen::detail {

/// A puzzle to make from each of the solutions.
struct Order {
    const Request& request;
    Range range;
    std::uint8_t* solutions;  ///< A spare grid takes the place of the one that it stands in for.
    std::uint8_t* puzzles;
    std::span<std::uint8_t> is_done;  ///< By puzzle, so that a stop need not lose those.
    Supervisor& supervisor;
    // The order may be a slice of a batch. It must then give up no sooner than the whole batch would.
    std::size_t batch_size;
    std::size_t done_in_batch;

    std::uint8_t* solution(std::size_t i) const { return solutions + i * request.shape.grid_bytes(); }
    std::uint8_t* puzzle(std::size_t i) const { return puzzles + i * request.shape.grid_bytes(); }

    /// Gives puzzle i a spare grid if that attempt is the first on one.
    void replace_if_due(std::size_t i, std::uint64_t attempt) const {
        if (attempt > 0 && attempt % request.attempts_on_each_grid() == 0)
            request.draw_spare_grid(range.first + i, attempt, solution(i), supervisor);
    }
};

/// One way of making puzzles. It tells the supervisor of its progress, and gives up through it.
using Way = void (*)(const Order&);

}  // namespace sudokugen::detail
