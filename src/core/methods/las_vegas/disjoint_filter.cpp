#include "core/methods/las_vegas/disjoint_filter.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/las_vegas/disjoint_filter.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

std::size_t filter_words(const std::uint64_t* from, std::size_t count, std::uint64_t taken,
                         std::uint64_t* to) {
    std::size_t kept = 0;
    std::size_t i = 0;
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    // Elsewhere there is no compress instruction, and its emulation loses to the loop below.
    const hn::CappedTag<std::uint64_t, kFilterSlack> d;
    for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
        const auto words = hn::LoadU(d, from + i);
        const auto keep = hn::Eq(hn::And(words, hn::Set(d, taken)), hn::Zero(d));
        kept += hn::CompressStore(words, keep, d, to + kept);
    }
#endif
#pragma GCC unroll 4
    for (; i < count; ++i) {
        const std::uint64_t word = from[i];
        to[kept] = word;
        kept += (word & taken) == 0 ? 1 : 0;
    }
    return kept;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {

HWY_EXPORT(filter_words);

std::size_t keep_disjoint(const std::uint64_t* from, std::size_t count, std::uint64_t taken,
                          std::uint64_t* to) {
    return SUDOKUGEN_DISPATCH(las_vegas, filter_words)(from, count, taken, to);
}

}  // namespace sudokugen::detail
#endif
