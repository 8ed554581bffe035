// The rules of `hard` that the sweeps leave out, on one puzzle's candidates.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/model/houses.hpp"
#include "core/solver/lanes/lanes.hpp"
#include "core/solver/lanes/subsets.hpp"

namespace sudokugen::detail {

class SlowRules {
public:
    explicit SlowRules(const Houses& houses);

    /// Pairs and triples and, where there are other houses than the sweeps know, locked candidates. Returns
    /// whether a candidate went.
    bool apply(LaneCells cells) const;

private:
    bool apply_locked(LaneCells cells) const;

    unsigned side_;
    bool is_classic_9x9_;
    SubsetRule<Candidates> subsets_;
    /// By cell: a bit for each of its houses, in the order of `subsets_`. Empty unless there are other
    /// houses.
    std::vector<std::uint64_t> houses_of_;
};

}  // namespace sudokugen::detail
