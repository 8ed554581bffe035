// Up to 6×6 the grids whose first row is 1, 2, 3… are few enough to list. Any other is one of them
// relabelled.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

#include "core/model/small_permutations.hpp"
#include "core/ranks/ranking.hpp"

namespace sudokugen::detail {
namespace {

constexpr unsigned kLargestSide = 6;

class ListedRanking : public Ranking {
public:
    explicit ListedRanking(Shape shape) : shape_(shape), side_(shape.side()) {
        for (unsigned cell = 0; cell < shape.cells(); ++cell) {
            const unsigned row = cell / side_;
            const unsigned column = cell % side_;
            houses_[cell] = {row, side_ + column,
                             2 * side_ + row - row % shape.box_rows() + column / shape.box_cols()};
        }
        Cells cells{};
        list_from(0, cells);

        Labels labels{};
        std::iota(labels.begin(), labels.end(), 1);
        do {
            first_rows_.push_back(labels);
        } while (std::next_permutation(labels.begin(), labels.begin() + side_));
    }

    TwoDigits bounds() const override { return {grids_.size(), first_rows_.size()}; }

    void unrank(std::span<const TwoDigits> ranks, std::uint8_t* cells) const override {
        const std::size_t count = shape_.cells();
        for (const TwoDigits& rank : ranks) {
            const Cells& listed = grids_[rank.high];
            const Labels& labels = first_rows_[rank.low];
            for (std::size_t i = 0; i < count; ++i) *cells++ = labels[listed[i]];
        }
    }

    TwoDigits rank(const std::uint8_t* cells) const override {
        Labels column_of{};
        for (unsigned column = 0; column < side_; ++column)
            column_of[cells[column] - 1] = static_cast<std::uint8_t>(column);
        Cells listed{};
        for (std::size_t i = 0; i < shape_.cells(); ++i) listed[i] = column_of[cells[i] - 1];
        const auto found = std::lower_bound(
            grids_.begin(), grids_.end(), listed,
            [](const Cells& a, const Cells& b) { return std::memcmp(a.data(), b.data(), a.size()) < 0; });
        return {static_cast<std::uint64_t>(found - grids_.begin()),
                permutation_number(std::span(cells, side_))};
    }

private:
    using Cells = std::array<std::uint8_t, kLargestSide * kLargestSide>;
    using Labels = std::array<std::uint8_t, kLargestSide>;

    /// Backtracks with the smallest digit first, so the list comes out sorted.
    void list_from(unsigned cell, Cells& cells) {
        if (cell == shape_.cells()) return grids_.push_back(cells);
        const auto [row, column, box] = houses_[cell];
        const unsigned allowed = cell < side_ ? 1U << cell : (1U << side_) - 1;
        for (unsigned open = allowed & ~(used_[row] | used_[column] | used_[box]); open != 0;
             open &= open - 1) {
            cells[cell] = static_cast<std::uint8_t>(std::countr_zero(open));
            for (const unsigned house : houses_[cell]) used_[house] ^= open & -open;
            list_from(cell + 1, cells);
            for (const unsigned house : houses_[cell]) used_[house] ^= open & -open;
        }
    }

    Shape shape_;
    unsigned side_;
    std::array<std::array<unsigned, 3>, kLargestSide * kLargestSide> houses_{};
    std::array<unsigned, 3 * kLargestSide> used_{};
    std::vector<Cells> grids_;
    std::vector<Labels> first_rows_;
};

}  // namespace

std::unique_ptr<Ranking> make_listed_ranking(Shape shape) {
    return std::make_unique<ListedRanking>(shape);
}

}  // namespace sudokugen::detail
