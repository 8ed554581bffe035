// Checks the `jsonl` of `explain` from its text alone. It uses nothing of the library, not even its types.
#pragma once

#include <array>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace oracle {

/// A row and a column from 0, and a digit from 1.
using Mark = std::array<int, 3>;
using Spot = std::pair<int, int>;
/// Such as "row", and its number.
using HouseName = std::pair<std::string, int>;

struct ClaimedStep {
    std::string rule;
    std::optional<Mark> place;
    std::vector<Mark> remove;
    std::optional<HouseName> house;
    std::set<Spot> cells;
    std::set<int> digits;
    std::vector<ClaimedStep> singles;
    std::string pattern{};
    std::vector<Spot> chain{};  ///< The pattern's cells.
};

struct Claim {
    std::vector<std::vector<int>> puzzle;
    std::string difficulty;
    std::vector<ClaimedStep> steps;
    std::string variant{};
    std::vector<std::vector<int>> regions{};
};

std::vector<Claim> parse_claims(const std::string& lines);

/// What is wrong with the steps, or nothing if each follows from its rule, no simpler rule applied before it,
/// the hardest gives the grade, and the last completes a valid grid. Up to side 9, a trial must also be one
/// that breaks soonest, and have the simplest name that any such has. Boxes of one row mean that there are
/// none.
std::string find_flaw(const Claim& claim, int box_rows, int box_columns);

/// A row, a column, a digit and a rule for each cell, as `npy` should have them.
std::vector<unsigned> order_of(const Claim& claim);

}  // namespace oracle
