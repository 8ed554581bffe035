#include "api/arrays/batches.hpp"

#include <algorithm>

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"
#include "base/support/parallel.hpp"
#include "core/model/batching.hpp"

namespace sudokugen::detail {

void require_whole_grids(const Batch& grids) {
    if (grids.bytes.size() % grids.shape.grid_bytes() != 0)
        fail_usage("a batch of {} bytes is no whole number of grids of {}", grids.bytes.size(),
                   grids.shape.grid_bytes());
}

void require_room(const Batch& grids, std::size_t results, std::uint64_t each) {
    require_whole_grids(grids);
    if (results != Uint128{grids.size()} * each)
        fail_usage("the results for {} grids need room for {} values, not {}", grids.size(),
                   Uint128{grids.size()} * each, results);
}

Stats for_each_batch(Shape shape, std::size_t count, const RunOptions& options,
                     const std::function<void(std::size_t, std::size_t, const Run&)>& work) {
    return for_each_batch(grids_per_batch(shape), count, options, work);
}

Stats for_each_batch(std::size_t most, std::size_t count, const RunOptions& options,
                     const std::function<void(std::size_t, std::size_t, const Run&)>& work) {
    Run run(options);
    parallel_each(divide_up(count, most), [&](std::size_t batch) {
        const std::size_t size = std::min(most, count - batch * most);
        run.check();
        work(batch * most, size, run);
        run.delivered(size);
        run.advance(static_cast<double>(size));
    });
    return run.stats();
}

}  // namespace sudokugen::detail
