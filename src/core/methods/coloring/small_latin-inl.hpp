// Small Latin squares: deal the columns, colour them as one band, mix. See lines.hpp for the layout.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_COLORING_SMALL_LATIN_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_COLORING_SMALL_LATIN_INL
#undef SUDOKUGEN_COLORING_SMALL_LATIN_INL
#else
#define SUDOKUGEN_COLORING_SMALL_LATIN_INL
#endif

#include <array>
#include <cstdint>
#include <vector>

#include "core/methods/coloring/lines.hpp"
#include "core/methods/coloring/plan.hpp"
#include "core/methods/coloring/small_dealing-inl.hpp"
#include "core/methods/coloring/small_matching-inl.hpp"
#include "core/methods/coloring/small_mixing-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::coloring::HWY_NAMESPACE {

/// A step swaps cycles between lines. Then it turns the square, so that the next step has lines of another
/// kind:
///
///     step    lines                        their inverses
///     1       row: column → digit          row: digit → column
///     2       digit: row → column          digit: column → row
///     3       column: digit → row          column: row → digit
///
/// A step's inverses, transposed, are the next step's lines. Its lines, transposed, become the inverses of
/// the step after that, once `update_inverse` has added the swaps that came in between.
template <std::size_t kWidth>
class SmallLatinKernel {
public:
    static constexpr std::size_t kGrids = kLineBytes / kWidth;

    explicit SmallLatinKernel(const Plan& plan) : dealer_(plan.shape), plan_(plan), side_(plan.shape.side()) {
        for (std::size_t round = 0; round < plan.sweeps; ++round)
            pairs_.push_back(pairs_of_round(side_, side_, round));
    }

    /// Makes squares `first` to `first + kGrids − 1`, and writes `count` of them.
    void sample(std::uint64_t first, std::size_t count, std::uint8_t* cells) {
        streams_.clear();
        for (std::size_t g = 0; g < kGrids; ++g) streams_.emplace_back(plan_.key, first + g);
        auto& [square, inverses, spare] = views_;
        dealer_.deal_columns(streams_, square, inverses);
        SmallMatcher<kWidth>::colour(square.data(), inverses.data(), 1, side_);

        // The second step's inverses have no earlier step to come from.
        spare = inverses;
        transpose_lines<kWidth>(spare);
        for (std::size_t i = 0; i < side_; ++i) invert_line<kWidth>(Line(spare[i]), side_, spare[i]);
        for (const std::vector<RowPair>& pairs : pairs_) {
            for (std::size_t step = 0; step < kStepsInLatinSweep; ++step)
                swap_and_turn(pairs, views_[step], views_[(step + 1) % 3], views_[(step + 2) % 3]);
        }
        for (std::size_t g = 0; g < count; ++g)
            write_grid<kWidth>(square, g * kWidth, side_, cells + g * side_ * side_);
    }

private:
    HWY_NOINLINE void swap_and_turn(const std::vector<RowPair>& pairs, Lines<kWidth>& lines,
                                    Lines<kWidth>& inverses, Lines<kWidth>& next_inverses) {
        Line starts;
        draw_starts<kWidth>(streams_, kWidth / 2, start_choices(plan_.shape), starts);
        swap_short_cycles<kWidth>(lines, inverses, true, pairs, starts, 0);
        transpose_lines<kWidth>(lines);
        transpose_lines<kWidth>(inverses);
        for (std::size_t i = 0, side = side_; i < side; ++i)
            update_inverse<kWidth>(inverses[i], next_inverses[i]);
    }

    std::array<Lines<kWidth>, kStepsInLatinSweep> views_{};
    SmallDealer<kWidth> dealer_;
    const Plan& plan_;
    std::size_t side_;
    std::vector<Stream> streams_;
    std::vector<std::vector<RowPair>> pairs_;  ///< By sweep.
};

}  // namespace sudokugen::detail::coloring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
