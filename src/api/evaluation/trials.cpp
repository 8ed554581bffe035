// As in Algorithm 1.1, a rejection trial draws the whole object before it fails, so that τ is the paper's.
#include "api/evaluation/trials.hpp"

#include <bit>
#include <cmath>
#include <cstdint>

#include "core/methods/las_vegas/any_order.hpp"
#include "core/methods/las_vegas/kernels.hpp"
#include "core/paper/probability.hpp"
#include "sudokugen/rank.hpp"

namespace sudokugen::detail {
namespace {

/// Leaves the row in `bench.values`.
bool draw_row(Bench& bench, unsigned size) {
    bench.values.resize(size);
    for (unsigned& value : bench.values) value = static_cast<unsigned>(bench.random.below(size)) + 1;
    return is_permutation(bench.values);
}

std::optional<bool> permutation_rejection(Bench& bench) {
    return draw_row(bench, bench.n);
}

std::optional<bool> permutation_direct(Bench& bench) {
    return is_permutation(random_permutation(bench.n, bench.random, Sampling::deletion));
}

std::optional<bool> pi_rejection(Bench& bench) {
    unsigned good_rows = 0;
    for (unsigned row = 0; row < 2 * bench.n; ++row) good_rows += draw_row(bench, bench.n) ? 1 : 0;
    return good_rows == 2 * bench.n;
}

std::optional<bool> pi_direct(Bench& bench) {
    // PiMatrix checks every row, and throws if one is no permutation.
    return random_pi(bench.n, bench.random, Sampling::deletion).order() == bench.n;
}

// These two keep what they draw only while it can still succeed: at a large n it would not fit in memory.

std::optional<bool> sigma_rejection(Bench& bench) {
    const Shape shape(bench.n);
    std::vector<std::uint64_t> words;
    std::size_t ones = 0;
    for (std::size_t bit = 0; bit < shape.cells(); bit += 64) {
        std::uint64_t word = 0;
        for (std::size_t i = 0; i < 64 && bit + i < shape.cells(); ++i) word |= bench.random.below(2) << i;
        ones += static_cast<std::size_t>(std::popcount(word));
        if (ones <= shape.side()) words.push_back(word);
        if (bit != 0 && bit % (1 << 18) == 0 && bench.is_late()) return std::nullopt;
    }
    return is_sigma(bench.n, words);
}

std::optional<bool> sudoku_rejection(Bench& bench) {
    const Shape shape(bench.n);
    std::optional<Grid> grid;
    unsigned good_rows = 0;
    for (unsigned row = 0; row < shape.side(); ++row) {
        if (draw_row(bench, shape.side()) && good_rows == row) {
            if (!grid) grid.emplace(shape);
            for (unsigned column = 0; column < shape.side(); ++column)
                grid->set(row, column, bench.values[column]);
            ++good_rows;
        }
        if (shape.side() > 500 && bench.is_late()) return std::nullopt;
    }
    return grid && good_rows == shape.side() && is_valid(*grid);
}

std::optional<bool> las_vegas(Bench& bench) {
    const Key key(bench.random.below(~0ULL), Purpose::las_vegas);
    const auto layer = [&](std::size_t k) -> LayerReport& {
        if (bench.layers.size() <= k) bench.layers.resize(k + 1);
        return bench.layers[k];
    };
    if (bench.n == 3) {
        const std::array<unsigned, 9> survivors = order3::survey_9x9(Stream(key, 0));
        for (std::size_t k = 0; k < survivors.size(); ++k) {
            if (survivors[k] == 0) {
                ++layer(k).dead_ends;
                return false;
            }
            ++layer(k).accepted;
            layer(k).candidates += static_cast<double>(survivors[0]) / survivors[k];
        }
        return true;
    }
    const MeasuredAttempt attempt = measure_attempt(bench.n, key, bench.is_late);
    const bool is_complete = attempt.layers == bench.n * bench.n;
    if (!is_complete && bench.is_late()) return std::nullopt;
    for (std::size_t k = 0; k < attempt.candidates.size(); ++k) {
        layer(k).accepted += k < attempt.layers ? 1 : 0;
        layer(k).candidates += static_cast<double>(attempt.candidates[k]);
    }
    if (!is_complete) ++layer(attempt.layers).given_up;
    return is_complete;
}

std::optional<double> certain(unsigned /*n*/) {
    return 0.0;
}

std::optional<double> log10_p_sudoku_exactly(unsigned n) {
    const Shape shape(n);
    if (!has_ranks(shape)) return std::nullopt;
    return log10_p_sudoku(n, std::log10(static_cast<double>(grid_count(shape))));
}

}  // namespace

const std::array<Trial, 7> kTrials = {{
    {"permutation-rejection", 1, [](unsigned n) { return std::optional(log10_p_permutation(n)); },
     permutation_rejection},
    {"permutation-direct", 2, certain, permutation_direct},
    {"pi-rejection", 2, [](unsigned n) { return std::optional(log10_p_pi(n)); }, pi_rejection},
    {"pi-direct", 3, certain, pi_direct},
    {"sigma-rejection", 4, [](unsigned n) { return std::optional(log10_p_sigma(n)); }, sigma_rejection},
    {"sudoku-rejection", 4, log10_p_sudoku_exactly, sudoku_rejection, true},
    {"las-vegas", 0, [](unsigned n) { return n <= 2 ? certain(n) : std::nullopt; }, las_vegas},
}};

}  // namespace sudokugen::detail
