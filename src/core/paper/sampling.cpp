// Random permutations, Π_n and Σ matrices: Algorithms 1.1, 2.2 and 3.1 of the paper.
#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <string_view>
#include <vector>

#include "base/random/stream.hpp"
#include "base/support/fail.hpp"
#include "base/support/names.hpp"
#include "base/support/resources.hpp"
#include "core/paper/matrices.hpp"
#include "core/paper/probability.hpp"

namespace sudokugen {

struct Random::Engine {
    detail::Stream stream;
};

Random::Random(std::uint64_t seed, std::uint64_t index)
    : engine_(std::make_unique<Engine>(Engine{{detail::Key(seed, detail::Purpose::paper), index}})) {}
Random::Random(Random&& other) noexcept = default;
Random& Random::operator=(Random&& other) noexcept = default;
Random::~Random() = default;

std::uint64_t Random::below(std::uint64_t bound) {
    if (bound == 0) detail::fail_usage("there is no number below 0 to draw");
    return engine_->stream.below(bound);
}

namespace {

void require_feasible(double log10_probability, std::string_view object, unsigned n) {
    if (log10_probability < -9) {
        detail::fail_usage(
            "rejection would practically never give {} for n = {}: a try succeeds with probability {}",
            object, n, detail::describe_log10(log10_probability));
    }
}

/// One try of Algorithm 1.1. Stopping at the first repeat leaves the law as it is.
bool try_permutation(std::span<unsigned> row, Random& random) {
    detail::SeenSet seen(row.size());
    return std::all_of(row.begin(), row.end(), [&](unsigned& value) {
        value = static_cast<unsigned>(random.below(row.size())) + 1;
        return seen.insert(value - 1);
    });
}

void draw_permutation(std::span<unsigned> row, Random& random, Sampling how) {
    std::iota(row.begin(), row.end(), 1U);
    // The values not drawn yet follow the drawn ones. Deletion keeps them in order, at O(n) a step.
    for (auto next = row.begin(); row.end() - next > 1; ++next) {
        const auto drawn =
            next + static_cast<std::ptrdiff_t>(random.below(static_cast<std::uint64_t>(row.end() - next)));
        if (how == Sampling::deletion) {
            std::rotate(next, drawn, drawn + 1);
        } else {
            std::iter_swap(next, drawn);
        }
    }
}

std::vector<unsigned> draw_rows(std::size_t rows, unsigned n, Random& random, Sampling how) {
    std::vector<unsigned> entries(rows * n);
    for (std::size_t row = 0; row < rows;) {
        const std::span<unsigned> values = std::span(entries).subspan(row * n, n);
        if (how == Sampling::rejection) {
            row = try_permutation(values, random) ? row + 1 : 0;
        } else {
            draw_permutation(values, random, how);
            ++row;
        }
    }
    return entries;
}

}  // namespace

Sampling parse_sampling(std::string_view name) {
    constexpr std::array<std::string_view, 3> kNames = {"direct", "deletion", "rejection"};
    return detail::parse_name<Sampling>(kNames, name, "method");
}

std::vector<unsigned> random_permutation(unsigned n, Random& random, Sampling how) {
    if (n == 0) detail::fail_usage("a permutation needs at least one element");
    if (how == Sampling::rejection) require_feasible(detail::log10_p_permutation(n), "a permutation", n);
    detail::require_memory(sizeof(unsigned) * n, "the permutation");
    return draw_rows(1, n, random, how);
}

PiMatrix random_pi(unsigned order, Random& random, Sampling how) {
    const std::size_t rows = 2 * std::size_t{Shape(order).box_rows()};
    if (how == Sampling::rejection) require_feasible(detail::log10_p_pi(order), "a Pi matrix", order);
    return {order, draw_rows(rows, order, random, how)};
}

SigmaMatrix random_sigma(unsigned order, Random& random, Sampling how) {
    if (how != Sampling::rejection) return phi(random_pi(order, random, how));
    const std::size_t bits = Shape(order).cells();
    require_feasible(detail::log10_p_sigma(order), "a Sigma matrix", order);
    // Only n = 1 and 2 get here, and their matrices fit one word.
    std::vector<std::uint64_t> words(1);
    while (!is_sigma(order, words)) words[0] = random.below(std::uint64_t{1} << bits);
    return {order, std::move(words)};
}

}  // namespace sudokugen
