// The rules past singles, on a Board. Each tells an observer what it finds. The grader's observer erases
// candidates and goes on, and that of `explain` takes one step. They are templates, so neither pays for the
// other.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>

#include "core/solver/board/board.hpp"
#include "core/solver/board/segments.hpp"

namespace sudokugen::detail {

/// Up to three choices of one kind.
struct FewChoices {
    std::array<Choice, 3> members{};
    unsigned size = 0;

    const Choice* begin() const { return members.data(); }
    const Choice* end() const { return members.data() + size; }
    bool has(Choice choice) const { return std::find(begin(), end(), choice) != end(); }
};

/// All the candidates of k choices, the takers, lie in k others. So any further candidates of those can go.
///
///     rule                  takers                  taken
///     locked candidates     a digit in a house      that digit in a house that crosses it
///     naked pair, triple    cells of a house        digits in that house
///     hidden pair, triple   digits in a house       cells of that house
struct Reservation {
    FewChoices takers;
    FewChoices taken;

    bool excludes_any(const Board& board) const {
        unsigned theirs = 0;
        unsigned all = 0;
        for (const Choice choice : takers) theirs += board.count(choice);
        for (const Choice choice : taken) all += board.count(choice);
        return all > theirs;
    }

    bool takes(const Board& board, Candidate one) const {
        const Choice::Kind kind = takers.members[0].kind;
        if (kind != Choice::other) return takers.has(board.choices_of(one)[kind]);
        return std::ranges::any_of(takers, [&](Choice taker) { return board.is_in(taker, one); });
    }

    /// `visit` may erase the candidate that it is given.
    template <class Visit>
    void for_each_excluded(const Board& board, Visit visit) const {
        for (const Choice choice : taken) {
            board.for_each_candidate(choice, [&](Candidate one) {
                if (!takes(board, one)) visit(one);
            });
        }
    }
};

// The finders need a board with no single left. `observe` gets each Reservation that excludes some
// candidate, and says whether to go on.

template <class Observe>
void find_locked(const Board& board, Observe observe) {
    const auto goes_on_after = [&](Choice choice, Choice other) {
        // An observer may have erased some since the segments were tallied.
        return board.count(choice) < 2 || board.count(other) <= board.count(choice) ||
               observe(Reservation{{{choice}, 1}, {{other}, 1}});
    };
    const auto stops_among_any_houses = [&](Choice choice) {
        bool stops = false;
        board.for_each_choice_with(board.first_candidate(choice), [&](Choice other) {
            if (stops || other.kind == Choice::cell || board.count(other) <= board.count(choice)) return;
            bool is_inside = true;
            board.for_each_candidate(choice, [&](Candidate one) { is_inside &= board.is_in(other, one); });
            stops = is_inside && !goes_on_after(choice, other);
        });
        return stops;
    };
    const Shape shape = board.shape();
    if (board.houses().has_others())
        return static_cast<void>(board.find_choice(Choice::row, 2, shape.side(), stops_among_any_houses));
    // A Latin square's boxes are its rows.
    if (shape.box_rows() == 1) return;
    const auto find_in_segments = [&]<std::size_t kWords, unsigned kOrder>() {
        if (SegmentFinder<kWords, kOrder, Choice::row>(board).find(goes_on_after))
            SegmentFinder<kWords, kOrder, Choice::column>(board).find(goes_on_after);
    };
    if (shape.box_rows() == 3 && shape.box_cols() == 3) return find_in_segments.template operator()<1, 3>();
    with_words_for(shape.side(), [&](auto words) { find_in_segments.template operator()<words(), 0>(); });
}

/// Finds the pairs and triples of one house at a time. Position p of a cell is the house's digit p, and
/// position p of a digit is its cell p.
template <std::size_t kWords>
class SubsetFinder {
public:
    explicit SubsetFinder(const Board& board) : board_(board) {}

    /// False if `observe` has had enough.
    template <class Observe>
    bool find_in(Choice::Kind kind, std::uint16_t house, Observe& observe) {
        const auto digit_at = [&](std::uint16_t digit) { return Choice{kind, house, digit}; };
        const auto cell_at = [&](std::uint16_t position) {
            const Candidate any = board_.candidate_at({kind, house, 0}, position);
            return Choice{Choice::cell, any.row, any.column};
        };
        // Where k of a house's n blanks are a naked subset, the others are a hidden one that excludes the
        // same. So only the simpler of the two is looked for.
        const unsigned blanks = gather(cell_at);
        if (!find_among(blanks / 2, digit_at, observe)) return false;
        if (blanks <= 2 * kPair) return true;
        gather(digit_at);
        return find_among((blanks - 1) / 2, cell_at, observe);
    }

private:
    static constexpr unsigned kPair = 2;
    static constexpr unsigned kTriple = 3;

    /// A choice with two or three candidates.
    struct Narrow {
        Choice choice;
        Bits<kWords> positions;
    };

    /// Returns how many of the choices are open.
    template <class TakerAt>
    unsigned gather(TakerAt taker_at) {
        unsigned open = 0;
        unsigned size = 0;
        for (std::uint16_t i = 0; i < board_.shape().side(); ++i) {
            const Choice choice = taker_at(i);
            const unsigned count = board_.count(choice);
            narrow_[size] = {choice, board_.bits_of<kWords>(choice)};
            size += count == kPair || count == kTriple ? 1 : 0;
            open += count >= kPair ? 1 : 0;
        }
        size_ = size;
        return open;
    }

    template <class TakenAt, class Observe>
    bool find_among(unsigned largest, TakenAt taken_at, Observe& observe) const {
        const auto goes_on_after = [&](FewChoices takers, const Bits<kWords>& positions) {
            Reservation found{takers, {}};
            positions.for_each([&](unsigned at) {
                found.taken.members[found.taken.size++] = taken_at(static_cast<std::uint16_t>(at));
            });
            return !found.excludes_any(board_) || observe(found);
        };
        const Narrow* const end = narrow_.data() + (largest >= kPair ? size_ : 0);
        for (const Narrow* a = narrow_.data(); a < end; ++a) {
            for (const Narrow* b = a + 1; b < end; ++b) {
                const Bits<kWords> both = a->positions | b->positions;
                if (both.has_at_most(kPair) && !goes_on_after({{a->choice, b->choice}, kPair}, both))
                    return false;
                if (largest < kTriple || !both.has_at_most(kTriple)) continue;
                for (const Narrow* c = b + 1; c < end; ++c) {
                    const Bits<kWords> all = both | c->positions;
                    if (all.has_at_most(kTriple) &&
                        !goes_on_after({{a->choice, b->choice, c->choice}, kTriple}, all))
                        return false;
                }
            }
        }
        return true;
    }

    const Board& board_;
    std::array<Narrow, Bits<kWords>::kSize> narrow_{};
    unsigned size_ = 0;
};

/// In the houses for which `is_promising(kind, house)` is true.
template <class Observe, class IsPromising>
void find_subsets(const Board& board, Observe observe, IsPromising is_promising) {
    with_words_for(board.shape().side(), [&](auto words) {
        SubsetFinder<words()> finder(board);
        for (const Choice::Kind kind : board.distinct_kinds().subspan(1)) {
            for (std::uint16_t house = 0; house < board.count_houses(kind); ++house) {
                if (is_promising(kind, house) && !finder.find_in(kind, house, observe)) return;
            }
        }
    });
}

template <class Observe>
void find_subsets(const Board& board, Observe observe) {
    find_subsets(board, observe, [](Choice::Kind /*kind*/, unsigned /*house*/) { return true; });
}

/// Hears nothing of a trial.
struct Unobserved {
    void on_single(const Single& /*single*/) {}
    void on_contradiction(const Board& /*board*/) {}
};

/// Whether the singles that follow from a candidate end in a contradiction. The board is left as it was.
template <class Observer = Unobserved>
bool fails_trial(Board& board, Candidate tried, Observer&& observer = {}) {
    const Board::Mark before = board.mark();
    board.place(tried);
    while (const std::optional<Single> single = board.take_single()) {
        observer.on_single(*single);
        board.place(single->candidate);
    }
    const bool has_failed = board.is_broken();
    if (has_failed) observer.on_contradiction(board);
    board.undo(before);
    return has_failed;
}

}  // namespace sudokugen::detail
