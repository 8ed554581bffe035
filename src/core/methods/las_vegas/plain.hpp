#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/methods/sampler.hpp"
#include "sudokugen/paper.hpp"

namespace sudokugen::detail {

/// Algorithm 4.1 as printed, one draw at a time, with the dead-end test that the paper lacks.
/// It is the oracle for the tuned kernels .
class PlainAttempt {
public:
    enum class Outcome { rejected, accepted, dead_end };

    explicit PlainAttempt(unsigned order);

    /// Steps 6 to 12: draws a Π_n matrix, and keeps it as the next layer if it is disjoint from the
    /// earlier ones. Dead ends are found for n ≤ 3 only; above, the search for a survivor is too long.
    Outcome draw(Random& random);

    unsigned layers() const { return static_cast<unsigned>(layers_.size()); }
    bool complete() const { return layers() == order_ * order_; }
    Grid grid() const { return compose(layers_); }

private:
    bool has_survivor(unsigned row, unsigned used_columns, unsigned used_boxes) const;

    unsigned order_;
    std::vector<std::uint64_t> taken_;  ///< The paper's matrix B.
    std::vector<PiMatrix> layers_;
};

/// Runs attempts until one completes. For n ≤ 3.
Grid plain_las_vegas(unsigned order, Random& random, Tally& tally);

}  // namespace sudokugen::detail
