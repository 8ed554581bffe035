#include "core/methods/exact/latin/listed.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "base/support/integers.hpp"
#include "base/support/invariant.hpp"
#include "base/support/made_once.hpp"

namespace sudokugen::detail::latin {

/// Finds a group's completions depth first. Each choice of a row thins out the lists of the rows below it.
class SquareList::Completer {
public:
    Completer(unsigned side, Group& group) : side_(side), later_rows_(side - 2), group_(group) {
        const std::uint64_t taken = bits_of(kFirstRow) | bits_of(group.second.digits);
        Row row = kFirstRow;
        do {
            if ((bits_of(row) & taken) != 0) continue;
            const unsigned level = row[0] - 2U;
            List& list = lists_[0][level];
            SUDOKUGEN_INVARIANT(list.size < list.entries.size());
            list.entries[list.size++] = bits_of(row) | group.rows[level].size() << kNumberShift;
            group.rows[level].push_back(row);
        } while (std::next_permutation(row.begin(), row.begin() + side));
    }

    void complete(unsigned level = 0) {
        if (level == later_rows_) return group_.completions.push_back(chosen_);
        for (const std::uint64_t entry : lists_[level][level].used()) {
            chosen_[level] = static_cast<std::uint8_t>(entry >> kNumberShift);
            const std::uint64_t bits = entry & kCellBits;
            for (unsigned below = level + 1; below < later_rows_; ++below) {
                List& kept = lists_[level + 1][below];
                std::size_t size = 0;
                for (const std::uint64_t other : lists_[level][below].used()) {
                    kept.entries[size] = other;
                    size += (other & bits) == 0 ? 1 : 0;
                }
                kept.size = size;
            }
            complete(level + 1);
        }
    }

private:
    // An entry has a row's number in its top byte, above a bit for each digit in each column.
    static constexpr unsigned kNumberShift = 56;
    static constexpr std::uint64_t kCellBits = (std::uint64_t{1} << kNumberShift) - 1;

    struct List {
        std::array<std::uint64_t, UINT8_MAX> entries;
        std::size_t size;

        std::span<const std::uint64_t> used() const { return {entries.data(), size}; }
    };

    std::uint64_t bits_of(const Row& row) const {
        std::uint64_t bits = 0;
        for (unsigned column = 0; column < side_; ++column)
            bits |= std::uint64_t{1} << (column * side_ + row[column]);
        return bits;
    }

    unsigned side_;
    unsigned later_rows_;
    Group& group_;
    Completion chosen_{};
    /// By the number of rows that are chosen, and then by row.
    std::array<std::array<List, kMostLaterRows>, kMostLaterRows> lists_{};
};

namespace {

template <unsigned kSide>
const SquareList& shared_list(unsigned side) {
    if constexpr (kSide > 1) {
        if (side < kSide) return shared_list<kSide - 1>(side);
    }
    return made_once([] { return SquareList(kSide); });
}

}  // namespace

const SquareList& SquareList::of(unsigned side) {
    return shared_list<kLargestListedSide>(side);
}

SquareList::SquareList(unsigned side) : side_(side) {
    if (side == 1) return;  // It has no second row.
    std::uint64_t weight = 0;
    for (const SecondRow& second : list_second_rows(side)) {
        Group group{second};
        Completer(side, group).complete();
        group.weight_end = weight += second.weight * group.completions.size();
        groups_.push_back(std::move(group));
    }
}

std::uint64_t SquareList::count() const {
    // The first row can have any order, and so can the rows after the second.
    return side_ == 1 ? 1 : factorial(side_) * factorial(side_ - 2) * groups_.back().weight_end;
}

Square SquareList::draw(Stream& stream) const {
    Square square{kFirstRow};
    if (side_ == 1) return square;
    const std::uint64_t number = stream.below(groups_.back().weight_end);
    const auto is_passed = [&](const Group& group) { return group.weight_end <= number; };
    const Group& group = groups_[static_cast<std::size_t>(std::ranges::count_if(groups_, is_passed))];
    const Completion& completion = group.completions[stream.below(group.completions.size())];
    square[1] = group.second.digits;
    for (unsigned row = 2; row < side_; ++row) square[row] = group.rows[row - 2][completion[row - 2]];
    return square;
}

}  // namespace sudokugen::detail::latin
