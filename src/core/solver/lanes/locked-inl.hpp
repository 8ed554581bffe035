// Singles and locked candidates, a band at a time. Its lines cross its boxes in segments, and most of the
// work is on the square matrix of what each segment holds:
//
//                box 0     box 1     box 2
//              ┌─────────┬─────────┬─────────┐
//     line 0   │ a  b  c │ ·  ·  · │ ·  ·  · │     held[0][0]   = a | b | c
//     line 1   │ ·  ·  · │ ·  ·  · │ ·  ·  · │     placed[0][0] = those of them that have one candidate
//     line 2   │ ·  ·  · │ ·  ·  · │ ·  ·  · │
//              └─────────┴─────────┴─────────┘
//
// A pass reads the bands and writes them transposed, so the next one finds the stacks as its bands. One short
// piece of code then serves both, and stays in the processor's cache of decoded instructions.
//
// A digit takes one segment in each line and each box. From that come the digits that a segment may keep,
// and those that it must have: if just one of its cells has such a digit, that is a hidden single.
//
// Serves rows, columns and boxes only.

// Highway compiles this header once for each target, so the guard toggles.
#if defined(SUDOKUGEN_SOLVER_LOCKED_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef SUDOKUGEN_SOLVER_LOCKED_INL
#undef SUDOKUGEN_SOLVER_LOCKED_INL
#else
#define SUDOKUGEN_SOLVER_LOCKED_INL
#endif

#include <cstdint>
#include <type_traits>

#include "core/solver/lanes/lane_logic-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {

/// One pass over one register's worth of lanes.
template <class Boxes>
class LockedPass {
public:
    struct Outcome {
        LaneSet dead;
        LaneSet changed;
        LaneSet open;  ///< Before the pass.
    };

    static HWY_NOINLINE Outcome run(Boxes boxes, const std::uint16_t* HWY_RESTRICT from,
                                    std::uint16_t* HWY_RESTRICT transposed) {
        const unsigned side = boxes.rows * boxes.cols;
        const Sets all = each((1U << side) - 1);
        Findings so_far{all, all, none(), none(), none()};
#pragma GCC unroll 1
        for (unsigned top = 0; top < side; top += boxes.rows)
            pass_band(boxes, from + top * side * kLanes, transposed + top * kLanes, so_far);
        const LaneSet has_empty_cell = ~nonempty(so_far.least) & kFirstPart;
        return {nonempty(or_difference(so_far.repeated, so_far.in_every_house, all)) | has_empty_cell,
                nonempty(so_far.changes), nonempty(so_far.unplaced)};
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
        Sets unplaced;
    };

    /// It checks the lines once more after changing them: the next pass checks only the boxes and its own
    /// lines.
    static HWY_INLINE void pass_band(Boxes boxes, const std::uint16_t* HWY_RESTRICT from,
                                     std::uint16_t* HWY_RESTRICT transposed, Findings& so_far) {
        const unsigned side = boxes.rows * boxes.cols;
        const unsigned lines = boxes.rows;
        const unsigned length = boxes.cols;
        Matrix held;
        Matrix placed;
        Matrix must;
        Sets singles[kMost * kLargestLaneSide];
#pragma GCC unroll 4
        for (unsigned i = 0; i < lines; ++i) {
#pragma GCC unroll 4
            for (unsigned j = 0; j < lines; ++j) {
                const std::size_t first = i * side + j * length;
                held[i][j] = placed[i][j] = none();
#pragma GCC unroll 4
                for (unsigned k = 0; k < length; ++k) {
                    const Sets cell = load_cell(from, first + k);
                    singles[first + k] = if_single(cell);
                    held[i][j] = hn::Or(held[i][j], cell);
                    placed[i][j] = hn::Or(placed[i][j], singles[first + k]);
                }
                if constexpr (kIs9x9) {
                    held[i][j] = any_of(load_cell(from, first), load_cell(from, first + 1),
                                        load_cell(from, first + 2));
                    placed[i][j] = union_of(singles + first, length);
                }
            }
        }

        if constexpr (kIs9x9) {
            keep_permutations(held, placed, must, so_far);
        } else {
            keep_unlocked(lines, held, placed, must, so_far);
        }

#pragma GCC unroll 4
        for (unsigned i = 0; i < lines; ++i) {
            Sets in_segment[kMost];
#pragma GCC unroll 4
            for (unsigned j = 0; j < lines; ++j) {
                const std::size_t first = i * side + j * length;
                const Sets keep = hn::AndNot(placed[i][j], held[i][j]);
                so_far.unplaced = hn::Or(so_far.unplaced, keep);
                Sets cells[kMost];
                Sets once = none();
                Sets twice = none();
#pragma GCC unroll 4
                for (unsigned k = 0; k < length; ++k) {
                    cells[k] = or_both(singles[first + k], load_cell(from, first + k), keep);
                    if (!kIs9x9) tally(cells[k], once, twice);
                }
                if constexpr (kIs9x9) twice = two_of(cells[0], cells[1], cells[2]);
                const Sets hidden = hn::AndNot(twice, must[i][j]);
#pragma GCC unroll 4
                for (unsigned k = 0; k < length; ++k) {
                    cells[k] = narrowed_to<Boxes>(cells[k], hidden);
                    store_cell(cells[k], transposed, (j * length + k) * side + i);
                    so_far.least = hn::Min(so_far.least, cells[k]);
                    so_far.changes = or_difference(so_far.changes, load_cell(from, first + k), cells[k]);
                }
                in_segment[j] = union_of(cells, length);
            }
            so_far.in_every_house = hn::And(so_far.in_every_house, union_of(in_segment, lines));
        }
    }

    static HWY_INLINE Sets union_of(const Sets* sets, unsigned count) {
        if constexpr (kIs9x9) return any_of(sets[0], sets[1], sets[2]);
        Sets all = none();
#pragma GCC unroll 4
        for (unsigned i = 0; i < count; ++i) all = hn::Or(all, sets[i]);
        return all;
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
};

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
