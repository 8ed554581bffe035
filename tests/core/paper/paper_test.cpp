#include <algorithm>
#include <cstdint>
#include <numeric>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "support/oracle.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen;
using statistics::kLimit;
using statistics::uniformity_z;

namespace {

using Values = std::vector<unsigned>;

std::vector<PiMatrix> all_pi(unsigned n) {
    Values entries;
    for (unsigned i = 0; i < 2 * n * n; ++i) entries.push_back(i % n + 1);
    std::vector<PiMatrix> all;
    for (auto row = entries.begin(); row != entries.end();) {
        all.emplace_back(n, entries);
        // An odometer whose wheels are the rows.
        for (row = entries.begin(); row != entries.end() && !std::next_permutation(row, row + n);) row += n;
    }
    return all;
}

bool share_a_cell(const SigmaMatrix& a, const SigmaMatrix& b) {
    const unsigned side = a.order() * a.order();
    for (unsigned i = 0; i < side * side; ++i) {
        if (a(i / side, i % side) && b(i / side, i % side)) return true;
    }
    return false;
}

template <class Draw>
auto draw_many(std::size_t count, Draw draw) {
    std::vector<decltype(draw())> samples;
    while (samples.size() < count) samples.push_back(draw());
    return samples;
}

}  // namespace

TEST_CASE("Algorithm 2.1 accepts the permutations and nothing else", "[paper]") {
    unsigned accepted = 0;
    for (unsigned code = 0; code < 6 * 6 * 6 * 6; ++code) {
        const Values values = {code % 6, code / 6 % 6, code / 36 % 6, code / 216};
        const bool expected = std::set(values.begin(), values.end()) == std::set<unsigned>{1, 2, 3, 4};
        REQUIRE(is_permutation(values) == expected);
        accepted += expected ? 1 : 0;
    }
    CHECK(accepted == 24);
    Values long_row(200);
    std::iota(long_row.begin(), long_row.end(), 1U);
    CHECK(is_permutation(long_row));
    long_row[150] = 129;
    CHECK_FALSE(is_permutation(long_row));
}

TEST_CASE("every way to draw a permutation or a matrix is uniform", "[paper]") {
    const Sampling how = GENERATE(Sampling::direct, Sampling::deletion, Sampling::rejection);
    Random random(7);
    CHECK(uniformity_z(draw_many(12000, [&] { return random_permutation(4, random, how); }), 24) < kLimit);
    const auto pi_entries = [&] {
        const PiMatrix pi = random_pi(2, random, how);
        return Values(pi.entries().begin(), pi.entries().end());
    };
    CHECK(uniformity_z(draw_many(4000, pi_entries), 16) < kLimit);
    CHECK(uniformity_z(draw_many(400, [&] { return random_sigma(2, random, how).words()[0]; }), 16) < kLimit);
}

TEST_CASE("the uniformity test rejects the naive shuffle", "[paper]") {
    Random random(7);
    const auto naive = [&] {
        Values values = {1, 2, 3, 4};
        for (unsigned& value : values) std::swap(value, values[random.below(4)]);
        return values;
    };
    CHECK(uniformity_z(draw_many(12000, naive), 24) > kLimit);
}

TEST_CASE("hopeless rejection is refused with its probability", "[paper]") {
    Random random(1);
    CHECK_ERROR(usage, "1.93e-20", random_sigma(3, random, Sampling::rejection));
    CHECK_ERROR(usage, "6.97e-15", random_pi(5, random, Sampling::rejection));
    CHECK_ERROR(usage, "9.33e-43", random_permutation(100, random, Sampling::rejection));
}

TEST_CASE("Algorithm 3.2 finds 16 Sigma matrices among the 65536 binary ones", "[paper]") {
    std::set<std::uint64_t> found;
    for (std::uint64_t word = 0; word < 1 << 16; ++word) {
        if (is_sigma(2, std::span(&word, 1))) found.insert(word);
    }
    std::set<std::uint64_t> images;
    for (const PiMatrix& pi : all_pi(2)) images.insert(phi(pi).words()[0]);
    CHECK(found.size() == 16);
    CHECK(found == images);
    CHECK_ERROR(invalid_data, "single 1", SigmaMatrix(2, {*found.begin() | 1 << 16}));
}

TEST_CASE("phi follows Algorithm 3.3", "[paper]") {
    // Box (0, 0) takes row p(0, 0) = 2 and column p(2, 0) = 1, and so on.
    const SigmaMatrix sigma = phi(PiMatrix(2, {2, 1, 1, 2, 1, 2, 2, 1}));
    CHECK((sigma(1, 0) && sigma(0, 3) && sigma(2, 1) && sigma(3, 2)));
    CHECK_ERROR(invalid_data, "row 2", PiMatrix(2, {2, 1, 1, 1, 1, 2, 2, 1}));
    CHECK_ERROR(invalid_data, "8 entries", PiMatrix(2, {1, 2}));
}

TEST_CASE("Theorem 3.1 holds for every pair at n = 2", "[paper]") {
    const std::vector<PiMatrix> all = all_pi(2);
    REQUIRE(all.size() == 16);
    for (const PiMatrix& a : all) {
        unsigned partners = 0;
        for (const PiMatrix& b : all) {
            const bool expected = !share_a_cell(phi(a), phi(b));
            REQUIRE(disjoint(a, b) == expected);
            REQUIRE(disjoint(phi(a), phi(b)) == expected);
            partners += expected ? 1 : 0;
        }
        CHECK(partners == 7);
    }
}

TEST_CASE("n = 3 has 46656 Sigma matrices and 17972 are disjoint from a given one", "[paper]") {
    const std::vector<PiMatrix> all = all_pi(3);
    const SigmaMatrix given = phi(all[12345]);
    std::set<std::pair<std::uint64_t, std::uint64_t>> distinct;
    unsigned by_sigma = 0;
    unsigned by_pi = 0;
    for (const PiMatrix& pi : all) {
        const SigmaMatrix sigma = phi(pi);
        distinct.emplace(sigma.words()[0], sigma.words()[1]);
        by_sigma += disjoint(sigma, given) ? 1 : 0;
        by_pi += disjoint(pi, all[12345]) ? 1 : 0;
    }
    CHECK(distinct.size() == 46656);
    CHECK(by_sigma == 17972);
    CHECK(by_pi == 17972);
}

TEST_CASE("phi_inverse undoes phi at any order", "[paper]") {
    Random random(3);
    for (const unsigned n : {1U, 2U, 3U, 7U, 16U, 33U}) {
        const PiMatrix pi = random_pi(n, random);
        CHECK(phi_inverse(phi(pi)) == pi);
    }
}

TEST_CASE("a grid is the sum of its layers", "[paper]") {
    const Shape shape(GENERATE(1U, 2U, 3U, 5U, 16U));
    const Grid grid = oracle::grid_of(shape, oracle::patterned_grid(shape));
    const std::vector<SigmaMatrix> layers = decompose_sigma(grid);
    CHECK(layers.at(grid(0, shape.side() - 1) - 1)(0, shape.side() - 1));
    CHECK(compose(layers) == grid);
    CHECK(compose(decompose_pi(grid)) == grid);
}

TEST_CASE("compose and decompose name what is wrong", "[paper]") {
    Grid grid = oracle::grid_of(Shape(2), oracle::patterned_grid(Shape(2)));
    std::vector<PiMatrix> layers = decompose_pi(grid);
    layers[3] = layers[1];
    CHECK_ERROR(invalid_data, "layers 2 and 4 are not disjoint: both take row 1, column 2", compose(layers));
    layers.pop_back();
    CHECK_ERROR(invalid_data, "4 layers, not 3", compose(layers));
    grid.set(0, 0, 2);
    CHECK_ERROR(invalid_data, "row 1 repeats 2", decompose_pi(grid));
    CHECK_ERROR(usage, "square", decompose_pi(Grid(Shape(2, 3))));
}
