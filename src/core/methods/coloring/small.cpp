// Sides up to 64: deal, colour the stacks, colour the bands, mix. See lines.hpp for the layout.
#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/methods/coloring/lines.hpp"
#include "core/methods/coloring/plan.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/methods/coloring/small.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "core/methods/coloring/small_dealing-inl.hpp"
#include "core/methods/coloring/small_digits-inl.hpp"
#include "core/methods/coloring/small_latin-inl.hpp"
#include "core/methods/coloring/small_matching-inl.hpp"
#include "core/methods/coloring/small_mixing-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {
namespace {

template <std::size_t kWidth>
class SmallKernel {
public:
    static constexpr std::size_t kGrids = kLineBytes / kWidth;

    explicit SmallKernel(const Plan& plan)
        : dealer_(plan.shape),
          digit_swapper_(plan.shape),
          plan_(plan),
          side_(plan.shape.side()),
          rows_(plan.shape.box_rows()),
          cols_(plan.shape.box_cols()) {
        for (std::size_t round = 0; round < plan.sweeps; ++round) {
            row_pairs_.push_back(pairs_of_round(side_, rows_, round));
            column_pairs_.push_back(pairs_of_round(side_, cols_, round));
        }
    }

    /// Makes grids `first` to `first + kGrids − 1`, and writes `count` of them.
    void sample(std::uint64_t first, std::size_t count, std::uint8_t* cells) {
        streams_.clear();
        for (std::size_t g = 0; g < kGrids; ++g) streams_.emplace_back(plan_.key, first + g);
        Lines<kWidth>& places = column_inverses_;  // Free until the mixing.
        dealer_.deal_stacks(streams_, grid_, boxes_, places);
        SmallMatcher<kWidth>::colour(boxes_.data(), places.data(), rows_, cols_);
        dealer_.regroup_by_band(boxes_, places, grid_, row_inverses_);
        SmallMatcher<kWidth>::colour(grid_.data(), row_inverses_.data(), cols_, rows_);
        for (std::size_t round = 0; round < plan_.sweeps; ++round) sweep(round);
        for (std::size_t g = 0; g < count; ++g)
            write_grid<kWidth>(grid_, g * kWidth, side_, cells + g * side_ * side_);
    }

private:
    void sweep(std::size_t round) {
        Line starts;
        draw_starts<kWidth>(streams_, kWidth, start_choices(plan_.shape), starts);
        // An inverse can follow the cycle swaps, but not digit swaps on top of them.
        const bool swaps_digits = needs_digit_swaps(plan_.shape);
        for (const bool columns : {false, true}) {
            const std::span<const RowPair> pairs = columns ? column_pairs_[round] : row_pairs_[round];
            Lines<kWidth>& inverses = columns ? column_inverses_ : row_inverses_;
            const std::size_t side = side_;
            if (swaps_digits) {
                for (const RowPair& pair : pairs)
                    invert_line<kWidth>(grid_[pair.first], side, inverses[pair.first]);
            } else if (round > 0) {
                for (std::size_t i = 0; i < side; ++i) update_inverse<kWidth>(grid_[i], inverses[i]);
            } else if (columns) {
                for (std::size_t i = 0; i < side; ++i) invert_line<kWidth>(grid_[i], side, inverses[i]);
            }
            swap_short_cycles<kWidth>(grid_, inverses, !swaps_digits, pairs, starts,
                                      columns ? kWidth / 2 : 0);
            transpose_lines<kWidth>(grid_);
        }
        if (swaps_digits) digit_swapper_.swap(streams_, grid_);
    }

    Lines<kWidth> boxes_{};
    Lines<kWidth> grid_{};
    Lines<kWidth> row_inverses_{};
    Lines<kWidth> column_inverses_{};
    SmallDealer<kWidth> dealer_;
    SmallDigitSwapper<kWidth> digit_swapper_;
    const Plan& plan_;
    std::size_t side_;
    std::size_t rows_;
    std::size_t cols_;
    std::vector<Stream> streams_;

    std::vector<std::vector<RowPair>> row_pairs_;
    std::vector<std::vector<RowPair>> column_pairs_;
};

template <class Kernel>
void sample_with(const Plan& plan, Range range, std::uint8_t* cells) {
    Kernel kernel(plan);
    for (std::uint64_t done = 0; done < range.count; done += kernel.kGrids) {
        kernel.sample(range.first + done, std::min<std::size_t>(kernel.kGrids, range.count - done),
                      cells + done * plan.shape.cells());
    }
}

}  // namespace

void sample_small_sides(const Plan& plan, Range range, std::uint8_t* cells) {
    if (plan.shape.side() <= 16) return sample_with<SmallKernel<16>>(plan, range, cells);
    if (plan.shape.side() <= 32) return sample_with<SmallKernel<32>>(plan, range, cells);
    sample_with<SmallKernel<64>>(plan, range, cells);
}

void sample_small_latin_sides(const Plan& plan, Range range, std::uint8_t* cells) {
    if (plan.shape.side() <= 16) return sample_with<SmallLatinKernel<16>>(plan, range, cells);
    sample_with<SmallLatinKernel<kLargestSmallLatinSide>>(plan, range, cells);
}

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail::coloring {

HWY_EXPORT(sample_small_sides);
HWY_EXPORT(sample_small_latin_sides);

void sample_small_latin(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor) {
    SUDOKUGEN_DISPATCH(coloring, sample_small_latin_sides)(plan, range, cells);
    supervisor.advance(static_cast<double>(range.count));
}

void sample_small(const Plan& plan, Range range, std::uint8_t* cells, Supervisor& supervisor) {
    SUDOKUGEN_DISPATCH(coloring, sample_small_sides)(plan, range, cells);
    supervisor.advance(static_cast<double>(range.count));
}

}  // namespace sudokugen::detail::coloring
#endif
