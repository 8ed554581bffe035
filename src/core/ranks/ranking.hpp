// Serves rows, columns and boxes only.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "base/random/keyed_permutation.hpp"
#include "sudokugen/rank.hpp"

namespace sudokugen::detail {

/// The bijection for one shape. Inside, a rank is two digits that each fit a word: the low one counts
/// symmetries that every grid has, and the high one goes through the tables.
class Ranking {
public:
    virtual ~Ranking() = default;

    virtual TwoDigits bounds() const = 0;
    /// Writes one grid for each rank, and nothing past them.
    virtual void unrank(std::span<const TwoDigits> ranks, std::uint8_t* cells) const = 0;
    /// The grid must be valid.
    virtual TwoDigits rank(const std::uint8_t* cells) const = 0;

    Rank count() const { return Rank{bounds().high} * bounds().low; }
    Rank join(TwoDigits digits) const { return Rank{digits.high} * bounds().low + digits.low; }
    /// The rank must be below `count()`.
    TwoDigits split(Rank whole) const {
        const std::uint64_t base = bounds().low;
        const auto high = static_cast<std::uint64_t>(whole / base);
        return {high, static_cast<std::uint64_t>(whole) - high * base};
    }
};

/// Computes the shape's tables on first use. Throws a usage error if it has no ranks.
const Ranking& ranking_for(Shape shape);

std::unique_ptr<Ranking> make_listed_ranking(Shape shape);
std::unique_ptr<Ranking> make_9x9_ranking();

/// What is wrong with a rank that is too large.
std::string describe_out_of_range(Shape shape, std::string_view rank);

}  // namespace sudokugen::detail
