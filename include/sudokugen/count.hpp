// How many grids there are: the paper's σ_n, which it leaves open from n = 4.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "sudokugen/rank.hpp"

namespace sudokugen {

/// How much work goes into an estimate. It ends at whichever limit comes first, or after 10 s if there is
/// none.
struct CountOptions {
    /// At least 2. A run is a fixed amount of work for the shape. With this limit alone, the seed fixes the
    /// result.
    std::optional<std::uint64_t> runs{};
    std::optional<std::chrono::duration<double>> time_limit{};
    std::uint64_t seed = 0;
    /// Estimate even where the exact number is known, which is for boxes up to 3x3 and for Latin squares up
    /// to side 7.
    bool estimate = false;
};

struct GridCount {
    /// Nothing for an estimate.
    std::optional<Rank> exact{};
    /// The base-10 logarithm of the number, which is itself soon too large for a double.
    double log10 = 0;
    /// The standard error of `log10`: about 95% of estimates lie within two of these. 0 if the number is
    /// exact.
    double log10_error = 0;
    /// How many runs went into the estimate.
    std::uint64_t runs = 0;
};

/// For sides up to 256. Throws a budget error if the time limit is too short to tell the standard error.
/// Progress is counted in runs.
GridCount count_grids(Shape shape, const CountOptions& what = {}, const RunOptions& options = {});

}  // namespace sudokugen
