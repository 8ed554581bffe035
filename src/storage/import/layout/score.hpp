// A reading's score is its ink, less what speaks against it. Ink is the characters that spell its cells, so
// no reading gains by cutting a number into several cells or by taking separators for blanks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "storage/import/layout/evidence.hpp"

namespace sudokugen::detail {

/// What a clue costs that repeats another in its row, column or box.
inline constexpr std::int64_t kRepeatCost = 2;
/// Scores no further apart are tied: one side may have a typing error, and a cell with one more character.
inline constexpr std::int64_t kTie = kRepeatCost + 1;
/// What a foreign, missing or extra cell costs, and what any other sign is worth that must break a tie.
inline constexpr std::int64_t kTieBreak = kTie + 1;
/// A sign that must make up for one such cell and then break the tie, and one that must do so for two grids.
inline constexpr std::int64_t kStrongSign = 2 * kTieBreak;
inline constexpr std::int64_t kSureSign = 2 * kStrongSign;

/// Half its cells, so that a grid which has lost a row still scores more than a smaller grid cut out of it.
constexpr std::int64_t cost_of_missing_row(unsigned side) {
    return std::max<std::int64_t>(side / 2, kTieBreak);
}

struct ScoringRule {
    std::string_view name;
    std::int64_t (*points)(const Evidence&);
};

/// The score is the sum of their points.
std::vector<ScoringRule> scoring_rules();

/// A place, what it finds in a sample, and what that is worth.
struct Column : Evidence {
    std::int64_t score = 0;
    std::int64_t rarity = 0;  ///< What it has paid for digits that hardly occur.
    bool is_flawless =
        false;  ///< Nothing speaks against its cells, and it has clues enough for that to tell.
    /// A table shows where each grid starts and ends: it is one field, or a header names its cells.
    bool is_fenced = false;
    std::string name{};
};

/// Nothing if it finds no more than prose or a list of numbers could give.
std::optional<Column> weigh(const Place& place, const SplitSample& sample);

}  // namespace sudokugen::detail
