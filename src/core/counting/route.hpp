#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/counting/walk.hpp"
#include "core/methods/sampler.hpp"

namespace sudokugen::detail {

/// How a walk goes from the empty grid to complete ones and back: its rates, and how long it stays with each
/// number of holes. These affect only how precise an estimate is. They come from a short first walk.
class Route {
public:
    /// A walk keeps within so many holes of where the route is. With none it would get trapped near the end.
    static constexpr std::size_t kReach = 8;

    Route(Shape shape, const Stream& stream, const Watch& watch);

    /// Takes a new walk there and back, staying `runs` times as long as in one run. It reports those as
    /// progress. The visits are by the number of holes.
    std::vector<Visits> travel(const Stream& stream, std::uint64_t runs, Supervisor& supervisor) const;

    std::span<const Rates> rates() const { return rates_; }
    /// In one run, each way.
    std::uint64_t steps_with(std::size_t holes) const { return steps_[holes]; }

private:
    void explore(Walk& walk, const Watch& watch);
    void smooth_fits();
    void set_rates(std::size_t fewest, std::size_t most);
    void share_out_steps();

    Shape shape_;
    /// By the number of holes: about how many digits fit into a hole with no rival.
    std::vector<double> fits_;
    std::vector<Rates> rates_;
    std::vector<std::uint64_t> steps_;
};

/// The logarithm of the number of grids, from what walks saw with each number of holes.
double log_count(std::span<const Visits> visits);

}  // namespace sudokugen::detail
