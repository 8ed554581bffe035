#include "api/arrays/samples.hpp"

#include "base/support/fail.hpp"
#include "base/support/integers.hpp"

namespace sudokugen::detail {

std::uint64_t entries_of(const Samples& samples) {
    if (samples.object != Object::permutation) {
        const Shape shape(samples.order);
        return samples.object == Object::pi ? 2 * std::uint64_t{shape.side()} : shape.cells();
    }
    if (samples.order < 1 || samples.order > Samples::max_permutation) {
        fail_usage("a permutation has from 1 to {} elements, not {}", Samples::max_permutation,
                   samples.order);
    }
    return samples.order;
}

std::uint64_t samples_per_batch(const Samples& samples) {
    // Rejection can take seconds an object, so its batches are small.
    if (samples.how == Sampling::rejection) return samples.order > 3 ? 1 : 64;
    return divide_up(1 << 15, entries_of(samples));
}

PiMatrix draw_layer(const Samples& samples, Random& random) {
    // Apart from rejection, a Σ matrix is drawn as φ of a Π_n one.
    const bool draws_bits = samples.object == Object::sigma && samples.how == Sampling::rejection;
    return draws_bits ? phi_inverse(random_sigma(samples.order, random, samples.how))
                      : random_pi(samples.order, random, samples.how);
}

}  // namespace sudokugen::detail
