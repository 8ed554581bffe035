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

struct Classes {
    /// Largest first.
    std::vector<BandClass> all;
    std::vector<std::uint8_t> class_of;
    /// By partition: the last class that has it in its second or third box.
    std::array<std::uint8_t, kPartitions> last_with{};

    /// What unranking reads comes from `memory`.
    Classes(const Splits& splits, std::pmr::memory_resource* memory);
};

}  // namespace sudokugen::detail::ranks
