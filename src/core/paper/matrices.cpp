// Permutations, Π_n and Σ matrices, φ and disjointness: sections 2 and 3 of the paper.
#include "core/paper/matrices.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "base/support/fail.hpp"
#include "base/support/resources.hpp"

namespace sudokugen {
namespace {

using detail::fail_data;

/// Calls `visit(row, column)` for each 1 while it returns true, and says whether it always did.
template <class Visit>
bool all_ones(std::span<const std::uint64_t> words, unsigned side, Visit visit) {
    for (std::size_t w = 0; w < words.size(); ++w) {
        for (std::uint64_t rest = words[w]; rest != 0; rest &= rest - 1) {
            const std::size_t bit = 64 * w + static_cast<std::size_t>(std::countr_zero(rest));
            if (!visit(static_cast<unsigned>(bit / side), static_cast<unsigned>(bit % side))) return false;
        }
    }
    return true;
}

void require_same_order(unsigned a, unsigned b) {
    if (a != b) detail::fail_usage("matrices of orders {} and {} cannot be compared", a, b);
}

}  // namespace

bool is_permutation(std::span<const unsigned> values) {
    detail::SeenSet seen(values.size());
    return std::all_of(values.begin(), values.end(),
                       [&](unsigned value) { return value - 1 < values.size() && seen.insert(value - 1); });
}

PiMatrix::PiMatrix(unsigned order, std::vector<unsigned> entries)
    : order_(order), entries_(std::move(entries)) {
    const std::size_t size = 2 * std::size_t{Shape(order).side()};
    if (entries_.size() != size) {
        fail_data("a Pi matrix of order {} has {} entries, not {}", order, size, entries_.size());
    }
    for (std::size_t row = 0; row < 2 * std::size_t{order}; ++row) {
        if (!is_permutation(this->entries().subspan(row * order, order))) {
            fail_data("row {} of the Pi matrix is not a permutation of 1 to {}", row + 1, order);
        }
    }
}

bool is_sigma(unsigned order, std::span<const std::uint64_t> words) {
    const unsigned side = Shape(order).side();
    if (words.size() != detail::sigma_words(order)) return false;
    detail::SeenSet columns(side);
    detail::SeenSet boxes(side);
    unsigned ones = 0;
    // The ones come in row-major order, so the k-th must lie in row k.
    const auto is_alone = [&](unsigned row, unsigned column) {
        return row < side && row == ones++ && columns.insert(column) &&
               boxes.insert(row / order * order + column / order);
    };
    return all_ones(words, side, is_alone) && ones == side;
}

SigmaMatrix::SigmaMatrix(unsigned order, std::vector<std::uint64_t> words)
    : order_(order), words_(std::move(words)) {
    if (!is_sigma(order, words_)) {
        fail_data("not a Sigma matrix of order {}: each row, column and box needs a single 1", order);
    }
}

SigmaMatrix phi(const PiMatrix& pi) {
    const unsigned n = pi.order();
    detail::require_memory(8 * detail::sigma_words(n), "a Sigma matrix");
    std::vector<std::uint64_t> words(detail::sigma_words(n));
    for (unsigned s = 0; s < n; ++s) {
        for (unsigned t = 0; t < n; ++t) {
            const auto [row, column] = detail::cell_in_box(pi, s, t);
            const std::size_t bit = std::size_t{row} * n * n + column;
            words[bit / 64] |= std::uint64_t{1} << (bit % 64);
        }
    }
    return {n, std::move(words)};
}

PiMatrix phi_inverse(const SigmaMatrix& sigma) {
    const unsigned n = sigma.order();
    std::vector<unsigned> entries(2 * std::size_t{n} * n);
    all_ones(sigma.words(), n * n, [&](unsigned row, unsigned column) {
        detail::record_cell(entries, n, row, column);
        return true;
    });
    return {n, std::move(entries)};
}

bool disjoint(const PiMatrix& a, const PiMatrix& b) {
    require_same_order(a.order(), b.order());
    for (unsigned s = 0; s < a.order(); ++s) {
        for (unsigned t = 0; t < a.order(); ++t) {
            if (detail::cell_in_box(a, s, t) == detail::cell_in_box(b, s, t)) return false;
        }
    }
    return true;
}

bool disjoint(const SigmaMatrix& a, const SigmaMatrix& b) {
    require_same_order(a.order(), b.order());
    std::uint64_t shared = 0;
    for (std::size_t w = 0; w < a.words().size(); ++w) shared |= a.words()[w] & b.words()[w];
    return shared == 0;
}

}  // namespace sudokugen
