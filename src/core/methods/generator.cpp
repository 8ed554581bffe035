#include "sudokugen/generator.hpp"

#include <cstdint>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "core/methods/exact/latin/listed.hpp"
#include "core/methods/method_table.hpp"
#include "core/methods/sampler.hpp"
#include "core/model/houses.hpp"

namespace sudokugen {
namespace {

using detail::fail_usage;

/// Seeds must keep their grids, so this never changes.
Method method_for(Shape shape, Method asked) {
    // Sweeps neither leave nor reach a cyclic square of prime side, and at side 5 those are a ninth of all.
    const bool is_small_latin =
        shape.variant() == Variant::latin && shape.side() <= detail::latin::kLargestListedSide;
    if (is_small_latin && asked == Method::coloring) return Method::exact;
    if (asked != Method::automatic) return asked;
    if (detail::Houses(shape).has_others()) return Method::redraw;
    return is_small_latin || has_ranks(shape) ? Method::exact : Method::coloring;
}

void check_numbers(Range range) {
    constexpr std::uint64_t kLast = ~std::uint64_t{0};
    if (range.count > 0 && range.count - 1 > kLast - range.first) {
        fail_usage("`Range::first` and `Range::count` reach past the last grid number, {}", kLast);
    }
}

}  // namespace

Range Range::shard(Shard slice) const {
    const std::uint64_t index = slice.index;
    const std::uint64_t total = slice.total;
    if (index >= total) fail_usage("there is no shard {} of {}: shards count from 0", index, total);
    check_numbers(*this);
    const auto edge = [&](std::uint64_t i) {
        return static_cast<std::uint64_t>(detail::Uint128{count} * i / total);
    };
    return {first + edge(index), edge(index + 1) - edge(index)};
}

const detail::Sampler& detail::sampler_of(const Generator& generator) {
    return *generator.sampler_;
}

Generator::Generator(const Recipe& recipe) : recipe_(recipe) {
    recipe_.method = method_for(recipe.shape, recipe.method);
    if (recipe.regions) detail::require_fitting_regions(recipe.shape, *recipe.regions);
    if (recipe.unique)
        detail::require_classic(
            recipe.shape, detail::message("`Recipe::unique` permutes the ranks of the grids, which exist"));
    if (recipe.unique && !has_ranks(recipe.shape)) {
        fail_usage(
            "`Recipe::unique` permutes the ranks of the grids, which exist for boxes up to 3x3 only, not {}",
            recipe.shape.name());
    }
    if (recipe.unique && recipe_.method != Method::exact) {
        fail_usage(
            "`Recipe::unique` permutes the ranks of the grids, which only `Method::exact` has; {} does not "
            "number the grids",
            to_string(recipe_.method));
    }
    const detail::MethodTraits* const traits = detail::find_method(recipe_.method);
    if (traits == nullptr) fail_usage("there is no method number {}", static_cast<int>(recipe_.method));
    sampler_ = traits->make_sampler(recipe_);
}

void Generator::check(Range range, const RunOptions& options) const {
    check_numbers(range);
    if (options.max_candidates && recipe_.method != Method::las_vegas) {
        fail_usage("`RunOptions::max_candidates` applies to `Method::las_vegas` only, not to {}",
                   to_string(recipe_.method));
    }
    sampler_->check(range, options);
}

}  // namespace sudokugen
