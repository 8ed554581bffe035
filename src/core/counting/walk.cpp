// A step either tries to empty a random filled cell, or picks a random hole and one of its options: the
// digits that at most one placed digit, the rival, stands in the way of. It places that digit and ejects any
// rival. The reverse step would have to pick the right option in its own hole. So the rule of Metropolis and
// Hastings accepts a step with the ratio of the two numbers of options.
//
// This file is compiled for each instruction set only to count bits in one instruction.
//
// Serves rows, columns and boxes only.
#include "core/counting/walk.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <vector>

#include "core/solver/board/gaps.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/counting/walk.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#ifndef SUDOKUGEN_WALK_STATE
#define SUDOKUGEN_WALK_STATE
namespace sudokugen::detail {
namespace {

/// A segment is the part of a row that lies in one stack, or of a column that lies in one band.
template <std::size_t kWords>
struct WalkState {
    /// Where a cell's houses and segments are in `lacking`.
    struct Sets {
        std::uint16_t row, column, box, row_segment, column_segment;
    };

    WalkState(Shape shape, const Stream& its_stream)
        : stream(its_stream),
          side(shape.side()),
          holes(shape.cells()),
          cells(holes),
          digits(holes),
          holders(3 * holes) {
        Bits<kWords> all;
        for (unsigned digit = 0; digit < side; ++digit) all.toggle(digit);
        lacking.assign(std::size_t{side} * (3 + shape.box_rows() + shape.box_cols()), all);
        const auto number = [&](unsigned group, unsigned house) {
            return static_cast<std::uint16_t>(group * side + house);
        };
        const Houses houses(shape);
        for (const CellPlace at : houses.list_places()) {
            sets_of.push_back({number(0, at.row), number(1, at.column), number(2, at.box),
                               number(3 + at.stack, at.row),
                               number(3 + shape.box_rows() + at.row / houses.band_height(), at.column)});
        }
        std::iota(cells.begin(), cells.end(), 0);
    }

    Stream stream;
    unsigned side;
    std::size_t holes;
    std::vector<std::uint16_t> cells;   ///< The holes, and then the filled cells.
    std::vector<std::uint16_t> digits;  ///< Of the filled cells, from 0.
    std::vector<std::uint16_t>
        holders;  ///< For each house and each digit that it has: where in `cells` that is.
    std::vector<Sets> sets_of;
    std::vector<Bits<kWords>> lacking;  ///< The digits that each house and each segment lacks.
};

struct Leg {
    std::uint64_t steps;
    Window window;
    const Rates* rates;
    Visits* visits;
};

}  // namespace
}  // namespace sudokugen::detail
#endif

HWY_BEFORE_NAMESPACE();
namespace sudokugen::detail::HWY_NAMESPACE {
namespace {

/// From 0 to 1.
HWY_INLINE double as_fraction(std::uint64_t random) {
    return static_cast<double>(static_cast<std::int64_t>(random >> 11)) * 0x1p-53;
}

template <std::size_t kWords>
class Walker {
public:
    HWY_INLINE Walker(WalkState<kWords>& state, const Leg& leg)
        : state_(state), leg_(leg), stream_(state.stream), holes_(state.holes) {}

    HWY_INLINE void run() {
        for (std::uint64_t left = leg_.steps; left > 0; --left) {
            const std::uint64_t random = stream_.next();
            // The low bits decide this, and the high ones the rest.
            if (static_cast<std::uint16_t>(random) < leg_.rates[holes_].emptying) {
                try_emptying(random);
            } else if (holes_ > 0) {
                try_filling(random);
            }
        }
        state_.stream = stream_;
        state_.holes = holes_;
    }

private:
    using Set = Bits<kWords>;
    using Sets = typename WalkState<kWords>::Sets;

    /// Fills a cell, or empties it again.
    HWY_INLINE void toggle(const Sets& cell, unsigned digit) {
        Set bit;
        bit.toggle(digit);
        for (const unsigned set : {cell.row, cell.column, cell.box, cell.row_segment, cell.column_segment})
            state_.lacking[set] = state_.lacking[set] ^ bit;
    }

    HWY_INLINE Set free_digits(const Sets& hole) const {
        return state_.lacking[hole.row] & state_.lacking[hole.column] & state_.lacking[hole.box];
    }

    /// A rival in one of the hole's own segments is in its way twice, in the box and in a line.
    HWY_INLINE Set options_in(const Sets& hole) const {
        const Set row = state_.lacking[hole.row];
        const Set column = state_.lacking[hole.column];
        return (row & column) | (state_.lacking[hole.box] & (row | column)) |
               (column ^ (column & state_.lacking[hole.row_segment])) |
               (row ^ (row & state_.lacking[hole.column_segment]));
    }

    /// For a cell that is about to lose its digit. That is then an option, and the other digits do not move.
    HWY_INLINE unsigned count_options_once_empty(const Sets& cell, unsigned digit) const {
        Set own;
        own.toggle(digit);
        return (options_in(cell) | own).count();
    }

    /// The member that has `smaller` members below it.
    static HWY_INLINE unsigned member_of(const Set& set, unsigned smaller) {
        unsigned i = 0;
        for (; i + 1 < kWords && smaller >= hwy::PopCount(set.words[i]); ++i)
            smaller -= static_cast<unsigned>(hwy::PopCount(set.words[i]));
        std::uint64_t rest = set.words[i];
        // Most sets are this small, and a loop's end would be mispredicted.
        constexpr unsigned kUsualSize = 3;
        for (unsigned k = 0; k < kUsualSize; ++k) rest &= rest - (k < smaller ? 1 : 0);
        for (; smaller > kUsualSize; --smaller) rest &= rest - 1;
        return i * 64 + static_cast<unsigned>(std::countr_zero(rest));
    }

    /// Notes that the cell at this place of the list has the digit.
    HWY_INLINE void record(std::size_t place, unsigned cell, unsigned digit) {
        state_.cells[place] = static_cast<std::uint16_t>(cell);
        state_.digits[cell] = static_cast<std::uint16_t>(digit);
        const Sets& sets = state_.sets_of[cell];
        for (const unsigned house : {sets.row, sets.column, sets.box})
            state_.holders[house * state_.side + digit] = static_cast<std::uint16_t>(place);
    }

    HWY_INLINE void try_emptying(std::uint64_t random) {
        if (holes_ >= leg_.window.most) return;
        const std::size_t place = holes_ + Stream::take(random, state_.cells.size() - holes_);
        const std::uint16_t cell = state_.cells[place];
        const Sets sets = state_.sets_of[cell];
        if (as_fraction(stream_.next()) * count_options_once_empty(sets, state_.digits[cell]) *
                leg_.rates[holes_ + 1].filling >=
            1)
            return;
        toggle(sets, state_.digits[cell]);
        const unsigned first_filled = state_.cells[holes_];
        record(place, first_filled, state_.digits[first_filled]);
        state_.cells[holes_++] = cell;
    }

    HWY_INLINE void try_filling(std::uint64_t random) {
        const std::size_t hole = Stream::take(random, holes_);
        const std::uint16_t cell = state_.cells[hole];
        const Sets sets = state_.sets_of[cell];
        const Set free = free_digits(sets);
        ++leg_.visits[holes_].looks;
        leg_.visits[holes_].fits += free.count();
        const Set options = options_in(sets);
        const unsigned count = options.count();
        if (count == 0) return;
        const unsigned digit = member_of(options, static_cast<unsigned>(Stream::take(random, count)));
        if (free.has(digit)) {
            if (holes_ <= leg_.window.fewest ||
                as_fraction(stream_.next()) >= count * leg_.rates[holes_].filling)
                return;
            toggle(sets, digit);
            state_.cells[hole] = state_.cells[--holes_];
            return record(holes_, cell, digit);
        }
        // Any house that has the digit names the rival. They are added up, since a branch would be
        // mispredicted.
        const unsigned lacks_in_row = state_.lacking[sets.row].has(digit) ? 1 : 0;
        const unsigned lacks_in_both = state_.lacking[sets.column].has(digit) ? lacks_in_row : 0;
        const unsigned house =
            sets.row + lacks_in_row * (sets.column - sets.row) + lacks_in_both * (sets.box - sets.column);
        const std::size_t place = state_.holders[house * state_.side + digit];
        const std::uint16_t rival = state_.cells[place];
        const Sets rivals_sets = state_.sets_of[rival];
        if (Stream::take(random, count_options_once_empty(rivals_sets, digit)) >= count) return;
        toggle(rivals_sets, digit);
        toggle(sets, digit);
        state_.cells[hole] = rival;
        record(place, cell, digit);
    }

    WalkState<kWords>& state_;
    Leg leg_;
    // Copies, which the compiler can keep in registers.
    Stream stream_;
    std::size_t holes_;
};

}  // namespace

void walk_in_1_word(WalkState<1>& walk, const Leg& leg) {
    Walker<1>(walk, leg).run();
}

void walk_in_2_words(WalkState<2>& walk, const Leg& leg) {
    Walker<2>(walk, leg).run();
}

void walk_in_4_words(WalkState<4>& walk, const Leg& leg) {
    Walker<4>(walk, leg).run();
}

}  // namespace sudokugen::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
#include "base/simd/targets.hpp"

namespace sudokugen::detail {
namespace {

HWY_EXPORT(walk_in_1_word);
HWY_EXPORT(walk_in_2_words);
HWY_EXPORT(walk_in_4_words);

template <std::size_t kWords>
class SizedWalk : public Walk {
public:
    SizedWalk(Shape shape, const Stream& stream) : state_(shape, stream) {}

    void run(std::uint64_t steps, Window window, std::span<const Rates> rates,
             std::span<Visits> visits) override {
        const Leg leg{
            steps, {window.fewest, std::min(window.most, rates.size() - 1)}, rates.data(), visits.data()};
        if constexpr (kWords == 1) SUDOKUGEN_DISPATCH(counting, walk_in_1_word)(state_, leg);
        if constexpr (kWords == 2) SUDOKUGEN_DISPATCH(counting, walk_in_2_words)(state_, leg);
        if constexpr (kWords == 4) SUDOKUGEN_DISPATCH(counting, walk_in_4_words)(state_, leg);
    }
    std::size_t holes() const override { return state_.holes; }
    void write(Grid& grid) const override {
        for (unsigned cell = 0; cell < state_.digits.size(); ++cell)
            grid.set(cell / state_.side, cell % state_.side, state_.digits[cell] + 1U);
    }

private:
    WalkState<kWords> state_;
};

}  // namespace

std::unique_ptr<Walk> start_walk(Shape shape, const Stream& stream) {
    return with_words_for(shape.side(), [&](auto words) -> std::unique_ptr<Walk> {
        return std::make_unique<SizedWalk<words()>>(shape, stream);
    });
}

}  // namespace sudokugen::detail
#endif
