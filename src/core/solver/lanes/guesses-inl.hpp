// Where a search should guess, for one register's worth of lanes.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_GUESSES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_GUESSES_INL
#undef SUDOKUGEN_SOLVER_GUESSES_INL
#else
#define SUDOKUGEN_SOLVER_GUESSES_INL
#endif

#include <cstdint>

#include "core/solver/lanes/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

/// The larger of `best` and `value` where `sets` has just one candidate, and `best` elsewhere.
template <class Boxes>
HWY_INLINE Sets max_if_single(Sets sets, Sets best, Sets value) {
#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
    return hn::Max(best, hn::IfThenElseZero(miss_where(meet(sets, sets), sets, less_one(sets)), value));
#else
    return hn::Max(best, if_any<Boxes>(if_single(sets), value));
#endif
}

/// Finds the cell with two candidates that has the highest score. Each blank around it adds to that, by its
/// place:
///
///      *  -1  -1 │  1   1   1 │  1   1   1
///     -1   2   2 │
///     -1   2   2 │                 These weights gave the fewest guesses on hard puzzles. In all they are
///     ───────────┘                 row + column + 2 box − 4 row segment − 4 column segment.
///      1
///      ⋮
template <class Boxes>
class BestPairs {
public:
    static HWY_NOINLINE void find(Boxes boxes, const std::uint16_t* cells, std::uint16_t* found) {
        BestPairs pairs;
        for (unsigned column = 0; column < boxes.rows * boxes.cols; ++column)
            pairs.in_column_[column] = none();
        for (unsigned band = 0; band < boxes.cols; ++band) pairs.count_band(boxes, cells, band);
        Sets best = none();
        for (unsigned band = 0; band < boxes.cols; ++band)
            best = pairs.best_in_band(boxes, cells, band, best);
        hn::Store(hn::IfThenElse(miss(best, best), each(Sweep::kNoCell), hn::And(best, each(255))), LaneTag(),
                  found);
    }

private:
    static constexpr unsigned kMost = Boxes::kMost;

    // An implicit one would lack the target's attribute.
    HWY_INLINE BestPairs() {}  // NOLINT(modernize-use-equals-default)

    HWY_INLINE void count_band(Boxes boxes, const std::uint16_t* cells, unsigned band) {
        const unsigned side = boxes.rows * boxes.cols;
        Sets in_row[kMost];
        Sets in_box[kMost];
        Sets* const across = &from_row_segment_[band * boxes.rows * boxes.rows];
        for (unsigned i = 0; i < boxes.rows; ++i) in_row[i] = none();
#pragma GCC unroll 4
        for (unsigned stack = 0; stack < boxes.rows; ++stack) {
            const unsigned corner = band * boxes.rows * side + stack * boxes.cols;
            in_box[stack] = none();
            Sets down[kMost];
#pragma GCC unroll 4
            for (unsigned k = 0; k < boxes.cols; ++k) down[k] = none();
#pragma GCC unroll 4
            for (unsigned i = 0; i < boxes.rows; ++i) {
                Sets segment = none();
#pragma GCC unroll 4
                for (unsigned k = 0; k < boxes.cols; ++k) {
                    const Sets is_blank = hn::Min(spares_of(cells, corner + i * side + k), each(1));
                    segment = hn::Add(segment, is_blank);
                    down[k] = hn::Add(down[k], is_blank);
                }
                across[i * boxes.rows + stack] = segment;
                in_row[i] = hn::Add(in_row[i], segment);
                in_box[stack] = hn::Add(in_box[stack], segment);
            }
#pragma GCC unroll 4
            for (unsigned k = 0, column = stack * boxes.cols; k < boxes.cols; ++k, ++column) {
                in_column_segment_[band * side + column] = down[k];
                in_column_[column] = hn::Add(in_column_[column], down[k]);
            }
        }
        // Without boxes a segment is a whole row, which counts once.
        if (boxes.rows == 1) return;
#pragma GCC unroll 4
        for (unsigned i = 0; i < boxes.rows; ++i) {
#pragma GCC unroll 4
            for (unsigned stack = 0; stack < boxes.rows; ++stack) {
                Sets& segment = across[i * boxes.rows + stack];
                segment =
                    hn::Sub(hn::Add(in_row[i], hn::ShiftLeft<1>(in_box[stack])), hn::ShiftLeft<2>(segment));
            }
        }
    }

    /// A cell's candidates without the lowest.
    static HWY_INLINE Sets spares_of(const std::uint16_t* cells, std::size_t cell) {
        return hn::And(load_cell(cells, cell), less_one(load_cell(cells, cell)));
    }

    /// In `best`, the high byte is a cell's score and the low byte its number.
    HWY_INLINE Sets best_in_band(Boxes boxes, const std::uint16_t* cells, unsigned band, Sets best) const {
        // So that no score is below 1.
        constexpr unsigned kBaseScore = 80;
        const unsigned side = boxes.rows * boxes.cols;
        Sets number = each((kBaseScore << 8) + band * boxes.rows * side);
#pragma GCC unroll 4
        for (unsigned stack = 0; stack < boxes.rows; ++stack) {
            Sets down[kMost];
#pragma GCC unroll 4
            for (unsigned k = 0, column = stack * boxes.cols; k < boxes.cols; ++k, ++column) {
                const Sets score =
                    hn::Sub(in_column_[column], hn::ShiftLeft<2>(in_column_segment_[band * side + column]));
                down[k] = hn::Add(hn::ShiftLeft<8>(score), number);
                number = hn::Add(number, each(1));
            }
#pragma GCC unroll 4
            for (unsigned i = 0, row = band * boxes.rows; i < boxes.rows; ++i, ++row) {
                const Sets across =
                    hn::Add(hn::ShiftLeft<8>(from_row_segment_[row * boxes.rows + stack]), each(i * side));
#pragma GCC unroll 4
                for (unsigned k = 0; k < boxes.cols; ++k) {
                    const Sets spares = spares_of(cells, row * side + stack * boxes.cols + k);
                    best = max_if_single<Boxes>(spares, best, hn::Add(across, down[k]));
                }
            }
        }
        return best;
    }

    Sets from_row_segment_[kLargestLaneSide * kMost];  ///< The score's terms for the row and the box.
    Sets in_column_segment_[kLargestLaneSide * kMost];
    Sets in_column_[kLargestLaneSide];
};

/// The first cell with two candidates. It stops as soon as every lane that wants one has its cell.
template <class Boxes>
HWY_INLINE void find_first_pair_cells(Boxes boxes, const std::uint16_t* cells, LaneSet wanted,
                                      std::uint16_t* found) {
    const unsigned side = boxes.rows * boxes.cols;
    // The complements of the cells' numbers, so that the first is the largest, and 0 stands for kNoCell.
    Sets first_pair = none();
    Sets number = each(Sweep::kNoCell);
    for (unsigned row = 0; row < side && (~nonempty(first_pair) & kFirstPart & wanted) != 0; ++row) {
#pragma GCC unroll 9
        for (unsigned column = 0; column < side; ++column, number = less_one(number)) {
            const Sets sets = load_cell(cells, row * side + column);
            first_pair = max_if_single<Boxes>(hn::And(sets, less_one(sets)), first_pair, number);
        }
    }
    hn::Store(hn::Not(first_pair), LaneTag(), found);
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
