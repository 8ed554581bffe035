// What solving a puzzle costs, and the rating of that. docs/rating.md defines both. They are frozen: stored
// ratings are checked against them, and they decide which puzzles a seed gives for a range of ratings.
#pragma once

#include <array>
#include <cstdint>

#include "base/support/integers.hpp"

namespace sudokugen::detail::rating {

/// For each blank of the puzzle.
inline constexpr unsigned kWritingWeight = 6;
// For each cell that is blank when a round starts. A block is a box or a region.
inline constexpr unsigned kBlockSingleWeight = 1;
inline constexpr unsigned kOtherSingleWeight = 3;
inline constexpr unsigned kCandidateRuleWeight =
    12;  ///< Naked singles, locked candidates, pairs and triples.
inline constexpr unsigned kTrialWeightPerWave = 8;

/// The least rating of an `extreme` puzzle. All others are below it.
inline constexpr unsigned kExtreme = 100;
/// Up to this side, `extreme` puzzles are told apart.
inline constexpr unsigned kLargestSideRatedPast100 = 9;

/// ⌊10 log₂(1 + cost / cells)⌋, but below `kExtreme`.
constexpr unsigned of_cost(std::uint64_t cost, std::uint64_t cells) {
    // 2^(k/10) · 2⁶², rounded up. That gives the exact answer at every side up to 256.
    constexpr std::array<std::uint64_t, 10> kTenths = {
        0x4000000000000000, 0x4497EFB894199099, 0x4984461AEB99D25B, 0x4ECB11EFFE0CA387, 0x5472D14EE54DB116,
        0x5A827999FCEF3243, 0x6101800ECAB971AF, 0x67F7E2F3394CF5C8, 0x6F6E336B6F848086, 0x776DA0045EAC4837};
    const auto reaches = [&](unsigned rating) {
        return Uint128{cells + cost} << 62 >= Uint128{kTenths[rating % 10]} * cells << rating / 10;
    };
    unsigned rating = 0;
    while (rating + 10 < kExtreme && reaches(rating + 10)) rating += 10;
    while (rating + 1 < kExtreme && reaches(rating + 1)) ++rating;
    return rating;
}

}  // namespace sudokugen::detail::rating
