#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <pcg_random.hpp>
#include <span>
#include <utility>

#include "base/support/integers.hpp"

namespace sudokugen::detail {

inline constexpr std::array<std::uint64_t, 2> kMixMultipliers = {0xBF58476D1CE4E5B9, 0x94D049BB133111EB};

/// The finaliser of SplitMix64 (Steele, Lea and Flood; constants by Stafford). A bijection.
constexpr std::uint64_t mix(std::uint64_t x) {
    x = (x ^ x >> 30) * kMixMultipliers[0];
    x = (x ^ x >> 27) * kMixMultipliers[1];
    return x ^ x >> 31;
}

inline constexpr std::uint64_t kGoldenGamma = 0x9E3779B97F4A7C15;

/// Keeps apart the streams that one seed feeds. The values are part of the stream version.
enum class Purpose : std::uint64_t {
    paper = 1,
    las_vegas = 2,
    exact = 3,
    unique = 4,
    coloring = 5,
    clue_count = 6,
    digging = 7,
    shuffling = 8,
    ejecting = 9,
    counting = 10,
    balancing = 11,
    redraw = 12,
    spare_grids = 13,
};

/// A seed, spread over enough words to key a family of streams.
struct Key {
    std::array<std::uint64_t, 5> words{};

    Key(std::uint64_t seed, Purpose purpose, unsigned box_rows = 0, unsigned box_cols = 0) {
        const std::uint64_t context =
            static_cast<std::uint64_t>(purpose) << 48 | std::uint64_t{box_rows} << 24 | box_cols;
        std::uint64_t counter = 0;
        for (std::uint64_t& word : words) {
            counter += kGoldenGamma;
            word = mix(mix(seed + counter) ^ mix(context - counter));
        }
    }
};

/// A pcg64 engine (O'Neill) keyed for one grid, or for one part of the work on a grid.
class Stream {
public:
    /// What a stream starts from. State and increment both come from the mix: engines that differ in just one
    /// of them are correlated.
    struct Start {
        Uint128 state;
        Uint128 sequence;
    };

    static Start start_for(const Key& key, std::uint64_t index, std::uint64_t part = 0) {
        const std::uint64_t grid = mix(index ^ key.words[0]);
        const std::uint64_t high = mix((grid + part * kGoldenGamma) ^ key.words[1]);
        const std::uint64_t low = mix(grid + part + key.words[2]);
        return {Uint128{high} << 64 | low, Uint128{grid ^ key.words[3]} << 64 | (high + key.words[4])};
    }

    explicit Stream(const Start& start) : engine_(start.state, start.sequence) {}
    Stream(const Key& key, std::uint64_t index, std::uint64_t part = 0)
        : Stream(start_for(key, index, part)) {}

    std::uint64_t next() { return engine_(); }

    /// A word from which `take` can split exactly uniform draws whose bounds multiply to `product`
    /// (Lemire's rejection test, batched as by Brackett-Rozinsky and Lemire).
    std::uint64_t word_for(std::uint64_t product) {
        std::uint64_t word = next();
        if (word * product < product) [[unlikely]] {
            const std::uint64_t surplus = -product % product;
            while (word * product < surplus) word = next();
        }
        return word;
    }

    /// Splits the next draw, below `bound`, off a word.
    static std::uint64_t take(std::uint64_t& word, std::uint64_t bound) {
        const Uint128 product = Uint128{word} * bound;
        word = static_cast<std::uint64_t>(product);
        return static_cast<std::uint64_t>(product >> 64);
    }

    std::uint64_t below(std::uint64_t bound) { return multiply_high(word_for(bound), bound); }

    /// Fisher–Yates.
    template <class T>
    void shuffle(std::span<T> items) {
        for (std::size_t left = items.size(); left > 1; --left)
            std::swap(items[left - 1], items[below(left)]);
    }

private:
    pcg64 engine_;
};

}  // namespace sudokugen::detail
