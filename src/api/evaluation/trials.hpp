#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "sudokugen/evaluate.hpp"
#include "sudokugen/paper.hpp"

namespace sudokugen::detail {

/// One thread's means to run iterations.
struct Bench {
    unsigned n;
    Random random;
    /// A long iteration asks this as it goes, and gives up if the time is over.
    std::function<bool()> is_late;
    std::vector<LayerReport> layers{};
    std::vector<unsigned> values{};
};

struct Trial {
    std::string_view name;
    /// The paper's time evaluation: τ is O(n^growth). 0 where it gives none.
    unsigned growth;
    std::optional<double> (*log10_probability)(unsigned n);
    /// One iteration: whether it succeeded, or nothing if it gave up.
    std::optional<bool> (*run)(Bench& bench);
    /// Whether the formula is p₆, for which the number of grids can be estimated where it is not known.
    bool needs_count = false;
};

/// In the paper's order.
extern const std::array<Trial, 7> kTrials;

}  // namespace sudokugen::detail
