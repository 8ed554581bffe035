// Validity, boxes and ranks of grids that are in memory.
#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "api/arrays/batches.hpp"
#include "base/support/fail.hpp"
#include "core/model/validity.hpp"
#include "core/ranks/ranking.hpp"
#include "storage/formats/boxes.hpp"

namespace sudokugen {

using namespace detail;

Stats are_valid(const Batch& grids, std::span<bool> flags, const RunOptions& options) {
    require_room(grids, flags.size(), 1);
    return for_each_batch(grids.shape, flags.size(), options,
                          [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
                              const std::size_t end = begin + size;
                              std::fill_n(&flags[begin], size, true);
                              for (std::size_t i = begin; i < end; ++i) {
                                  i += count_leading_valid(slice(grids, i, end - i));
                                  if (i < end) flags[i] = false;
                              }
                          });
}

Shape find_boxes(const Batch& grids, bool by_validity) {
    constexpr std::size_t kGridsLookedAt = 32;
    require_whole_grids(grids);
    if (by_validity) return fit_valid_boxes(grids);
    const BoxFit fit =
        fit_boxes({grids.shape, 0, std::min(grids.size(), kGridsLookedAt), grids.bytes.data()});
    require_no_rival(fit, "");
    return fit.shape;
}

Stats rank_each(const Batch& grids, std::span<Rank> ranks, const RunOptions& options) {
    require_room(grids, ranks.size(), 1);
    const Ranking& ranking = ranking_for(grids.shape);
    return for_each_batch(
        grids.shape, ranks.size(), options, [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
            const Batch some = slice(grids, begin, size);
            if (const std::size_t i = count_leading_valid(some); i < size)
                fail_data("grid number {} has no rank: {}", some.first + i, find_fault(some[i]).value_or(""));
            for (std::size_t i = 0; i < size; ++i)
                ranks[begin + i] = ranking.join(ranking.rank(some[i].bytes().data()));
        });
}

Stats unrank_each(Shape shape, std::span<const Rank> ranks, std::span<std::uint8_t> cells,
                  const RunOptions& options) {
    if (cells.size() != ranks.size() * shape.grid_bytes())
        fail_usage("the grids of {} ranks take {} bytes, not {}", ranks.size(),
                   ranks.size() * shape.grid_bytes(), cells.size());
    const Ranking& ranking = ranking_for(shape);
    const Rank count = ranking.count();
    return for_each_batch(shape, ranks.size(), options,
                          [&](std::size_t begin, std::size_t size, const Run& /*run*/) {
                              std::vector<TwoDigits> digits;
                              digits.reserve(size);
                              for (const Rank one : ranks.subspan(begin, size)) {
                                  if (one >= count)
                                      fail_data("{}", describe_out_of_range(shape, to_string(one)));
                                  digits.push_back(ranking.split(one));
                              }
                              ranking.unrank(digits, &cells[begin * shape.grid_bytes()]);
                          });
}

}  // namespace sudokugen
