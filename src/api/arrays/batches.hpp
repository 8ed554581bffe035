#pragma once

#include <cstdint>
#include <functional>

#include "run/pipeline/run.hpp"

namespace sudokugen::detail {

/// Throws a usage error if the batch ends inside a grid.
void require_whole_grids(const Batch& grids);

/// Throws a usage error unless the batch has whole grids, and `results` is `each` for each of them.
void require_room(const Batch& grids, std::size_t results, std::uint64_t each);

/// Calls `work(begin, size, run)`, side by side, for the batches that `count` grids make.
Stats for_each_batch(Shape shape, std::size_t count, const RunOptions& options,
                     const std::function<void(std::size_t, std::size_t, const Run&)>& work);
/// The same for batches of `most` things.
Stats for_each_batch(std::size_t most, std::size_t count, const RunOptions& options,
                     const std::function<void(std::size_t, std::size_t, const Run&)>& work);

inline Batch slice(const Batch& grids, std::size_t begin, std::size_t size) {
    const std::size_t bytes = grids.shape.grid_bytes();
    return {grids.shape, grids.first + begin, grids.bytes.subspan(begin * bytes, size * bytes)};
}

}  // namespace sudokugen::detail
