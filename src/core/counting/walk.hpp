#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "base/random/stream.hpp"
#include "sudokugen/grid.hpp"

namespace sudokugen::detail {

/// How a walk moves between grids with h holes and grids with h − 1. There is one for each h from 0 on.
struct Rates {
    /// The chance, in 65,536, that a step from h holes tries to empty a cell.
    std::uint16_t emptying = 0;
    /// The odds of accepting a step from h holes to h − 1, for each option that it was chosen from.
    double filling = 0;
};

/// What a walk saw while it had some number of holes.
struct Visits {
    std::uint64_t looks = 0;  ///< At a random hole.
    std::uint64_t fits = 0;   ///< The digits that fitted into those holes with no rival.
};

/// The numbers of holes that a walk keeps to. From outside, it can only come nearer.
struct Window {
    std::size_t fewest;
    std::size_t most;
};

/// A random walk on the partly filled grids that break no rule. Every step is as likely as its reverse, given
/// the rates. So in the long run all grids with the same number of holes are equally likely, whatever the
/// rates are.
class Walk {
public:
    virtual ~Walk() = default;

    /// `rates` and `visits` have an entry for each number of holes.
    virtual void run(std::uint64_t steps, Window window, std::span<const Rates> rates,
                     std::span<Visits> visits) = 0;
    virtual std::size_t holes() const = 0;
    /// There must be no hole.
    virtual void write(Grid& grid) const = 0;
};

/// From the empty grid. The side must be at most 256.
std::unique_ptr<Walk> start_walk(Shape shape, const Stream& stream);

}  // namespace sudokugen::detail
