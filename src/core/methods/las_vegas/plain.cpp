#include "core/methods/las_vegas/plain.hpp"

#include <algorithm>

#include "core/paper/matrices.hpp"

namespace sudokugen::detail {

PlainAttempt::PlainAttempt(unsigned order) : order_(order), taken_(sigma_words(order)) {}

PlainAttempt::Outcome PlainAttempt::draw(Random& random) {
    PiMatrix pi = random_pi(order_, random, Sampling::deletion);
    const SigmaMatrix sigma = phi(pi);
    for (std::size_t w = 0; w < taken_.size(); ++w) {
        if ((taken_[w] & sigma.words()[w]) != 0) return Outcome::rejected;
    }
    for (std::size_t w = 0; w < taken_.size(); ++w) taken_[w] |= sigma.words()[w];
    layers_.push_back(std::move(pi));
    return order_ > 3 || complete() || has_survivor(0, 0, 0) ? Outcome::accepted : Outcome::dead_end;
}

/// Whether the rows from `row` on can each get a free cell in a column and a box of its own.
bool PlainAttempt::has_survivor(unsigned row, unsigned used_columns, unsigned used_boxes) const {
    const unsigned side = order_ * order_;
    if (row == side) return true;
    for (unsigned column = 0; column < side; ++column) {
        const unsigned cell = row * side + column;
        const unsigned box = row / order_ * order_ + column / order_;
        const bool is_free =
            ((taken_[cell / 64] >> (cell % 64) | used_columns >> column | used_boxes >> box) & 1) == 0;
        if (is_free && has_survivor(row + 1, used_columns | 1U << column, used_boxes | 1U << box))
            return true;
    }
    return false;
}

Grid plain_las_vegas(unsigned order, Random& random, Tally& tally) {
    for (;; ++tally.dead_ends) {
        ++tally.attempts;
        PlainAttempt attempt(order);
        for (auto outcome = PlainAttempt::Outcome::rejected; outcome != PlainAttempt::Outcome::dead_end;) {
            outcome = attempt.draw(random);
            ++tally.candidates;
            tally.deepest_layer = std::max(tally.deepest_layer, attempt.layers());
            if (attempt.complete()) return attempt.grid();
        }
    }
}

}  // namespace sudokugen::detail
