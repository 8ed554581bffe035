#pragma once

#include <array>
#include <cstdint>
#include <memory_resource>
#include <vector>

#include "core/ranks/splits.hpp"

namespace sudokugen::detail::ranks {

inline constexpr unsigned kReducedSignatures = kPartitions * kPartitions;

/// A band's 27 digits, row by row, padded so that a vector can load the last row.
using Filling = std::array<std::uint8_t, 34>;

/// The reduced signatures that relabelling and reordering columns turn into one another.
struct BandClass {
    /// Ascending. The first is the class's model.
    std::pmr::vector<std::uint32_t> members;
    /// The model's bands whose first column reads 0, 1, 2, ascending.
    std::pmr::vector<Filling> fillings;

    /// The split of one of the model's three boxes.
    unsigned model_split(std::size_t box) const {
        return box == 0 ? 0 : 6 * (box == 1 ? members[0] / kPartitions : members[0] % kPartitions);
    }
};

/// How a model's filling becomes a band with another signature: band[r][c] = digits[filling[r][columns[c]]].
struct Placement {
    Map digits;
    Map columns;
};

struct Classes {
    /// Largest first.
    std::vector<BandClass> all;
    std::vector<std::uint8_t> class_of;
    /// Nine bytes for each reduced signature: its placement's digits in the low nibbles and its columns in
    /// the high ones. Packed so, the table stays in the second-level cache.
    std::pmr::vector<std::uint8_t> placements;

    /// What unranking reads comes from `memory`.
    Classes(const Splits& splits, std::pmr::memory_resource* memory);

    Placement placement(unsigned signature) const;

private:
    BandClass explore(const Splits& splits, unsigned model);
    void record(const Splits& splits, const BandClass& band_class, unsigned signature, const Map& digits,
                const std::array<std::uint8_t, 3>& boxes);
};

}  // namespace sudokugen::detail::ranks
