#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "methods/exact/classes.hpp"
#include "random/keyed_permutation.hpp"
#include "support/buffer.hpp"

namespace sudokugen::detail::exact {

/// The low digit of a rank: the lead band's first split and column order, and three row orders.
inline constexpr std::uint64_t kLowBound = std::uint64_t{kSplits} * 36 * 216;

/// The signatures of the other two bands, under a model lead band.
///
///     63      58 57      52 51      46 45        29 28   23 22         6 5     0
///     | choice 0 | choice 1 | choice 2 | signature 1 | order | signature 2 | order |
///
/// The three choices say it all; the rest is kept to spare unranking the work.
struct Completion {
    static constexpr unsigned kChoicesShift = 46;
    static constexpr unsigned kBandBits = 23;

    std::uint64_t bits;

    unsigned first_choice() const { return static_cast<unsigned>(bits >> 58); }
    /// `band` is 1 or 2.
    unsigned signature(std::size_t band) const { return field(band) >> 6; }
    unsigned column_order(std::size_t band) const { return field(band) & 63; }

private:
    unsigned field(std::size_t band) const {
        return bits >> (band == 1 ? kBandBits : 0) & ((1U << kBandBits) - 1);
    }
};

/// Divides by multiplying. Exact while dividend × divisor is below 2⁶³.
struct Divisor {
    std::uint64_t value = 1;
    std::uint64_t reciprocal = 0;

    Divisor() = default;
    explicit Divisor(std::uint64_t divisor) : value(divisor), reciprocal(divide_up(1ULL << 63, divisor)) {}

    /// Splits off the lowest digit in this base.
    std::uint64_t take(std::uint64_t& number) const {
        const std::uint64_t quotient = multiply_high(2 * number, reciprocal);
        return std::exchange(number, quotient) - quotient * value;
    }
};

/// The grids whose bands, sorted, have three given classes.
struct Segment {
    std::uint64_t start;  ///< Its first high digit.
    std::uint32_t first_completion;
    std::array<std::uint8_t, 3> classes;
    std::uint8_t ties;  ///< Bit i is set if sorted bands i and i + 1 have the same class.
};

/// The places that the sorted bands can have in a grid, given their ties.
struct Arrangements {
    Divisor count;
    /// For each band of the grid, which sorted band it is.
    std::array<std::array<std::uint8_t, 3>, 6> all{};
};

struct Tables {
    /// What unranking needs of a class.
    struct Radices {
        Divisor members;
        Divisor fillings;
    };
    using Choices = std::array<std::uint16_t, kChoices>;

    /// The guide has an entry for every 2^kGuideShift high digits.
    static constexpr unsigned kGuideShift = 34;

    Splits splits;
    Classes classes{splits};
    std::vector<Radices> radices;
    /// For each class and box, the splits that can stand under the model's, ascending.
    std::vector<std::array<Choices, 3>> choices;
    /// By band − 1 and first choice: the digits of that band's first split.
    std::array<std::array<Map, kChoices>, 2> first_splits{};
    std::array<Arrangements, 4> arrangements;
    /// Ends with one whose start is the high digit's bound.
    std::vector<Segment> segments;
    std::vector<std::uint16_t> guide;

    Tables();

    std::span<const Completion> completions() const {
        return {reinterpret_cast<const Completion*>(completions_.data()),
                completions_.size() / sizeof(Completion)};
    }

private:
    void add_segments(std::uint8_t lead, std::vector<std::uint64_t>& scratch);

    Buffer completions_;
    std::uint64_t next_start_ = 0;
};

const Tables& tables();

void unrank_9x9(const Tables& tables, std::span<const TwoDigits> ranks, std::uint8_t* cells);

}  // namespace sudokugen::detail::exact
