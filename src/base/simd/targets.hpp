// Which instruction set each kernel runs on. Highway picks the best that the CPU has, and that is right
// except on Intel's Skylake and its relatives. There 512-bit instructions lower the clock of the whole core,
// for a good while after the last of them, so a kernel with little wide work slows down all around it.
#pragma once

#include <hwy/highway.h>

#include <atomic>

namespace sudokugen::detail {

enum class Vectors { narrow, wide };

/// What each kernel takes on that generation: AVX2 or AVX-512. A new one is narrow until `bench/measure` has
/// shown there that wide is faster.
struct OnSkylake {
    using enum Vectors;

    /// Making and writing 9×9 grids is 1.1 to 1.2 times as fast there with AVX2.
    static constexpr Vectors ranks = narrow, las_vegas = narrow, text = narrow;
    /// With AVX-512, sides 81 to 256 took 1.25 to 1.65 times as long.
    static constexpr Vectors coloring = narrow;
    /// Nearly all of their work is logic on full registers. Against a scalar program on the same CPU, hard
    /// puzzles were solved 1.6 times as fast there with AVX-512 as on a Zen 3 with AVX2.
    static constexpr Vectors lanes = wide;
    /// Not measured there.
    static constexpr Vectors exact = narrow, redraw = narrow, validity = narrow, subsets = narrow,
                             digging = narrow, symmetry = narrow, counting = narrow, trials = narrow,
                             rating = narrow;
};

/// True if the best instruction set is AVX-512 of that generation, and none has been forced.
extern std::atomic<bool> is_skylake;

}  // namespace sudokugen::detail

/// The version of `kernel` to call. `row` is its name in OnSkylake.
#if (HWY_TARGETS & HWY_AVX2) && (HWY_TARGETS & HWY_AVX3)
#define SUDOKUGEN_DISPATCH(row, kernel)                                             \
    (::sudokugen::detail::OnSkylake::row == ::sudokugen::detail::Vectors::narrow && \
             ::sudokugen::detail::is_skylake.load(std::memory_order_relaxed)        \
         ? N_AVX2::kernel                                                           \
         : HWY_DYNAMIC_DISPATCH(kernel))
#else
#define SUDOKUGEN_DISPATCH(row, kernel) \
    (static_cast<void>(::sudokugen::detail::OnSkylake::row), HWY_DYNAMIC_DISPATCH(kernel))
#endif
