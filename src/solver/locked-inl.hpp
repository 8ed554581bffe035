// Singles and locked candidates, a chute at a time. A chute is a band or a stack. Its lines cross its boxes
// in segments, and most of the work is on the square matrix of what each segment holds:
//
//                box 0     box 1     box 2
//              ┌─────────┬─────────┬─────────┐
//     line 0   │ a  b  c │ ·  ·  · │ ·  ·  · │     held[0][0]   = a | b | c
//     line 1   │ ·  ·  · │ ·  ·  · │ ·  ·  · │     placed[0][0] = those of them that have one candidate
//     line 2   │ ·  ·  · │ ·  ·  · │ ·  ·  · │
//              └─────────┴─────────┴─────────┘
//
// A digit takes one segment in each line and each box. From that come the digits that a segment may keep,
// and those that it must have: if just one of its cells has such a digit, that is a hidden single.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_LOCKED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_LOCKED_INL
#undef SUDOKUGEN_SOLVER_LOCKED_INL
#else
#define SUDOKUGEN_SOLVER_LOCKED_INL
#endif

#include <type_traits>

#include "solver/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

/// One sweep over one register's worth of lanes.
template <class Boxes>
class LockedSweep {
public:
    HWY_INLINE LockedSweep(Boxes boxes, std::uint16_t* cells) : boxes_(boxes), cells_(cells) {}

    HWY_INLINE void run(unsigned first_lane, Sweep& found) {
        const unsigned side = boxes_.rows * boxes_.cols;
        const Sets all = each((1U << side) - 1);
        Findings so_far{all, all, none(), none(), none(), each(Sweep::kNoCell)};
#pragma GCC unroll 1
        for (unsigned band = 0; band < boxes_.cols; ++band)
            sweep_chute<false>(band * boxes_.rows * side, so_far);
        found.changed |= nonempty(so_far.changes) << first_lane;
        so_far.changes = none();
#pragma GCC unroll 1
        for (unsigned stack = 0; stack < boxes_.rows; ++stack) sweep_chute<true>(stack * boxes_.cols, so_far);

        const LaneSet empty_cells = ~nonempty(so_far.least) & kFirstPart;
        found.dead |= (nonempty(or_difference(so_far.repeated, so_far.in_every_house, all)) | empty_cells)
                      << first_lane;
        found.moving |= nonempty(so_far.changes) << first_lane;
        found.changed |= found.moving;
        found.open |= nonempty(so_far.spare) << first_lane;
        hn::Store(so_far.pair_cell, LaneTag(), &found.pair_cell[first_lane]);
    }

private:
    static constexpr unsigned kMost = Boxes::kMost;
    static constexpr bool kIs9x9 = std::is_same_v<Boxes, SquareBoxes<3>>;

    using Matrix = Sets[kMost][kMost];

    struct Findings {
        Sets in_every_house;
        Sets least;     ///< Of all cells.
        Sets repeated;  ///< Placed twice in a house.
        Sets changes;
        Sets spare;  ///< Candidates beyond the first of a cell.
        Sets pair_cell;
    };

    /// A band's boxes and rows are checked by its own pass, but only the stacks' pass sees the final cells.
    /// So the bands' checks its rows once more, after changing them.
    template <bool kIsStack>
    HWY_INLINE void sweep_chute(unsigned first, Findings& so_far) const {
        const unsigned side = boxes_.rows * boxes_.cols;
        const unsigned lines = kIsStack ? boxes_.cols : boxes_.rows;
        const unsigned length = kIsStack ? boxes_.rows : boxes_.cols;
        const std::size_t line_step = kIsStack ? 1 : side;
        const std::size_t step = kIsStack ? side : 1;
        std::uint16_t* const cells = cells_ + first * kLanes;

        Matrix held;
        Matrix placed;
        Matrix must;
        Sets singles[kMost * kLargestLaneSide];
        const Sets first_cell = each(first);
#pragma GCC unroll 3
        for (unsigned i = 0; i < lines; ++i) {
#pragma GCC unroll 3
            for (unsigned j = 0; j < lines; ++j) {
                Sets any = none();
                Sets any_single = none();
#pragma GCC unroll 3
                for (unsigned k = 0; k < length; ++k) {
                    const std::size_t cell = i * line_step + (j * length + k) * step;
                    const Sets sets = load_cell(cells, cell);
                    any = hn::Or(any, sets);
                    any_single = hn::Or(any_single, singles[i * side + j * length + k] = if_single(sets));
                    if (kIsStack)
                        note_spare(sets, hn::Add(first_cell, each(static_cast<unsigned>(cell))), so_far);
                }
                held[i][j] = any;
                placed[i][j] = any_single;
            }
        }

        if constexpr (kIs9x9) {
            keep_permutations(held, placed, must, so_far);
        } else {
            keep_unlocked(lines, held, placed, must, so_far);
        }

#pragma GCC unroll 3
        for (unsigned i = 0; i < lines; ++i) {
            Sets in_line = none();
#pragma GCC unroll 3
            for (unsigned j = 0; j < lines; ++j) {
                const Sets keep = hn::AndNot(placed[i][j], held[i][j]);
                std::uint16_t* const segment = cells + (i * line_step + j * length * step) * kLanes;
                Sets before[kMost];
                Sets reduced[kMost];
                Sets once = none();
                Sets twice = none();
#pragma GCC unroll 3
                for (unsigned k = 0; k < length; ++k) {
                    before[k] = load_cell(segment, k * step);
                    reduced[k] = or_both(singles[i * side + j * length + k], before[k], keep);
                    if (!kIs9x9) tally(reduced[k], once, twice);
                }
                if constexpr (kIs9x9) twice = two_of(reduced[0], reduced[1], reduced[2]);
                const Sets hidden = hn::AndNot(twice, must[i][j]);
#pragma GCC unroll 3
                for (unsigned k = 0; k < length; ++k) {
                    const Sets after = narrowed_to(reduced[k], hidden);
                    store_cell(after, segment, k * step);
                    so_far.changes = or_difference(so_far.changes, before[k], after);
                    if (kIsStack) {
                        so_far.least = hn::Min(so_far.least, after);
                    } else {
                        in_line = hn::Or(in_line, after);
                    }
                }
            }
            if (!kIsStack) so_far.in_every_house = hn::And(so_far.in_every_house, in_line);
        }
    }

    static HWY_INLINE void note_spare(Sets sets, Sets cell, Findings& so_far) {
        const Sets spare = hn::And(sets, less_one(sets));
        so_far.spare = hn::Or(so_far.spare, spare);
        const Where is_pair = hn::And(meet(spare, spare), miss(spare, less_one(spare)));
        so_far.pair_cell = hn::IfThenElse(is_pair, cell, so_far.pair_cell);
    }

    /// Keeps each digit in the segments that lie on a permutation of its matrix. At 3×3 that is all that
    /// locked candidates could ever reach, in one step.
    static HWY_INLINE void keep_permutations(Matrix& held, const Matrix& placed, Matrix& must,
                                             Findings& so_far) {
        Matrix open;
#pragma GCC unroll 9
        for (unsigned at = 0; at < 9; ++at) {
            const unsigned i = at / 3;
            const unsigned j = at % 3;
            open[i][j] = and_neither(held[i][j], placed[i][(j + 1) % 3], placed[i][(j + 2) % 3]);
        }
#pragma GCC unroll 9
        for (unsigned at = 0; at < 9; ++at) {
            const Sets(&below)[3] = open[(at / 3 + 1) % 3];
            const Sets(&last)[3] = open[(at / 3 + 2) % 3];
            const unsigned right = (at + 1) % 3;
            const unsigned left = (at + 2) % 3;
            held[at / 3][at % 3] = hn::And(
                open[at / 3][at % 3], or_both(hn::And(below[right], last[left]), below[left], last[right]));
        }
#pragma GCC unroll 9
        for (unsigned at = 0; at < 9; ++at)
            must[at / 3][at % 3] =
                and_neither(held[at / 3][at % 3], held[at / 3][(at + 1) % 3], held[at / 3][(at + 2) % 3]);
        so_far.in_every_house = hn::And(so_far.in_every_house, any_of(held[0][0], held[0][1], held[0][2]));
    }

    /// A digit that a line has in one segment only leaves the rest of that box, and the other way round.
    static HWY_INLINE void keep_unlocked(unsigned lines, Matrix& held, const Matrix& placed, Matrix& must,
                                         Findings& so_far) {
        // By line, then by box.
        Sets taken[2][kMost];
        Sets once[2][kMost];
        Sets twice[2][kMost];
        Sets locked[2][kMost];
        for (unsigned at = 0; at < lines; ++at) {
            for (unsigned kind = 0; kind < 2; ++kind)
                taken[kind][at] = once[kind][at] = twice[kind][at] = locked[kind][at] = none();
        }
        for (unsigned i = 0; i < lines; ++i) {
            for (unsigned j = 0; j < lines; ++j) {
                tally(placed[i][j], taken[0][i], so_far.repeated);
                tally(placed[i][j], taken[1][j], so_far.repeated);
            }
        }
        for (unsigned i = 0; i < lines; ++i) {
            for (unsigned j = 0; j < lines; ++j) {
                held[i][j] = without_unless(held[i][j], hn::Or(taken[0][i], taken[1][j]), placed[i][j]);
                tally(held[i][j], once[0][i], twice[0][i]);
                tally(held[i][j], once[1][j], twice[1][j]);
            }
        }
        for (unsigned i = 0; i < lines; ++i) {
            so_far.in_every_house = hn::And(so_far.in_every_house, hn::And(once[0][i], once[1][i]));
            for (unsigned j = 0; j < lines; ++j) {
                locked[1][j] = hn::Or(locked[1][j], hn::AndNot(twice[0][i], held[i][j]));
                locked[0][i] = hn::Or(locked[0][i], hn::AndNot(twice[1][j], held[i][j]));
            }
        }
        for (unsigned i = 0; i < lines; ++i) {
            for (unsigned j = 0; j < lines; ++j) {
                // What is locked in a segment goes from those that have it in company.
                held[i][j] = and_not_both(and_not_both(held[i][j], locked[1][j], twice[0][i]), locked[0][i],
                                          twice[1][j]);
                must[i][j] = and_not_both(held[i][j], twice[0][i], twice[1][j]);
            }
        }
    }

    Boxes boxes_;
    std::uint16_t* cells_;
};

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
