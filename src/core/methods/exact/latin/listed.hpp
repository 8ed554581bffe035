#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/methods/exact/latin/normal_form.hpp"

namespace sudokugen::detail::latin {

/// At this side the list takes a megabyte. At the next it would take gigabytes.
inline constexpr unsigned kLargestListedSide = 7;

/// All the squares of one side that are in normal form.
class SquareList {
public:
    /// Computes it on first use.
    static const SquareList& of(unsigned side);

    explicit SquareList(unsigned side);

    /// Of all Latin squares with this side, in any form.
    std::uint64_t count() const;
    /// Each is as likely as its second row's weight says.
    Square draw(Stream& stream) const;

private:
    static constexpr unsigned kMostLaterRows = kLargestListedSide - 2;
    /// A number in `Group::rows` for each row after the second.
    using Completion = std::array<std::uint8_t, kMostLaterRows>;

    /// The squares with one second row.
    struct Group {
        SecondRow second;
        std::array<std::vector<Row>, kMostLaterRows> rows{};  ///< Those that fit under the first two.
        std::vector<Completion> completions{};
        std::uint64_t weight_end = 0;  ///< Of the squares of this group and of those before it.
    };

    class Completer;

    unsigned side_;
    std::vector<Group> groups_;
};

}  // namespace sudokugen::detail::latin
