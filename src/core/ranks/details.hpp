#pragma once

#include <cstdint>
#include <memory>
#include <memory_resource>
#include <span>

#include "base/random/keyed_permutation.hpp"
#include "core/ranks/tables.hpp"

namespace sudokugen::detail::ranks {

/// How a model's filling becomes a band with another signature: band[r][c] = digits[filling[r][columns[c]]].
struct Placement {
    Map digits;
    Map columns;
};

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

/// The two large tables, which take most of the time to make. A single grid needs only a small part of them.
class Details {
public:
    /// Enough for every rank.
    explicit Details(const Tables& t);
    /// Just enough to unrank these.
    Details(const Tables& t, std::span<const TwoDigits> ranks);

    Placement placement(unsigned signature) const;
    /// Nine bytes: its placement's digits in the low nibbles and its columns in the high ones. Packed so, the
    /// table stays in the second-level cache. It is safe to load sixteen bytes from there.
    const std::uint8_t* packed_placement(std::size_t signature) const { return placements_ + 9 * signature; }
    const Completion* completions_of(const Segment& segment) const {
        return completions_ + segment.first_completion;
    }

private:
    /// Each set has a bit for each class.
    Details(const Tables& t, std::unique_ptr<std::pmr::memory_resource> memory, std::uint64_t leads,
            std::uint64_t classes);

    std::unique_ptr<std::pmr::memory_resource> memory_;
    std::uint8_t* placements_;
    Completion* completions_;
};

void unrank_9x9(const Tables& tables, const Details& details, std::span<const TwoDigits> ranks,
                std::uint8_t* cells);

}  // namespace sudokugen::detail::ranks
