#pragma once

#include <cstdint>
#include <memory>

#include "core/methods/sampler.hpp"

namespace sudokugen::detail::coloring {

/// Up to this side a row fits vector registers, and the small kernel runs.
inline constexpr unsigned kLargestSmallSide = 64;
/// A Latin square's graph has so many more edges that the large kernel is quicker from an earlier side on.
inline constexpr unsigned kLargestSmallLatinSide = 32;

/// A Latin square's rows, digits and columns take turns at being its rows, and each turn swaps cycles in
/// those.
inline constexpr unsigned kStepsInLatinSweep = 3;

/// The rounds of mixing for a shape. docs/randomness.md has the measurements behind them.
unsigned sweeps_for(Shape shape);

/// Row and column swaps alone do not connect the grids whose boxes have a side of 2.
inline bool needs_digit_swaps(Shape shape) {
    return shape.box_rows() == 2 || shape.box_cols() == 2;
}

/// A cycle swap starts in one of the columns, or past them and does nothing. If it always swapped, the
/// 4×4 grids would keep a parity for ever.
inline unsigned start_choices(Shape shape) {
    return shape.side() + 1;
}

/// What a kernel needs to know.
struct Plan {
    Shape shape;
    Key key;
    unsigned sweeps;
};

/// The method with another number of sweeps, to measure how many are needed.
std::unique_ptr<Sampler> make_sampler(const Recipe& recipe, unsigned sweeps);

void sample_small(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor);
void sample_large(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor);

/// The memory that `sample_large` takes beside the grids.
std::size_t large_scratch_bytes(Shape shape, unsigned threads);

// The same for Latin squares.
void sample_small_latin(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor);
void sample_large_latin(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor);
std::size_t large_latin_scratch_bytes(Shape shape, unsigned threads);

}  // namespace sudokugen::detail::coloring
