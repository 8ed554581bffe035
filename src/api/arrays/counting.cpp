#include <cmath>
#include <optional>

#include "base/support/fail.hpp"
#include "core/counting/estimate.hpp"
#include "core/methods/exact/latin/listed.hpp"
#include "core/model/shapes.hpp"
#include "run/pipeline/run.hpp"

namespace sudokugen {

namespace {

std::optional<Rank> exact_count(Shape shape) {
    if (has_ranks(shape)) return grid_count(shape);
    if (shape.variant() != Variant::latin || shape.side() > detail::latin::kLargestListedSide)
        return std::nullopt;
    return detail::latin::SquareList::of(shape.side()).count();
}

}  // namespace

GridCount count_grids(Shape shape, const CountOptions& what, const RunOptions& options) {
    using namespace detail;
    require_classic_or_latin(shape, "the walk that counts grids is");
    if (shape.side() > kLargestCountedSide)
        fail_usage("grids can be counted up to side {}, not {}", kLargestCountedSide, shape.side());
    if (what.runs && (*what.runs < 2 || *what.runs > kMostRuns))
        fail_usage("`CountOptions::runs` must be from 2 to {}: the error comes from how runs differ",
                   kMostRuns);
    if (what.time_limit && !(what.time_limit->count() > 0))
        fail_usage("`CountOptions::time_limit` must be above 0");
    Run run(options);
    if (const std::optional<Rank> exact = what.estimate ? std::nullopt : exact_count(shape))
        return {exact, std::log10(static_cast<double>(*exact))};

    run.begin_work();
    CountOptions limited = what;
    if (!what.runs && !what.time_limit) limited.time_limit = kUsualTime;
    const std::optional<GridCount> count = estimate_count(shape, limited, run, true);
    if (!count) {
        run.give_up(
            message("{:g} s is too little time for an honest error for grids with {}; raise "
                    "`CountOptions::time_limit`",
                    limited.time_limit.value_or(kUsualTime).count(), describe_houses(shape)));
    }
    return *count;
}

}  // namespace sudokugen
