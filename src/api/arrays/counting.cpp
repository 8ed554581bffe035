#include <cmath>
#include <optional>

#include "base/support/fail.hpp"
#include "core/counting/estimate.hpp"
#include "run/pipeline/run.hpp"

namespace sudokugen {

GridCount count_grids(Shape shape, const CountOptions& what, const RunOptions& options) {
    using namespace detail;
    if (shape.side() > kLargestCountedSide)
        fail_usage("grids can be counted up to side {}, not {}", kLargestCountedSide, shape.side());
    if (what.runs && (*what.runs < 2 || *what.runs > kMostRuns))
        fail_usage("`CountOptions::runs` must be from 2 to {}: the error comes from how runs differ",
                   kMostRuns);
    if (what.time_limit && !(what.time_limit->count() > 0))
        fail_usage("`CountOptions::time_limit` must be above 0");
    Run run(options);
    if (has_ranks(shape) && !what.estimate)
        return {grid_count(shape), std::log10(static_cast<double>(grid_count(shape)))};

    run.begin_work();
    CountOptions limited = what;
    if (!what.runs && !what.time_limit) limited.time_limit = kUsualTime;
    const std::optional<GridCount> count = estimate_count(shape, limited, run, true);
    if (!count) {
        run.give_up(
            message("{:g} s is too little time for an honest error with boxes of {}; raise "
                    "`CountOptions::time_limit`",
                    limited.time_limit.value_or(kUsualTime).count(), shape.name()));
    }
    return *count;
}

}  // namespace sudokugen
