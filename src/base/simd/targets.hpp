// On Skylake and its relatives, 512-bit instructions lower the clock of the whole core. The kernels that make
// and write 9×9 grids have too little wide work to make up for that: there they are 1.1 to 1.2 times as fast
// with AVX2.
#pragma once

#include <hwy/highway.h>

namespace sudokugen::detail {

/// True if the best instruction set is AVX-512 of that generation, and none has been forced.
bool prefers_narrow_vectors();

}  // namespace sudokugen::detail

/// Takes the place of HWY_DYNAMIC_DISPATCH for those kernels.
#if (HWY_TARGETS & HWY_AVX2) && (HWY_TARGETS & HWY_AVX3)
#define SUDOKUGEN_NARROW_DISPATCH(kernel) \
    (::sudokugen::detail::prefers_narrow_vectors() ? N_AVX2::kernel : HWY_DYNAMIC_DISPATCH(kernel))
#else
#define SUDOKUGEN_NARROW_DISPATCH(kernel) HWY_DYNAMIC_DISPATCH(kernel)
#endif
