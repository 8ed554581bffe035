// What can stand under a model band.
#pragma once

#include <array>
#include <cstdint>

#include "base/support/integers.hpp"
#include "core/ranks/splits.hpp"

namespace sudokugen::detail::ranks {

using Choices = std::array<std::uint16_t, kChoices>;

/// What can stand under one split of a model.
struct Stack {
    /// The splits that repeat no digit of its columns, ascending.
    Choices choices{};
    /// For each, the choice that the third band is left with.
    std::array<std::uint8_t, kChoices> rest{};
    /// Every model's first stack has split 0. reduced[a][b] is choice b of this stack, after the digits have
    /// been renamed so that choice a of that first stack becomes split 0.
    std::array<Choices, kChoices> reduced{};

    /// `first` is the stack of split 0, unless this is.
    Stack(const Splits& splits, unsigned top, const Stack* first);
};

/// A bit for each class that is `lead` or later, found eight at a time.
inline std::uint64_t at_least(const std::array<std::uint8_t, kChoices>& classes, std::uint8_t lead) {
    constexpr std::uint64_t kEachByte = 0x0101'0101'0101'0101;
    constexpr std::uint64_t kGatherBytes = 0x0102'0408'1020'4080;
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < kChoices; i += 8) {
        const std::uint64_t flags =
            (load<std::uint64_t>(&classes[i]) + (128U - lead) * kEachByte) >> 7 & kEachByte;
        bits |= flags * kGatherBytes >> 56 << i;
    }
    return bits;
}

}  // namespace sudokugen::detail::ranks
