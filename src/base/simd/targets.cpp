// Which of Highway's instruction sets the kernels run on.
#include <fmt/ranges.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "base/support/characters.hpp"
#include "base/support/fail.hpp"
#include "base/support/made_once.hpp"
#include "sudokugen/version.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "base/simd/targets.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

namespace sudokugen::detail::HWY_NAMESPACE {

std::int64_t running_target() {
    return HWY_TARGET;
}

}  // namespace sudokugen::detail::HWY_NAMESPACE

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen {
namespace detail {
namespace {

HWY_EXPORT(running_target);

/// Kept from the first call: once a target is forced, Highway reports only that one.
const std::vector<std::int64_t>& usable_targets() {
    return made_once([] {
        std::vector<std::int64_t> found;
        std::int64_t rest = (hwy::SupportedTargets() & HWY_TARGETS) | HWY_STATIC_TARGET;
        for (; rest != 0; rest &= rest - 1) found.push_back(rest & -rest);
        return found;
    });
}

std::int64_t dispatched_target() {
    return HWY_DYNAMIC_DISPATCH(running_target)();
}

}  // namespace

std::atomic<bool> is_skylake = dispatched_target() == HWY_AVX3;

}  // namespace detail

std::vector<std::string> simd_targets() {
    std::vector<std::string> names;
    for (const std::int64_t target : detail::usable_targets()) names.emplace_back(hwy::TargetName(target));
    return names;
}

std::string simd_target() {
    return hwy::TargetName(detail::dispatched_target());
}

void use_simd_target(std::string_view name) {
    for (const std::int64_t target : detail::usable_targets()) {
        if (detail::lower_case(hwy::TargetName(target)) == detail::lower_case(name)) {
            hwy::SetSupportedTargetsForTest(target);
            detail::is_skylake = false;
            return;
        }
    }
    detail::fail_usage("no instruction set '{}' here: choose from {}", name, fmt::join(simd_targets(), ", "));
}

}  // namespace sudokugen
#endif
