#include <cstdint>
#include <vector>

#include "base/random/stream.hpp"
#include "support/statistics.hpp"
#include "support/testing.hpp"

using namespace sudokugen::detail;
using statistics::kLimit;
using statistics::uniformity_z;

TEST_CASE("bounded draws are unbiased where a plain multiply is not", "[random]") {
    // 2^64 / bound is 4/3, so without rejection one value in three would come twice as often.
    constexpr std::uint64_t kBound = 3ULL << 62;
    Stream stream(Key(1, Purpose::paper), 0);
    std::vector<std::uint64_t> drawn;
    std::vector<std::uint64_t> multiplied;
    for (int i = 0; i < 3000; ++i) {
        drawn.push_back(stream.below(kBound) % 3);
        multiplied.push_back(multiply_high(stream.next(), kBound) % 3);
    }
    CHECK(uniformity_z(drawn, 3) < kLimit);
    CHECK(uniformity_z(multiplied, 3) > kLimit);
}

TEST_CASE("neighbouring seeds and grid numbers give unrelated streams", "[random]") {
    const auto pairs_z = [](auto first_word, std::uint64_t seed_step, std::uint64_t index_step,
                            std::uint64_t part) {
        std::vector<std::uint64_t> pairs;
        for (std::uint64_t i = 0; i < 10000; ++i) {
            const std::uint64_t seed = 3 * (i % 100);
            const std::uint64_t index = 3 * (i / 100) + 1;
            pairs.push_back(first_word(seed, index, 0) >> 60 << 4 |
                            first_word(seed + seed_step, index + index_step, part) >> 60);
        }
        return uniformity_z(pairs, 256);
    };
    const auto keyed = [](std::uint64_t seed, std::uint64_t index, std::uint64_t part) {
        return Stream(Key(seed, Purpose::paper), index, part).next();
    };
    CHECK(pairs_z(keyed, 1, 0, 0) < kLimit);
    CHECK(pairs_z(keyed, 0, 1, 0) < kLimit);
    CHECK(pairs_z(keyed, 0, 0, 1) < kLimit);
    CHECK(pairs_z(keyed, 1, ~0ULL, 0) < kLimit);
    const auto added = [](std::uint64_t seed, std::uint64_t index, std::uint64_t /*part*/) {
        return mix(seed + index);
    };
    CHECK(pairs_z(added, 1, ~0ULL, 0) > kLimit);
}
