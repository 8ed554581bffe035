#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace sudokugen::detail {

using Lines = std::array<std::uint8_t, 16>;

/// Every order of up to 16 lines that keeps each group of `size` together. The groups' own order changes
/// slowest, then that within the first group, and so on, each in lexicographic order.
std::vector<Lines> all_line_orders(unsigned groups, unsigned size);

/// The 9×9 group is small enough to be drawn from one word, as five indices. The order of those draws and of
/// these tables is part of the stream version.
struct Group9x9 {
    static constexpr std::uint64_t kSize = std::uint64_t{2} * 1296 * 1296 * 504 * 720;

    std::vector<Lines> orders;
    // Every relabelling is one that picks the labels of 7, 8 and 9, after one that permutes 1 to 6.
    std::vector<Lines> of_last_three;
    std::vector<Lines> of_first_six;

    static const Group9x9& get();
};

}  // namespace sudokugen::detail
